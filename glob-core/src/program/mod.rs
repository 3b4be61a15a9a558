//! The compiled patterns behind a glob, a set or the arms of `glob_match!`.
//!
//! A macro or a build script makes a [`Generated`] program, which is constant data and functions.
//! Text that is read at run time makes a `Dynamic` one, which builds the same parts when they are
//! first needed. [`Program`] holds either, and is all that the layers above know of them.

#[cfg(feature = "parse")]
pub mod dynamic;
mod generated;
mod options;

pub use generated::Generated;
use glob_layout::program::{Decision, Kind};
use glob_layout::words::Words;
pub use options::Options;

use crate::matching::candidate::PathKind;
use crate::matching::machine::{Batch, Machine};

#[derive(Clone)]
pub enum Program {
    Generated(&'static Generated),
    Dynamic(SharedDynamic),
}

#[cfg(feature = "parse")]
type SharedDynamic = std::sync::Arc<dynamic::Dynamic>;

/// Without the feature `parse` this type has no values, but it still has drop glue. Otherwise a
/// borrow of a `const` glob could outlive its statement, and turning the feature on would break
/// code that relied on that.
#[cfg(not(feature = "parse"))]
#[derive(Clone)]
pub struct SharedDynamic(core::convert::Infallible);

#[cfg(not(feature = "parse"))]
impl Drop for SharedDynamic {
    fn drop(&mut self) {}
}

/// Evaluates the first arm for a generated program, and the second for a dynamic one.
macro_rules! dispatch {
    ($program:expr, $generated:pat => $if_generated:expr, $dynamic:pat => $if_dynamic:expr $(,)?) => {
        match $program {
            Program::Generated($generated) => $if_generated,
            #[cfg(feature = "parse")]
            Program::Dynamic($dynamic) => $if_dynamic,
            #[cfg(not(feature = "parse"))]
            Program::Dynamic(never) => match never.0 {},
        }
    };
}

/// Matching a whole path.
impl Program {
    /// `kind` must be this program's. A caller that passes a constant links the code for that kind alone.
    #[inline(always)]
    #[cfg_attr(not(feature = "parse"), expect(unused_variables))]
    pub(crate) fn is_match(&self, kind: Kind, path_kind: PathKind, path: &[u8]) -> bool {
        dispatch!(self,
            generated => (generated.for_path(path_kind).is_match)(path),
            dynamic => match kind {
                Kind::Glob => dynamic.for_path(path_kind).glob_is_match(path),
                Kind::Set => dynamic.for_path(path_kind).set_is_match(path),
            },
        )
    }

    /// Puts the members of a set that match `path` into `batch`, which must be empty.
    #[inline]
    pub(crate) fn fill(&self, path_kind: PathKind, path: &[u8], batch: &mut Batch) {
        dispatch!(self,
            generated => (generated.for_path(path_kind).matches)(path, batch),
            dynamic => dynamic.for_path(path_kind).fill(path, batch),
        )
    }

    /// The machine that matches each ancestor of this kind of path, if the set is decided that way.
    #[inline]
    pub(crate) fn machine_for_ancestors(&self, path_kind: PathKind) -> Option<Machine<'_>> {
        dispatch!(self,
            generated => (generated.decision == Decision::EachAncestor)
                .then(|| generated.for_path(path_kind).machine),
            dynamic => dynamic.for_path(path_kind).machine_for_ancestors(),
        )
    }
}

/// The members and options, as they were given.
impl Program {
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn kind(&self) -> Kind {
        dispatch!(self, generated => generated.kind, dynamic => dynamic.kind)
    }

    pub(crate) fn len(&self) -> usize {
        dispatch!(self,
            generated => Words::new(generated.text_ends).count(),
            dynamic => dynamic.source.members.len(),
        )
    }

    /// The pattern of a glob.
    #[inline]
    pub(crate) fn glob_text(&self) -> &str {
        dispatch!(self, generated => generated.text, dynamic => dynamic.source.glob().as_str())
    }

    pub(crate) fn pattern(&self, index: usize) -> Option<&str> {
        dispatch!(self,
            generated => generated.pattern(index),
            dynamic => Some(dynamic.source.members.get(index)?.pattern.as_str()),
        )
    }

