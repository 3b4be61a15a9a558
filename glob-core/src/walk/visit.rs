//! What a visitor tells a walk.

/// What a walk is to do after an entry. See [`Walk::visit`](crate::Walk::visit).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Visit {
    /// Continue, and enter the entry if it is a directory.
    Continue,
    /// Continue, but don't enter this directory. For other entries it is the same as `Continue`.
    Skip,
    /// End the walk.
    Stop,
}
