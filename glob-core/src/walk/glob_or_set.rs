//! Lets a method take either a glob or a set.

use std::fmt::Debug;

use glob_layout::program::Kind;

use crate::program::Program;
use crate::{Glob, GlobSet};

/// A [`Glob`], a [`GlobSet`] or a reference to either, as [`Walk::exclude`](crate::Walk::exclude)
/// takes them.
///
/// ```
/// use glob_runtime::{GlobSet, glob, glob_set};
///
/// static GENERATED: GlobSet = glob_set!["target", "dist"];
/// let root = example::tree(["dist/app.js", "src/app.js", "src/app.min.js"]);
///
/// let walk = glob!("**/*.js").walk(&root).exclude(&GENERATED).exclude(glob!("**/*.min.js"));
/// assert_eq!(example::paths(walk), ["src/app.js"]);
/// ```
///
/// This trait is sealed.
pub trait GlobOrSet: Sealed {
    #[doc(hidden)]
    fn into_program(self) -> Program;
}

pub trait Sealed {}

macro_rules! glob_or_set {
    ($($type:ty),+) => {$(
        impl Sealed for $type {}
        impl Sealed for &$type {}

        impl GlobOrSet for $type {
            fn into_program(self) -> Program {
                self.0
            }
        }

        impl GlobOrSet for &$type {
            fn into_program(self) -> Program {
                self.0.clone()
            }
        }
    )+};
}

glob_or_set!(Glob, GlobSet);

/// Wraps `program` in its public type, whose `Debug` shows the patterns.
pub fn to_debug(program: &Program) -> Box<dyn Debug> {
    match program.kind() {
        Kind::Glob => Box::new(Glob(program.clone())),
        Kind::Set => Box::new(GlobSet(program.clone())),
    }
}
