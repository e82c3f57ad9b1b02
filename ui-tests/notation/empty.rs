sentential::grammar! {
}

fn main() {}
