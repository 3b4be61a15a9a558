//! The facts of a dialect that the file system is searched by.

/// Whether a link to a directory is gone through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Links {
    Followed,
    NotFollowed,
}

/// How `expand` finds its paths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expansion {
    ByWalking,
    /// As a shell does. Right only where every pattern has a fixed number of components.
    ByComponents,
}

/// Whether a literal tells a letter from its other case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Case {
    #[default]
    Sensitive,
    Insensitive,
}
