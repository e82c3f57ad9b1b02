sentential::grammar! {
    grammar G;
    relation ";" > ";";
    pub s = .ID ";";
}

fn main() {}
