//! The manual: what patterns mean, and how to match, walk, generate and export with them.

// The files in `manual/` are links to the repository's `docs/`, which packaging copies. Each page
// links to others by reference, and defines those as files at its end. Of two definitions the first
// holds, so the ones here take their place.
macro_rules! pages {
    ($($name:ident = $file:literal),+ $(,)?) => {$(
        #[doc = "[diagnostics]: crate::manual::diagnostics"]
        #[doc = "[dialects]: crate::manual::dialects"]
        #[doc = "[differences]: crate::manual::dialects#where-we-differ-from-the-originals"]
        #[doc = "[gitignore]: crate::manual::gitignore"]
        #[doc = "[packed-format]: crate::manual::packed_format"]
        #[doc = "[pattern-files]: crate::manual::build_scripts#pattern-files"]
        #[doc = ""]
        #[doc = include_str!(concat!("../manual/", $file, ".md"))]
        pub mod $name {}
    )+};
}

pages!(
    syntax = "syntax",
    dialects = "dialects",
    diagnostics = "diagnostics",
    matching = "matching",
    walking = "walking",
    gitignore = "gitignore",
    run_time = "run-time",
    build_scripts = "build-scripts",
    exports = "exports",
    packed_format = "packed-format",
    migrating = "migrating",
);
