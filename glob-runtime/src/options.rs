//! The options that a pattern was compiled with. The public enums are `glob-compiler`'s, which
//! programs without the feature `parse` don't link.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Wax,
    Posix,
    Buildkite,
    Go,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Platform {
    Unix,
    Windows,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options<'a> {
    pub dialect: Dialect,
    pub platform: Platform,
    pub separators: Option<&'a str>,
}

impl<'a> Options<'a> {
    pub const fn new(dialect: Dialect, platform: Platform, separators: Option<&'a str>) -> Self {
        Self { dialect, platform, separators }
    }
}
