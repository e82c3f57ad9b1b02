sentential::grammar! {
    grammar G;
    pub s = "a" EXEC 2 | "b" EXEC sav | "c" EXEC save(1);
    routine save {}
}

fn main() {}
