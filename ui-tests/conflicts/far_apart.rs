sentential::grammar! {
    grammar G;
    pub item = function list<.ID, ","> "=>" | tuple list<.ID, ","> "=";
    function = "(";
    tuple = "(";
}

fn main() {}
