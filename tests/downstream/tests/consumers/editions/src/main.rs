//! Valid in every edition, with lints forbidden that generated code could otherwise allow.
#![forbid(dead_code, unreachable_pub, unused_qualifications)]
#![deny(warnings)]

#[macro_use]
extern crate glob_runtime;

mod private {
    use glob_runtime::{Glob, GlobSet};

    include!(concat!(env!("OUT_DIR"), "/globs.rs"));

    pub(crate) const OWN: Glob = glob!("**/*test*");
    pub(crate) static OWN_SET: GlobSet = glob_set!["**/lib*", !"*"];
}

fn main() {
    let path = "src/testing/lib.rs";
    let own = !private::OWN.is_match(path) && private::OWN_SET.is_match(path);
    let stem = glob_match!(path, { "**/*.rs"(_, stem) => stem, _ => "" });
    println!("{} {} {} {}", private::SCAN.is_match(path), private::SET.is_match(path), own, stem);
}
