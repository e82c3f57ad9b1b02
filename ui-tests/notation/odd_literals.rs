sentential::grammar! {
    grammar G;
    pub b = c"a";
    pub c = b'a';
    pub d = -1e999;
    pub e = 'input;
    pub _ = "a";
    pub f = _:"a";
    pub g = _;
}

fn main() {}
