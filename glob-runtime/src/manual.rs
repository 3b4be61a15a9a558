//! The manual, which has a page for each task.
//!
//! New readers can begin with [`matching`] and [`walking`], and look up patterns in [`syntax`].

// The files in `manual/` are symlinks to the repository's `docs/`, and packaging copies their
// content. Each page links to other pages by reference, and defines those references as files at
// its end. Markdown uses the first definition of a reference, so the definitions here override
// those.
macro_rules! pages {
    ($($name:ident = $file:literal),+ $(,)?) => {$(
        #[doc = "[build-scripts]: crate::manual::build_scripts"]
        #[doc = "[comparison]: crate::manual::dialects#comparison"]
        #[doc = "[diagnostics]: crate::manual::diagnostics"]
        #[doc = "[dialects]: crate::manual::dialects"]
        #[doc = "[differences]: crate::manual::differences"]
        #[doc = "[gitignore]: crate::manual::gitignore"]
        #[doc = "[gitignore-dialect]: crate::manual::dialects#gitignore"]
        #[doc = "[ignore-differences]: crate::manual::differences#the-ignore-crate"]
        #[doc = "[ignore-limits]: crate::manual::gitignore#errors-and-limits"]
        #[doc = "[javascript]: crate::manual::differences#minimatch-and-picomatch"]
        #[doc = "[limits]: crate::manual::syntax#limits"]
        #[doc = "[options]: crate::manual::syntax#options"]
        #[doc = "[packed-format]: crate::manual::packed_format"]
        #[doc = "[pattern-files]: crate::manual::configuration#pattern-files"]
        #[doc = "[symlinks]: crate::manual::walking#symbolic-links"]
        #[doc = "[syntax]: crate::manual::syntax"]
        #[doc = "[watching]: crate::manual::watching"]
        #[doc = "[within]: crate::manual::walking#files-named-on-the-command-line"]
        #[doc = ""]
        #[doc = include_str!(concat!("../manual/", $file, ".md"))]
        pub mod $name {}
    )+};
}

pages!(
    build_scripts = "build-scripts",
    configuration = "configuration",
    diagnostics = "diagnostics",
    dialects = "dialects",
    differences = "differences",
    exports = "exports",
    gitignore = "gitignore",
    matching = "matching",
    migrating = "migrating",
    packed_format = "packed-format",
    routing = "routing",
    syntax = "syntax",
    walking = "walking",
    watching = "watching",
);
