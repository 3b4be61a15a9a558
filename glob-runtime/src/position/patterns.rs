//! A glob or a set, where either will do.

use crate::machine::Machine;
use crate::{Glob, GlobSet};

/// A [`Glob`] or a [`GlobSet`], or a reference to one. The trait is sealed.
#[cfg(feature = "walk")]
pub trait GlobOrSet {
    #[doc(hidden)]
    fn into_patterns(self) -> Patterns;
}

#[cfg(feature = "walk")]
macro_rules! patterns {
    ($($type:ty => $variant:ident),+) => {$(
        impl GlobOrSet for $type {
            fn into_patterns(self) -> Patterns {
                Patterns::$variant(self)
            }
        }

        impl GlobOrSet for &$type {
            fn into_patterns(self) -> Patterns {
                Patterns::$variant(self.clone())
            }
        }
    )+};
}

#[cfg(feature = "walk")]
patterns!(Glob => Glob, GlobSet => Set);

#[derive(Clone, Debug)]
pub enum Patterns {
    Glob(Glob),
    Set(GlobSet),
}

impl Patterns {
    #[inline]
    pub(crate) fn machine(&self) -> Machine<'_> {
        match self {
            Self::Glob(glob) => glob.machine(),
            Self::Set(set) => set.machine(),
        }
    }
}

#[cfg(feature = "walk")]
impl Patterns {
    #[inline]
    pub(crate) fn is_match(&self, path: &[u8]) -> bool {
        match self {
            Self::Glob(glob) => glob.is_match(path),
            Self::Set(set) => set.is_match(path),
        }
    }

    pub(crate) fn options(&self) -> crate::options::Options<'_> {
        match self {
            Self::Glob(glob) => glob.options(),
            Self::Set(set) => set.options(),
        }
    }
}
