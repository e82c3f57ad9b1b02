//! Compiles and runs the code in the README and the manual.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    readme: "../README.md",
    crates: "../runtime/README.md",
    notation: "notation.md",
    parts: "parts.md",
    translating: "translating.md",
    tutorial: "tutorial.md",
    machines: "machines.md",
    methods: "methods.md",
    top_down: "top-down.md",
    errors: "errors.md",
    input: "input.md",
    context: "context.md",
    migrating: "migrating.md",
    conflicts: "conflicts.md",
}
