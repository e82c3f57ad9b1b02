sentential::grammar! { part Base; item = "a"; }
sentential::grammar! { grammar G; use Bass; pub start = item; }

sentential::grammar! { part Hen; use Egg; }
sentential::grammar! { part Egg; use Hen; }

fn main() {}
