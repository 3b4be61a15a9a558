//! [`IgnoreOptions`], which says which ignore rules apply to a walk or to single paths.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use glob_compiler::Error;
use glob_compiler::ignore_file::Syntax;
use glob_compiler::internal::Overrides;
use glob_layout::walk::Case;

use super::named_file::NamedFile;
use crate::os::path_rules::openable;

/// Says which ignore rules apply, for [`Walk::ignore`](crate::Walk::ignore) and
/// [`Ignores::new`](crate::Ignores::new).
///
/// Start from the tool whose rules your users know, [`git`](Self::git) or
/// [`ripgrep`](Self::ripgrep), and then pass on your own flags.
///
/// ```
/// use glob_runtime::{IgnoreOptions, glob};
///
/// let options = IgnoreOptions::ripgrep().file_name(".lintignore").overrides(["*.toml"])?;
/// let files = glob!("*").walk(".").ignore(options).files_only(true);
/// let names = Vec::from_iter(files.flatten().map(|entry| entry.file_name().to_owned()));
/// assert_eq!(names, ["Cargo.toml"]);
/// # Ok::<(), glob_runtime::Error>(())
/// ```
///
/// # Precedence
///
/// The first of these sources that has a rule for an entry decides, by its last such rule. Among
/// the files of one kind, the deepest comes first.
///
/// | Source | `git()` | `ripgrep()` |
/// | --- | --- | --- |
/// | [`overrides`](Self::overrides) | none | none |
/// | The files of each [`file_name`](Self::file_name) | none | none |
/// | `.ignore`: [`dot_ignore`](Self::dot_ignore) | off | on |
/// | `.gitignore`: [`git_ignore`](Self::git_ignore) | on | on |
/// | `.git/info/exclude`: [`git_exclude`](Self::git_exclude) | on | on |
/// | `core.excludesFile`: [`git_global`](Self::git_global) | on | on |
/// | Each [`file`](Self::file) | none | none |
/// | [`hidden`](Self::hidden) entries | off | on |
#[derive(Clone, Debug)]
#[must_use = "options do nothing until they are passed to a walk or to `Ignores`"]
#[doc(alias = "WalkBuilder")]
pub struct IgnoreOptions {
    pub(super) preset: Preset,
    pub(super) hidden: bool,
    pub(super) parents: bool,
    pub(super) require_git: bool,
    pub(super) git_ignore: bool,
    pub(super) git_global: bool,
    pub(super) git_exclude: bool,
    pub(super) dot_ignore: bool,
    /// `None` leaves the choice to the preset.
    pub(super) case: Option<Case>,
    pub(super) file_names: Vec<PathBuf>,
    pub(super) files: Vec<Arc<NamedFile>>,
    pub(super) overrides: OverrideList,
    /// `None` stands for `current_dir`.
    pub(super) overrides_dir: Option<PathBuf>,
    /// The empty path stands for the process's current directory.
    pub(super) current_dir: PathBuf,
}

/// Decides the behaviour that has no switch of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preset {
    /// Knows nothing of repositories. A walk has this until it is given another preset.
    Plain,
    Git,
    Ripgrep,
}

impl Preset {
    pub fn syntax(self) -> Syntax {
        match self {
            Self::Plain | Self::Git => Syntax::Git,
            Self::Ripgrep => Syntax::Ripgrep,
        }
    }
}

impl IgnoreOptions {
    /// Ignores what git ignores, as `git ls-files --others --exclude-standard` would with an empty
    /// index.
    ///
    /// Ignore files have git's syntax, and aren't read if they are symlinks. Below the base, `.git`,
    /// pipes, sockets and devices are always left out. If the base of a walk is ignored, nothing is found.
    ///
    /// ```
    /// use glob_runtime::{FileType, IgnoreOptions, Ignores};
    ///
    /// let ignores = Ignores::new(".", IgnoreOptions::git())?;
    /// assert!(ignores.is_ignored(".git", FileType::Directory));
    /// assert!(!ignores.is_ignored(".github", FileType::Directory));
    /// # Ok::<(), glob_runtime::WalkError>(())
    /// ```
    pub fn git() -> Self {
        Self {
            preset: Preset::Git,
            parents: true,
            git_ignore: true,
            git_global: true,
            git_exclude: true,
            ..Self::plain()
        }
    }

