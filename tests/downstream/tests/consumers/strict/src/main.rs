//! The runtime renamed and re-exported, under the strictest lints.
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unused, unused_qualifications, unused_results, clippy::pedantic, clippy::nursery)]

/// As a library that wraps the runtime would.
pub mod facade {
    pub use renamed as inner;
}

/// What the build script generated.
#[no_implicit_prelude]
pub mod generated {
    ::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/globs.rs"));
}

use facade::inner::{glob, glob_match, glob_set, Glob, GlobSet};

const GLOBS: [Glob; 6] = [
    glob!("**"),
    glob!("{src,tests}/**/*.(?i){rs,toml}"),
    glob!("**/testing/**"),
    glob!("**/<<ab:1,>c:1,>"),
    glob!("**/{Makefile,*.mk}", platform = windows),
    glob!("~/**", dialect = buildkite),
];
static SET: GlobSet = glob_set!["src/**", !"**/*.md"];

fn main() {
    let path = "src/lib.rs";
    let matching = GLOBS.iter().filter(|glob| glob.is_match(path)).count();
    let stem = glob_match!(path, { "*.c" => "c", "src/*.rs"(stem) => stem, _ => "" });
    let walk = glob!("src/*.rs").walk(".");
    println!("{matching} {stem} {} {}", SET.is_match(path), walk.count());
    println!("{} {}", generated::path.is_match("SRC\\A.RS"), generated::FROM_FILE.len());
    println!("{}", generated::HOSTILE.as_str());
}
