//! A glob or a set, where either will do.

use glob_layout::walk::Decision;
#[cfg(feature = "walk")]
use glob_layout::walk::Following;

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
    /// Either, read with its machine for links.
    #[cfg(feature = "walk")]
    AmongLinks(Box<Self>),
}

impl Patterns {
    pub(crate) fn decision(&self) -> Decision {
        match self {
            Self::Set(set) => set.decision(),
            _ => Decision::ByLastMember,
        }
    }

    #[inline]
    pub(crate) fn machine(&self) -> Machine<'_> {
        match self {
            Self::Glob(glob) => glob.machine(),
            Self::Set(set) => set.machine(),
            #[cfg(feature = "walk")]
            Self::AmongLinks(own) => own.machine_for_links().unwrap_or_else(|| own.machine()),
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
            Self::AmongLinks(own) => own.is_match(path),
        }
    }

    /// The form that a walk takes unless it is told which links to follow.
    pub(crate) fn for_walks(self) -> Self {
        match self.options().following {
            Following::ByPattern => Self::AmongLinks(Box::new(self)),
            _ => self,
        }
    }

    /// The glob or the set itself.
    #[inline]
    pub(crate) fn plain(&self) -> &Self {
        if let Self::AmongLinks(own) = self { own } else { self }
    }

    fn machine_for_links(&self) -> Option<Machine<'_>> {
        match self {
            Self::Glob(glob) => glob.machine_for_links(),
            Self::Set(set) => set.machine_for_links(),
            Self::AmongLinks(own) => own.machine_for_links(),
        }
    }

    pub(crate) fn options(&self) -> crate::options::Options<'_> {
        match self {
            Self::Glob(glob) => glob.options(),
            Self::Set(set) => set.options(),
            Self::AmongLinks(own) => own.options(),
        }
    }
}
