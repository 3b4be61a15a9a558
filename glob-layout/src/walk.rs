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
