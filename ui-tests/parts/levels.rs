sentential::grammar! { part Sums; left "-"; e |= e "-" e; }
sentential::grammar! { part Signs; right "-"; e |= "-" e; }
sentential::grammar! { grammar G; use Sums; use Signs; pub e = "1"; }
sentential::grammar! { grammar Mended; use Sums; use Signs; left "-"; pub e = "1"; }

fn main() {}
