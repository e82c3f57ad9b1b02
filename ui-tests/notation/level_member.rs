sentential::grammar! {
    grammar G;
    left .EMPTY;
    pub start = "a";
}

fn main() {}
