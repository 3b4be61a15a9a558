//! Lets a method take either a glob or a set.

use std::fmt::Debug;

use glob_layout::program::Kind;

use crate::program::Program;
use crate::{Glob, GlobSet};

/// A [`Glob`] or a [`GlobSet`], or a reference to one. The trait is sealed.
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
