//! A list of patterns, from code or from a file. Checking it gives a [`Program`].

mod decode;
mod entry;
mod file;

use std::path::Path;

use entry::{Bang, Entry, Location};

use super::program::{self, Program, SkippedLine};
use super::{Options, Pattern};
use crate::diagnostics::Error;
use crate::ir::Polarity;
use crate::parse::{Dialect, Semantics};
use crate::platform::Platform;

/// The patterns of a set, for a build script to compile or for an export.
///
/// Each pattern is a *member*, and is either an inclusion or an exclusion. If several members match
/// a path, the last one decides. The patterns are not checked until the list is used, so that all
/// errors are reported together.
///
/// ```
/// use glob_compiler::{Module, PatternList};
///
/// let shipped = PatternList::new().include("src/**").exclude("**/*.md");
/// let source = Module::new().set_from_list("SHIPPED", shipped).generate()?;
/// assert!(source.contains("pub static SHIPPED: GlobSet"));
/// # Ok::<(), glob_compiler::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct PatternList {
    options: Options,
    entries: Vec<Entry>,
    /// The name that messages give the file, if the list was read from a named file.
    file: Option<String>,
    /// The file's text. It is kept because another dialect may split it into other entries.
    text: String,
    /// The lines that git never matches, which are not members.
    skipped_lines: Vec<SkippedLine>,
}

