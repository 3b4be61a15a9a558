//! The manual: what patterns mean, and how to match, walk, generate and export with them.

// The files in `manual/` are symlinks to the repository's `docs/`, and packaging copies their
// content. Each page links to other pages by reference, and defines those references as files at
// its end. Markdown uses the first definition of a reference, so the definitions here override
// those.
macro_rules! pages {
    ($($name:ident = $file:literal),+ $(,)?) => {$(
        #[doc = "[diagnostics]: crate::manual::diagnostics"]
        #[doc = "[dialects]: crate::manual::dialects"]
        #[doc = "[differences]: crate::manual::dialects#where-we-differ-from-the-originals"]
        #[doc = "[gitignore]: crate::manual::gitignore"]
        #[doc = "[migrating]: crate::manual::migrating#where-the-walks-differ"]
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
