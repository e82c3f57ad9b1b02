sentential::grammar! {
    grammar G;
    method top_down;
    pub a = names:.ID+ .CONTROL(at) { names.len() > 1 };
    pub b = .ID .MARK(32);
    pub c = .ID .CONTROL { true };
    pub d = .ID .ERROR("one") .WARN("two");
}

fn main() {}
