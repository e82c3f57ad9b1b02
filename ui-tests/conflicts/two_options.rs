sentential::grammar! {
    grammar G;
    pub pair = .ID? .ID?;
}

fn main() {}
