//! The fourth stage: the engines that match a path, whole or a name at a time.

pub mod ancestors;
pub mod automaton;
pub mod candidate;
pub mod captures;
#[cfg(feature = "alloc")]
pub mod cursor;
pub mod fast;
pub mod index;
pub mod machine;
pub mod members;
pub mod segment;
