//! The manual, so that `cargo test` runs its examples. `tests/downstream` has the pages whose
//! examples need other crates.

macro_rules! pages {
    ($($name:ident = $path:literal),+ $(,)?) => {$(
        #[cfg(doctest)]
        #[doc = include_str!($path)]
        mod $name {}
    )+};
}

pages!(
    readme = "../../README.md",
    build_scripts = "../../docs/build-scripts.md",
    diagnostics = "../../docs/diagnostics.md",
    dialects = "../../docs/dialects.md",
    exports = "../../docs/exports.md",
    gitignore = "../../docs/gitignore.md",
    matching = "../../docs/matching.md",
    migrating = "../../docs/migrating.md",
    routing = "../../docs/routing.md",
    syntax = "../../docs/syntax.md",
    walking = "../../docs/walking.md",
);