    pub(crate) fn is_exclusion(&self, index: usize) -> bool {
        dispatch!(self,
            generated => generated.machine.is_exclusion(index),
            dynamic => dynamic.is_exclusion(index),
        )
    }

    pub(crate) fn line(&self, index: usize) -> Option<usize> {
        dispatch!(self,
            generated => Some(Words::new(generated.lines).get(index)? as usize),
            dynamic => dynamic.source.members.get(index)?.line,
        )
    }

    /// Each member's text, and whether it is an exclusion.
    pub(crate) fn members(&self) -> impl Iterator<Item = (&str, bool)> {
        (0..).map_while(|index| Some((self.pattern(index)?, self.is_exclusion(index))))
    }

    pub(crate) fn options(&self) -> Options<'_> {
        dispatch!(self, generated => generated.options, dynamic => dynamic.options())
    }

    /// The options of one member. They differ from the program's only in a set that is made of globs.
    #[cfg_attr(not(feature = "parse"), expect(unused_variables))]
    pub(crate) fn options_of(&self, index: usize) -> Options<'_> {
        dispatch!(self,
            generated => generated.options,
            dynamic => dynamic.source.members[index].pattern.config().into(),
        )
    }

    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn custom_separators(&self) -> Option<&str> {
        dispatch!(self,
            generated => generated.options.separators,
            dynamic => dynamic.source.config.custom_separators.as_deref(),
        )
    }

    /// Whether the patterns can name files, which they can't with custom separators other than `/`.
    #[cfg(feature = "std")]
    pub(crate) fn describes_files(&self) -> bool {
        self.custom_separators().is_none_or(|separators| separators == "/")
    }

    /// The literal prefix of a glob, and whether the home directory comes before it.
    #[cfg(feature = "std")]
    pub(crate) fn literal_prefix(&self) -> (String, bool) {
        dispatch!(self,
            generated => (generated.literal_prefix.to_owned(), generated.machine.home.is_some()),
            dynamic => dynamic.literal_prefix(),
        )
    }
}

/// The tables for captures and for cursors.
#[cfg(feature = "alloc")]
mod tables {
    use super::{Decision, Machine, PathKind, Program};
    use crate::matching::captures::CaptureProgram;

    impl Program {
        /// How to find the captures of a glob.
        #[inline(always)]
        pub(crate) fn captures(&self, path_kind: PathKind) -> CaptureProgram<'_> {
            dispatch!(self,
                generated => generated.for_path(path_kind).captures[0],
                dynamic => dynamic.for_path(path_kind).captures(),
            )
        }

        pub(crate) fn decision(&self) -> Decision {
            dispatch!(self, generated => generated.decision, dynamic => dynamic.decision())
        }

        /// The character that names are joined with.
        #[inline]
        pub(crate) fn joiner(&self) -> u8 {
            let separators = dispatch!(self,
                generated => generated.machine.separators,
                dynamic => dynamic.source.config.separators().as_bytes(),
            );
            Machine { separators, ..Machine::EMPTY }.joiner()
        }

        /// The machine that a cursor steps through.
        #[inline]
        pub(crate) fn machine(&self) -> Machine<'_> {
            dispatch!(self, generated => generated.machine, dynamic => dynamic.cursor_machine())
        }
    }
}

/// The tables that only a walk or `expand` needs.
#[cfg(feature = "walk")]
mod walking {
    use glob_layout::walk::Segmented;

    use super::Program;
    use crate::matching::machine::Machine;
    use crate::matching::segment::Segment;

    impl Program {
        /// The machine of [`Form::Symlinks`](glob_layout::program::Form::Symlinks), if there is one.
        pub(crate) fn machine_for_symlinks(&self) -> Option<Machine<'_>> {
            dispatch!(self,
                generated => generated.for_symlinks.copied(),
                dynamic => dynamic.machine_for_symlinks(),
            )
        }

        /// The segments of each word of a glob.
        pub(crate) fn segments(&self) -> Segmented<Vec<Vec<Segment<'_>>>> {
            dispatch!(self,
                generated => {
                    generated.segments.map(|words| words.iter().map(|word| word.to_vec()).collect())
                },
                dynamic => dynamic.segments(),
            )
        }
    }
}
