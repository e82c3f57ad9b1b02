sentential::grammar! {
    grammar G<T: sentential::Target>(machine: &mut T);
    target machine;
    pub s = "a" CODE(1 + 2; write 3);
    pub t = "b" CODE(if 1 goto *1);
    pub u = "c" CODE(count = 1);
    pub v = "d" CODE(write 1 +);
}

fn main() {}
