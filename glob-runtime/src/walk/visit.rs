//! What a visitor tells a walk.

/// What a walk is to do after an entry. See [`Walk::visit`](crate::Walk::visit).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Visit {
    /// Go on, into the entry if it is a directory.
    Continue,
    /// Go on, but not into this directory. For anything else it is the same as `Continue`.
    Skip,
    /// End the walk.
    Stop,
}
