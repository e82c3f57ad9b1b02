sentential::grammar! {
    grammar G;
    method top_down;
    pub a = name:.ID .CONTROL(at) { name == "x" };
    pub b = .ID .MARK(32);
    pub c = .ID .CONTROL { true };
    pub d = .ID .ERROR("one") .WARN("two");
}

fn main() {}
