sentential::grammar! {
    part Names;
    item = "(" iten ")";
}

sentential::grammar! {
    part Types;
    number: u32 = digits:.INTEGER { digits };
}

sentential::grammar! {
    part Conflict;
    sum |= sum "+" sum;
}

sentential::grammar! {
    part Notation;
    item = "a" | ;
}

sentential::grammar! { grammar A; use Names; pub start = item; }
sentential::grammar! { grammar B; use Types; pub start: u32 = number; }
sentential::grammar! { grammar C; use Conflict; pub sum = "1"; }
sentential::grammar! { grammar D; use Notation; pub start = item; }

fn main() {}
