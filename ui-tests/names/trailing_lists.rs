sentential::grammar! {
    grammar G;
    pub start = list_trailing<"a"> list1_trailing<"b"?, ","?>;
}

fn main() {}
