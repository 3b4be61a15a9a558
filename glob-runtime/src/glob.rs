//! One pattern.

use core::fmt;
use core::hash::{Hash, Hasher};

use glob_layout::walk::Segmented;

use crate::candidate::{self, Candidate, Reading};
use crate::captures::CaptureProgram;
#[cfg(feature = "alloc")]
use crate::captures::Captures;
use crate::machine::Machine;
use crate::options::Options;
#[cfg(feature = "parse")]
use crate::parse::ParsedGlob;
#[cfg(not(feature = "parse"))]
use crate::repr::Never as ParsedGlob;
use crate::repr::{Repr, by_repr};
use crate::segment::Segment;

/// A compiled pattern, made by [`glob!`](crate::glob) or, with the feature `parse`, at run time.
///
/// Keep it in a `const`: its code is then inlined where it is used, and the tables that the program
/// doesn't use are left out. A `static` works too, but may be called through a pointer.
///
/// ```
/// use glob_runtime::{Glob, glob};
///
/// const RUST: Glob = glob!("**/*.rs");
/// assert!(RUST.is_match("src/lib.rs"));
/// ```
#[derive(Clone)]
pub struct Glob(#[doc(hidden)] pub Repr<GlobProgram, ParsedGlob>);

/// What `glob!` generates.
pub struct GlobProgram {
    /// The program that matches a `Path` on Windows, if not this one.
    pub for_paths: Option<&'static Self>,
    pub pattern: &'static str,
    pub prefix: &'static str,
    pub options: Options<'static>,
    pub is_match: fn(&[u8]) -> bool,
    pub machine: Machine<'static>,
    /// The machine for a walk that goes through links by the pattern, if one does.
    pub for_links: Option<&'static Machine<'static>>,
    pub for_expansion: Segmented<&'static [&'static [Segment<'static>]]>,
    pub captures: CaptureProgram<'static>,
}

impl GlobProgram {
    #[inline(always)]
    fn reading(&self, reading: Reading) -> &Self {
        reading.pick(self, || self.for_paths)
    }
}

impl Glob {
    /// Whether the pattern matches all of `path`, as it is: nothing is normalised. For `./a` or an
    /// absolute path, see `is_match_from`.
    ///
    /// Takes time linear in the path's length, and doesn't touch the file system. A glob from the
    /// macro never allocates. One that was made at run time allocates its tables when a path first
    /// needs them, which is usually the first path.
    #[inline(always)]
    #[must_use]
    pub fn is_match(&self, path: &(impl Candidate + ?Sized)) -> bool {
        let (reading, path) = (Reading::of(path), candidate::bytes(path));
        by_repr!(
            self.0,
            program => (program.reading(reading).is_match)(path),
            parsed => parsed.reading(reading).is_match(path),
        )
    }

    /// The pattern as it was written.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &str {
        by_repr!(self.0, program => program.pattern, parsed => parsed.pattern.as_str())
    }

    /// The text that each wildcard, class and group outside other groups matched, if `path` matches.
    ///
    /// Takes time linear in the path's length. It allocates only for more than eight captures, or
    /// for a long path that the pattern could match in several ways.
    ///
    /// ```
    /// let captures = glob_runtime::glob!("**/*.{go,rs}").captures("src/main.go").unwrap();
    /// assert_eq!(captures.get(2), Some("main"));
    /// assert_eq!(captures.extract(), Some(["src/", "main", "go"]));
    /// ```
    #[cfg(feature = "alloc")]
    #[inline(always)]
    #[must_use]
    pub fn captures<'p, P: Candidate + ?Sized>(
        &self,
        path: &'p P,
    ) -> Option<Captures<'p, P::Text>> {
        if !self.is_match(path) {
            return None;
        }
        let program = by_repr!(
            self.0,
            program => program.reading(Reading::of(path)).captures,
            parsed => parsed.reading(Reading::of(path)).captures(),
        );
        Some(program.find(path.candidate_text()))
    }

    /// The whole components that every match starts with: what a watcher needs to watch.
    ///
    /// It is empty if the first component isn't literal, and the whole path if all are. `~` is
    /// replaced by the home directory, if there is one.
    ///
    /// ```
    /// let prefix = glob_runtime::glob!("src/bin/**/*.rs").literal_prefix();
    /// assert_eq!(prefix, std::path::Path::new("src/bin"));
    /// ```
    #[cfg(feature = "std")]
    #[must_use]
    pub fn literal_prefix(&self) -> std::path::PathBuf {
        let (prefix, is_in_home) = by_repr!(
            self.0,
            program => (program.prefix.to_owned(), program.machine.home.is_some()),
            parsed => (parsed.pattern.literal_prefix(), parsed.is_in_home()),
        );
        if !is_in_home {
            return prefix.into();
        }
        let mut path = crate::home::directory().unwrap_or("~".as_ref()).to_owned();
        path.extend(prefix.get(1..).filter(|below| !below.is_empty()));
        path
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn machine(&self) -> Machine<'_> {
        by_repr!(self.0, program => program.machine, parsed => parsed.machine())
    }

    #[cfg(feature = "walk")]
    pub(crate) fn machine_for_links(&self) -> Option<Machine<'_>> {
        by_repr!(self.0, program => program.for_links.copied(), parsed => parsed.machine_for_links())
    }

    #[cfg(feature = "walk")]
    pub(crate) fn segments(&self) -> Segmented<Vec<Vec<Segment<'_>>>> {
        by_repr!(
            self.0,
            program => program.for_expansion.map(|words| words.iter().map(|word| word.to_vec()).collect()),
            parsed => parsed.segments(),
        )
    }

    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn custom_separators(&self) -> Option<&str> {
        by_repr!(self.0, program => program.options.separators, parsed => parsed.pattern.config().custom_separators.as_deref())
    }

    pub(crate) fn options(&self) -> Options<'_> {
        by_repr!(self.0, program => program.options, parsed => parsed.pattern.config().into())
    }
}

/// Globs are equal if their patterns and their options are.
impl PartialEq for Glob {
    fn eq(&self, other: &Self) -> bool {
        self.as_str() == other.as_str() && self.options() == other.options()
    }
}

impl Eq for Glob {}

impl Hash for Glob {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_str().hash(state);
    }
}

impl fmt::Debug for Glob {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Glob").field(&self.as_str()).finish()
    }
}

/// Writes the pattern.
impl fmt::Display for Glob {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.as_str())
    }
}