    /// Ignores what `ignore::WalkBuilder::new` does, as ripgrep and fd do.
    ///
    /// Ignore files have globset's syntax, which includes `{a,b}`, and can be symlinks. `.git` is
    /// just a hidden directory. The base of a walk is never ignored, whatever the rules say.
    ///
    /// ```
    /// use glob_runtime::{FileType, IgnoreOptions, Ignores};
    ///
    /// let ignores = Ignores::new(".", IgnoreOptions::ripgrep())?;
    /// assert!(ignores.is_ignored(".github", FileType::Directory));
    /// # Ok::<(), glob_runtime::WalkError>(())
    /// ```
    pub fn ripgrep() -> Self {
        Self {
            preset: Preset::Ripgrep,
            hidden: true,
            require_git: true,
            dot_ignore: true,
            ..Self::git()
        }
    }

    /// Options that ignore nothing.
    pub(crate) fn plain() -> Self {
        Self {
            preset: Preset::Plain,
            hidden: false,
            parents: false,
            require_git: false,
            git_ignore: false,
            git_global: false,
            git_exclude: false,
            dot_ignore: false,
            case: None,
            file_names: Vec::new(),
            files: Vec::new(),
            overrides: OverrideList::default(),
            overrides_dir: None,
            current_dir: PathBuf::new(),
        }
    }

    /// Sets whether hidden entries are ignored. A rule such as `!/.github/` still keeps one.
    ///
    /// An entry is hidden if its name starts with a dot, or on Windows if it has the hidden
    /// attribute.
    pub fn hidden(self, ignore: bool) -> Self {
        Self { hidden: ignore, ..self }
    }

    /// Sets whether the ignore files in the directories above the base are read. This is on in both
    /// presets: `git()` reads them up to the top of the work tree, and `ripgrep()` up to the root.
    ///
    /// With this off, a base is still known to be in a repository that starts above it, but that
    /// repository's `info/exclude` isn't read.
    pub fn parents(self, read: bool) -> Self {
        Self { parents: read, ..self }
    }

    /// Sets whether git's ignore files apply only inside a repository. This is off in `git()`, and
    /// on in `ripgrep()`, where any `.git` or `.jj` marks a repository.
    ///
    /// If this is turned off in `ripgrep()`, repositories have no boundaries either, so a
    /// `.gitignore` above a repository applies inside it.
    pub fn require_git(self, require: bool) -> Self {
        Self { require_git: require, ..self }
    }

    /// Sets whether `.gitignore` files are read.
    pub fn git_ignore(self, read: bool) -> Self {
        Self { git_ignore: read, ..self }
    }

    /// Sets whether git's global ignore file is read. That is `core.excludesFile`, or usually
    /// `~/.config/git/ignore`.
    ///
    /// `git()` anchors it at the top of each work tree. `ripgrep()` anchors it at
    /// [`current_dir`](Self::current_dir), and doesn't let a repository name another file.
    pub fn git_global(self, read: bool) -> Self {
        Self { git_global: read, ..self }
    }

    /// Sets whether a repository's `.git/info/exclude` is read.
    pub fn git_exclude(self, read: bool) -> Self {
        Self { git_exclude: read, ..self }
    }

    /// Sets whether `.ignore` files are read.
    pub fn dot_ignore(self, read: bool) -> Self {
        Self { dot_ignore: read, ..self }
    }

    /// Sets whether ignore files match ASCII letters in either case. By default `git()` follows
    /// each repository's `core.ignoreCase`, and `ripgrep()` respects case.
    ///
    /// [`overrides`](Self::overrides) and the rules of [`file`](Self::file) always respect case.
    #[doc(alias = "ignore_case_insensitive")]
    pub fn ignore_case(self, ignore: bool) -> Self {
        Self { case: Some(if ignore { Case::Insensitive } else { Case::Sensitive }), ..self }
    }

    /// Reads the file of this name in each directory, such as `.fdignore`. Each call adds a name,
    /// which outranks the earlier names in the same directory.
    ///
    /// The name is joined to the path of each directory, so it can be `.config/ignore`. An absolute
    /// path would be anchored anew in every directory, with no error if the file is missing. For
    /// one file at a known path, use [`file`](Self::file).
    #[doc(alias = "add_custom_ignore_filename")]
    pub fn file_name(mut self, name: impl AsRef<Path>) -> Self {
        self.file_names.push(name.as_ref().into());
        self
    }

