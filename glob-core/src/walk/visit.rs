//! What a visitor tells a walk.

/// What a walk does after an entry, as the closure of [`Walk::visit`](crate::Walk::visit) decides.
///
/// ```
/// use glob_runtime::{Visit, glob};
///
/// let root = example::tree(["a.rs", "b.rs", "c.rs"]);
///
/// let mut seen = 0;
/// glob!("*.rs").walk(&root).visit(|_| {
///     seen += 1;
///     if seen < 2 { Visit::Continue } else { Visit::Stop }
/// });
/// assert_eq!(seen, 2);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[doc(alias = "WalkState")]
pub enum Visit {
    /// Continue, and enter the entry if it is a directory.
    Continue,
    /// Continue, but don't enter this directory. For other entries it is the same as `Continue`.
    Skip,
    /// End the walk.
    Stop,
}
