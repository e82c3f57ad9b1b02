sentential::grammar! {
    grammar G(listing: &mut sentential::Listing);
    output out;
    pub s = "a" .OUT("A");
}

fn main() {}
