sentential::grammar! {
    grammar G;
    method top_down;
    pub number = .DIGIT | .DIGIT number;
}

fn main() {}