impl PatternList {
    /// Returns a list with no members, which matches nothing.
    ///
    /// ```
    /// assert!(glob_compiler::PatternList::new().is_empty());
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads a pattern file, which has one pattern on each line.
    ///
    /// A line that starts with `#` is a comment, and one that starts with `!` is an exclusion.
    ///
    /// ```
    /// let root = example::tree([]).with_file("shipped.txt", "src/**\n!**/*.md\n");
    ///
    /// let shipped = glob_compiler::PatternList::from_file(root.join("shipped.txt"))?;
    /// assert!(shipped.is_exclusion(1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the file can't be read, or for the reasons that [`from_bytes`](Self::from_bytes)
    /// does.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::read(path.as_ref(), Options::new())
    }

    /// Reads the content of a pattern file.
    ///
    /// ```
    /// let shipped = glob_compiler::PatternList::from_bytes(b"# Sources\nsrc/**\n")?;
    /// assert_eq!((shipped.pattern(0), shipped.line(0)), (Some("src/**"), Some(2)));
    /// # Ok::<(), glob_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the content is over 64 MiB, or if it is neither UTF-8 nor UTF-16 or UTF-32 with a
    /// byte-order mark.
    pub fn from_bytes(content: &[u8]) -> Result<Self, Error> {
        Self::decode(content, Options::new())
    }

    /// Reads the lines of a `.gitignore` file, in the gitignore dialect. The content need not be
    /// UTF-8.
    ///
    /// ```
    /// let ignored = glob_compiler::PatternList::from_gitignore(b"*.o\n!keep.o\n")?;
    /// assert!(ignored.is_exclusion(1));
    /// # Ok::<(), glob_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the content is over 64 MiB, or if it is UTF-16 or UTF-32, which git can't read.
    pub fn from_gitignore(content: &[u8]) -> Result<Self, Error> {
        Self::decode(content, Options::new().dialect(Dialect::Gitignore))
    }

    pub(crate) fn read(path: &Path, options: Options) -> Result<Self, Error> {
        let name = path.display().to_string();
        let list = decode::read(path).and_then(|content| Self::decode(&content, options));
        Ok(Self { file: Some(name.clone()), ..list.map_err(|error| error.at(&name))? })
    }

    fn decode(content: &[u8], options: Options) -> Result<Self, Error> {
        let semantics = options.language().semantics;
        let text = decode::decode(content, semantics)?;
        Ok(Self { text, options, ..Self::new() }.split_into_lines())
    }

    /// Sets the dialect and the other options of all members.
    ///
    /// ```
    /// use glob_compiler::{Dialect, Options, PatternList};
    ///
    /// let scripts = PatternList::new().include("*.@(js|ts)");
    /// assert!(scripts.to_packed().is_err());
    /// assert!(scripts.options(Options::new().dialect(Dialect::Bash)).to_packed().is_ok());
    /// ```
    pub fn options(self, options: Options) -> Self {
        // The dialect decides what a leading `!` means. Which lines of an ignore file are valid
        // depends on the other options too.
        let language = options.language();
        let lines_may_differ = language.name != self.options.language().name
            || (language.semantics == Semantics::Gitignore && options != self.options);
        let list = Self { options, ..self };
        if lines_may_differ { list.split_into_lines() } else { list }
    }

    /// Replaces the entries that come from the file's text.
    ///
    /// The lines of an ignore file are parsed here, and not when the list is checked. The reason is
    /// that invalid lines are skipped, and an index must mean the same in the list and in its set.
    fn split_into_lines(mut self) -> Self {
        let language = self.options.language();
        let mut entries = file::entries(&self.text, language);
        self.skipped_lines.clear();
        if language.semantics == Semantics::Gitignore
            && let Ok(config) = self.options.resolve(Platform::NATIVE)
        {
            entries.retain_mut(|entry| {
                match Pattern::parse(&entry.text, &config) {
                    Ok(pattern) => entry.parsed = Some(pattern),
                    // Checking the list will report this.
                    Err(error) if error.kind.is_about_size() => {}
                    Err(_) => {
                        self.skipped_lines
                            .push(SkippedLine { text: entry.text.clone(), line: entry.line() });
                        return false;
                    }
                }
                true
            });
        }
        let from_file = self.entries.partition_point(|entry| entry.location.is_some());
        self.entries.splice(..from_file, entries);
        self
    }

    /// Adds a pattern whose matches are in the set, unless a later exclusion takes them out.
    ///
    /// ```
    /// let list = glob_compiler::PatternList::new().include("src/**");
    /// assert_eq!((list.pattern(0), list.is_exclusion(0)), (Some("src/**"), false));
    /// ```
    pub fn include(self, pattern: impl Into<String>) -> Self {
        self.push(pattern.into(), Polarity::Include, Bang::Refused)
    }

    /// Adds a pattern whose matches are taken out of the set, unless a later member includes them
    /// again.
    ///
    /// ```
    /// let list = glob_compiler::PatternList::new().include("src/**").exclude("**/*.md");
    /// assert_eq!((list.pattern(1), list.is_exclusion(1)), (Some("**/*.md"), true));
    /// ```
    pub fn exclude(self, pattern: impl Into<String>) -> Self {
        self.push(pattern.into(), Polarity::Exclude, Bang::Refused)
    }

    /// Adds a member in which a leading `!` is a literal, because its source marks exclusions in
    /// another way.
    #[doc(hidden)]
    pub fn verbatim(self, pattern: String, polarity: Polarity) -> Self {
        self.push(pattern, polarity, Bang::Literal)
    }

    /// Returns the number of members, including the exclusions.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Returns true if the list has no members.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Returns the pattern of the member at `index`, without the `!` of an exclusion.
    pub fn pattern(&self, index: usize) -> Option<&str> {
        Some(&self.entries.get(index)?.text)
    }

    /// Returns the line number of the member at `index`, counted from 1, if it was read from a
    /// file.
    pub fn line(&self, index: usize) -> Option<usize> {
        self.entries.get(index)?.line()
    }

    /// Returns true if the member at `index` exists and is an exclusion.
    pub fn is_exclusion(&self, index: usize) -> bool {
        self.entries.get(index).is_some_and(|entry| entry.polarity == Polarity::Exclude)
    }

    /// Sets the options, unless the list already has other options than the default.
    #[cfg(feature = "emit")]
    pub(crate) fn or_options(self, options: &Options) -> Self {
        if self.options == Options::new() { self.options(options.clone()) } else { self }
    }

    #[doc(hidden)]
    pub fn check(&self, target: Platform) -> Result<Program, Error> {
        let config = self.options.resolve(target)?;
        let check_size = |positions| {
            let in_file =
                |error: Error| if let Some(file) = &self.file { error.at(file) } else { error };
            program::check_size(self.len() + self.skipped_lines.len(), positions).map_err(in_file)
        };
        check_size(0)?;
        let mut members = Vec::new();
        let mut errors = Vec::new();
        let mut positions = 0;
        for (index, entry) in self.entries.iter().enumerate() {
            match entry.check(&config) {
                Ok(member) => {
                    positions += member.pattern.positions();
                    members.push(member);
                }
                Err(error) => errors.push(self.locate(error, index)),
            }
            check_size(positions)?;
        }
        Error::gather(errors)?;
        Ok(Program {
            config,
            members,
            file: self.file.clone(),
            skipped_lines: self.skipped_lines.clone(),
        })
    }

    /// Makes `error` say which member it is about, and where that member is in its file.
    pub(crate) fn locate(&self, error: Error, member: usize) -> Error {
        let error = error.in_member(member);
        let entry = &self.entries[member];
        let Some(Location { line, column }) = entry.location else { return error };
        let column = column + entry.text[..error.span().start].chars().count();
        error.on_line(line).at(&match &self.file {
            Some(file) => format!("{file}:{line}:{column}"),
            None => format!("line {line}, column {column}"),
        })
    }

    fn push(mut self, text: String, polarity: Polarity, bang: Bang) -> Self {
        self.entries.push(Entry::new(text, polarity, bang));
        self
    }
}

/// Adds each pattern as [`include`](PatternList::include) does.
impl<S: AsRef<str>> Extend<S> for PatternList {
    fn extend<I: IntoIterator<Item = S>>(&mut self, patterns: I) {
        let entry =
            |pattern: S| Entry::new(pattern.as_ref().into(), Polarity::Include, Bang::Refused);
        self.entries.extend(patterns.into_iter().map(entry));
    }
}

/// Makes a list that [includes](PatternList::include) each pattern.
impl<S: AsRef<str>> FromIterator<S> for PatternList {
    fn from_iter<I: IntoIterator<Item = S>>(patterns: I) -> Self {
        let mut list = Self::new();
        list.extend(patterns);
        list
    }
}
