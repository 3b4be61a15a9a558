//! Lists of patterns: as they are given, and once they are checked.

mod decode;
mod entry;
mod file;
mod set;

use std::path::Path;

pub use set::{Member, Set};

use crate::dialect::Dialect;
use crate::error::Error;
use crate::ir::Polarity;
use crate::options::Options;
use crate::platform::Platform;
use crate::syntax::{self, Statement};
use entry::{Bang, Entry, Place};

/// The members of a set, in order. Of those that match a path, the last decides.
///
/// The patterns are checked when the list is used, so that all errors come at once.
///
/// ```
/// let shipped = glob_compiler::PatternList::new().include("src/**").exclude("**/*.md");
/// assert_eq!(shipped.pattern(1), Some("**/*.md"));
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct PatternList {
    options: Options,
    entries: Vec<Entry>,
    /// What errors call the file that the entries with a place come from.
    file: Option<String>,
    /// That of the file, as its dialect decides how it is cut into lines.
    text: String,
    /// The lines that git never matches, which are no members.
    passed_over: Vec<Entry>,
}

impl PatternList {
    /// A list with no members, which matches nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads a pattern file: a pattern a line, with `#` comments and `!` exclusions.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::read(path.as_ref(), Options::new())
    }

    /// Reads the content of a pattern file, in any encoding that [`from_file`](Self::from_file) takes.
    pub fn from_bytes(content: &[u8]) -> Result<Self, Error> {
        Self::decode(content, Options::new())
    }

    /// Reads the lines of a `.gitignore`, in that dialect. Unlike a pattern file, it need not be UTF-8.
    pub fn from_gitignore(content: &[u8]) -> Result<Self, Error> {
        Self::decode(content, Options::new().dialect(Dialect::Gitignore))
    }

    pub(crate) fn read(path: &Path, options: Options) -> Result<Self, Error> {
        let name = path.display().to_string();
        let list = decode::read(path).and_then(|content| Self::decode(&content, options));
        Ok(Self { file: Some(name.clone()), ..list.map_err(|error| error.at(&name))? })
    }

    fn decode(content: &[u8], options: Options) -> Result<Self, Error> {
        let statement = options.language().statement;
        let text = decode::decode(content, statement)?;
        Ok(Self { text, options, ..Self::new() }.cut_into_lines())
    }

    /// Sets the options of all members.
    pub fn options(self, options: Options) -> Self {
        let is_for_git = |own: &Options| own.language().statement == Statement::Ignores;
        let lines_may_differ = is_for_git(&self.options) || is_for_git(&options);
        let list = Self { options, ..self };
        if lines_may_differ { list.cut_into_lines() } else { list }
    }

    /// Makes the first entries anew from the file's text. Lines that never match are set apart here,
    /// and not when the list is checked, so that an index means the same in the list and in its set.
    fn cut_into_lines(mut self) -> Self {
        let config = self.options.resolve(Platform::Unix).ok();
        let never_matches = |entry: &Entry| {
            let config = config.as_ref().filter(|_| matches!(entry, Entry::IgnoreRule { .. }));
            let fault =
                config.and_then(|own| syntax::check(entry.read(own.language).text, own).err());
            fault.is_some_and(|fault| !fault.kind.is_of_size())
        };
        let entries = file::entries(&self.text, self.options.language().statement);
        let (passed_over, kept): (_, Vec<_>) = entries.into_iter().partition(never_matches);
        let lines = self.entries.partition_point(|own| !matches!(own, Entry::Given { .. }));
        self.entries.splice(..lines, kept);
        Self { passed_over, ..self }
    }

    /// Adds a member whose paths are in the set.
    pub fn include(self, pattern: impl Into<String>) -> Self {
        self.push(pattern.into(), Polarity::Include, Bang::Refused)
    }

    /// Adds a member whose paths are not in the set, unless a later member brings them back.
    pub fn exclude(self, pattern: impl Into<String>) -> Self {
        self.push(pattern.into(), Polarity::Exclude, Bang::Refused)
    }

    /// Adds a member whose source has a way of its own to mark exclusions.
    #[doc(hidden)]
    pub fn verbatim(self, pattern: String, polarity: Polarity) -> Self {
        self.push(pattern, polarity, Bang::Literal)
    }

    /// How many members there are.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The text of the member with this index, without the `!` of an exclusion.
    pub fn pattern(&self, index: usize) -> Option<&str> {
        Some(self.entries.get(index)?.read(self.options.language()).text)
    }

    /// The line that the member with this index stands on, if it comes from a pattern file.
    pub fn line(&self, index: usize) -> Option<usize> {
        Some(self.entries.get(index)?.read(self.options.language()).place?.line)
    }

    /// Whether the member with this index is an exclusion.
    pub fn is_exclusion(&self, index: usize) -> bool {
        self.entries
            .get(index)
            .is_some_and(|entry| entry.read(self.options.language()).polarity == Polarity::Exclude)
    }

    /// The list with these options, unless it has some of its own.
    #[cfg(feature = "emit")]
    pub(crate) fn or_options(self, options: &Options) -> Self {
        if self.options == Options::new() { self.options(options.clone()) } else { self }
    }

    #[doc(hidden)]
    pub fn check(&self, target: Platform) -> Result<Set, Error> {
        let config = self.options.resolve(target)?;
        let check_size = |positions| {
            let in_file =
                |error: Error| if let Some(file) = &self.file { error.at(file) } else { error };
            set::check_size(self.len() + self.passed_over.len(), positions).map_err(in_file)
        };
        check_size(0)?;
        let (mut members, mut errors, mut positions) = (Vec::new(), Vec::new(), 0);
        for (index, entry) in self.entries.iter().enumerate() {
            let entry = entry.read(config.language);
            match entry.check(&config) {
                Ok((pattern, count)) => {
                    positions += count;
                    let line = entry.place.map(|place| place.line);
                    members.push(Member { pattern, polarity: entry.polarity, line });
                }
                Err(error) => errors.push(self.locate(error, index)),
            }
            check_size(positions)?;
        }
        Error::gather(errors)?;
        let warning = |entry: &Entry| {
            let entry = entry.read(config.language);
            let line = entry.place.map(|place| place.line);
            Some(entry.check(&config).err()?.into_warning().in_member(
                None,
                line,
                self.file.as_deref(),
            ))
        };
        let passed_over = self.passed_over.iter().filter_map(warning).collect();
        Ok(Set { config, members, file: self.file.clone(), passed_over })
    }

    /// Makes `error` say which member it is about, and where in a file that stands.
    pub(crate) fn locate(&self, error: Error, member: usize) -> Error {
        let (error, entry) =
            (error.in_member(member), self.entries[member].read(self.options.language()));
        let Some(Place { line, column }) = entry.place else { return error };
        let column = column + entry.text[..error.span().start].chars().count();
        error.on_line(line).at(&match &self.file {
            Some(file) => format!("{file}:{line}:{column}"),
            None => format!("line {line}, column {column}"),
        })
    }

    fn push(mut self, text: String, polarity: Polarity, bang: Bang) -> Self {
        self.entries.push(Entry::Given { text, polarity, bang });
        self
    }
}

/// Collects members that include.
impl<S: AsRef<str>> FromIterator<S> for PatternList {
    fn from_iter<I: IntoIterator<Item = S>>(patterns: I) -> Self {
        patterns.into_iter().fold(Self::new(), |list, pattern| list.include(pattern.as_ref()))
    }
}