    /// Reads the rules in the file at `path`, as ripgrep's `--ignore-file` does. Each call adds a
    /// file, which outranks the earlier ones. All other ignore files outrank these.
    ///
    /// The rules are anchored at [`current_dir`](Self::current_dir), wherever the file is. It can be
    /// a pipe, which is read only once.
    ///
    /// # Errors
    ///
    /// If the file is missing or can't be read, a walk yields one error of the kind
    /// [`IgnoreFile`](crate::WalkErrorKind::IgnoreFile) and continues, and
    /// [`Ignores::new`](crate::Ignores::new) fails.
    #[doc(alias = "add_ignore")]
    pub fn file(mut self, path: impl AsRef<Path>) -> Self {
        self.files.push(Arc::new(NamedFile::new(path.as_ref())));
        self
    }

    /// Adds patterns that outrank every ignore file, as ripgrep's `--glob` does.
    ///
    /// They have the syntax of ripgrep's ignore files in both presets, but `!` means the opposite:
    /// `*.rs` keeps what it matches, and `!vendor` ignores it. The last pattern that matches
    /// decides. If any pattern has no `!`, then files that match no pattern are ignored. Each call
    /// adds to the earlier patterns. They are anchored at [`current_dir`](Self::current_dir), unless
    /// [`overrides_dir`](Self::overrides_dir) is set.
    ///
    /// ```
    /// use glob_runtime::{FileType, IgnoreOptions, Ignores};
    ///
    /// let options = IgnoreOptions::ripgrep().overrides(["*.{c,h}", "!vendor"])?;
    /// let ignores = Ignores::new(".", options)?;
    /// assert!(!ignores.is_ignored("src/main.c", FileType::File));
    /// assert!(ignores.is_ignored("src/notes.md", FileType::File));
    /// assert!(ignores.is_ignored("vendor/zlib.c", FileType::File));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if a pattern is not valid. [`Error::member`] is its index in `patterns`.
    #[doc(alias = "OverrideBuilder")]
    pub fn overrides(
        mut self,
        patterns: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, Error> {
        let patterns = Vec::from_iter(patterns);
        self.overrides.0.extend(&Vec::from_iter(patterns.iter().map(AsRef::as_ref)))?;
        Ok(self)
    }

    /// Sets the directory at which [`overrides`](Self::overrides) and the rules of
    /// [`file`](Self::file) are anchored, so that `/target` means `target` in that directory. The
    /// default is the process's current directory.
    ///
    /// An entry in that directory is matched by its path from there, however the base is spelled. Any
    /// other entry is matched by its whole path, as the walk spells it.
    ///
    /// This doesn't change where relative paths start from, in a base or in `file`.
    pub fn current_dir(self, directory: impl AsRef<Path>) -> Self {
        Self { current_dir: directory.as_ref().into(), ..self }
    }

    /// Anchors the [`overrides`](Self::overrides) at a directory of their own, in place of
    /// [`current_dir`](Self::current_dir). fd does that with its first search path, and a linter
    /// might with the directory of its configuration.
    ///
    /// ```
    /// use glob_runtime::{IgnoreOptions, glob};
    ///
    /// let options = IgnoreOptions::ripgrep().overrides(["!/lib.rs"])?;
    /// let count = |options| glob!("lib.rs").walk("src").ignore(options).count();
    /// assert_eq!(count(options.clone()), 1);
    /// assert_eq!(count(options.overrides_dir("src")), 0);
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    pub fn overrides_dir(self, directory: impl AsRef<Path>) -> Self {
        Self { overrides_dir: Some(directory.as_ref().into()), ..self }
    }

    /// Makes the anchors absolute, so that they stay put if the process changes its directory.
    pub(super) fn with_absolute_anchors(mut self) -> Self {
        for anchor in self.overrides_dir.iter_mut().chain([&mut self.current_dir]) {
            if let Ok(absolute) = std::path::absolute(openable(anchor)) {
                *anchor = absolute;
            }
        }
        self
    }
}

#[derive(Clone, Default)]
pub struct OverrideList(pub Overrides);

impl fmt::Debug for OverrideList {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.0.text.lines()).finish()
    }
}
