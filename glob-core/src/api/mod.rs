//! The public types for matching. They check and convert their arguments, and leave the work to
//! a `Program`.

pub mod arms;
#[cfg(feature = "parse")]
pub mod builders;
pub mod glob;
#[cfg(feature = "std")]
mod match_from;
pub mod members;
#[cfg(feature = "alloc")]
pub mod position;
#[cfg(feature = "serde")]
mod serde;
pub mod set;
#[cfg(feature = "parse")]
mod warnings;
#[cfg(not(feature = "parse"))]
mod without_parse;
