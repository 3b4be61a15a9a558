//! The public types that hold patterns, and that pass them from one stage to the next.

#[cfg(feature = "emit")]
pub mod coverage;
pub mod list;
mod options;
mod overrides;
mod pattern;
mod program;

pub use options::Options;
pub use overrides::Overrides;
pub use pattern::Pattern;
pub use program::{Member, Program, SetPlan};
