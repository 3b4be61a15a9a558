//! The public types for matching. They check and convert their arguments, and leave the work to
//! a `Program`.

// rustdoc lists a type's methods in the order of these modules, so the most used come first.
#[cfg(feature = "parse")]
pub mod builders;
pub mod glob;
pub mod set;

pub mod arms;
#[cfg(feature = "std")]
mod match_from;
pub mod members;
#[cfg(feature = "alloc")]
pub mod position;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "parse")]
mod warnings;
#[cfg(not(feature = "parse"))]
mod without_parse;
