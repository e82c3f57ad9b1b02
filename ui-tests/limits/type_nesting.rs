sentential::grammar! {
    grammar G;
    pub start:
    &&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&&u8 = "a" { todo!() };
}

fn main() {}
