//! Generates an item of each kind, and some that go unused.

extern crate glob_compiler;

use glob_compiler::{Dialect, Module, Options};

fn main() {
    Module::new()
        .glob("SCAN", "**/testing/**")
        .set("SET", ["**/*.rs", "**/src/**"])
        .glob("unused", "**/*a????????????????????????b*")
        .options(Options::new().dialect(Dialect::Buildkite).separators("/"))
        .set("UNUSED", ["~/**"])
        .write("globs.rs")
        .unwrap();
}
