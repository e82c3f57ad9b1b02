// Two parts are two, even with one name and one text.
macro_rules! module {
    ($name:ident) => {
        mod $name {
            sentential::grammar! { pub part Twin; item = "x"; }
        }
    };
}

module!(a);
module!(b);

sentential::grammar! {
    grammar G;
    use a::Twin;
    use b::Twin;
    pub start = item;
}

fn main() {}
