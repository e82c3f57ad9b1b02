sentential::grammar! {
    grammar G;
    pub stmt = "let" { println!("binding") } .ID "=" .INTEGER
             | "let" .ID ";";
}

fn main() {}
