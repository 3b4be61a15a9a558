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

/// Which ignore files and rules apply, for [`Walk::ignore`](crate::Walk::ignore) and
/// [`Ignores::new`](crate::Ignores::new).
///
/// Start from the tool whose rules your users know, [`git`](Self::git) or
/// [`ripgrep`](Self::ripgrep), and then pass on your own flags. The manual
/// [compares the two](manual/gitignore/index.html#git-or-ripgrep).
///
/// ```
/// use glob_runtime::{IgnoreOptions, glob};
///
/// let root = example::git_repository(["src/lib.rs", "src/old.rs", "target/out.rs"])
///     .with_file(".gitignore", "/target\n")
///     .with_file(".lintignore", "old.rs\n");
///
/// let options = IgnoreOptions::ripgrep().file_name(".lintignore");
/// let walk = glob!("**/*.rs").walk(&root).ignore(options);
/// assert_eq!(example::paths(walk), ["src/lib.rs"]);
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
#[doc(alias = "WalkBuilder", alias = "standard_filters")]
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
    /// Returns options that ignore what git ignores.
    ///
    /// A walk then yields what `git ls-files --others --exclude-standard` would with an empty
    /// index. Hidden files are kept, and `.gitignore` files count even outside a repository.
    ///
    /// ```
    /// # use glob_runtime::{IgnoreOptions, glob};
    /// let root = example::tree([".ci/test.sh", "build/run.sh"]).with_file(".gitignore", "build/\n");
    ///
    /// let walk = glob!("**/*.sh").walk(&root).ignore(IgnoreOptions::git());
    /// assert_eq!(example::paths(walk), [".ci/test.sh"]);
    /// ```
    ///
    /// Ignore files have git's syntax, and aren't read if they are symlinks. Below the base,
    /// `.git`, pipes, sockets and devices are always left out. If the base of a walk is ignored,
    /// nothing is found.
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

    /// Returns options that ignore what ripgrep, fd and the `ignore` crate's `WalkBuilder` do.
    ///
    /// Hidden entries are ignored, `.ignore` files are read, and `.gitignore` files count only
    /// inside a repository.
    ///
    /// ```
    /// # use glob_runtime::{IgnoreOptions, glob};
    /// let root = example::tree(["run.sh", ".ci/test.sh", "old.sh"]).with_file(".ignore", "old.*\n");
    ///
    /// let walk = glob!("**/*.sh").walk(&root).ignore(IgnoreOptions::ripgrep());
    /// assert_eq!(example::paths(walk), ["run.sh"]);
    /// ```
    ///
    /// Ignore files have globset's syntax, which includes `{a,b}`, and can be symlinks. `.git` is
    /// just a hidden directory. The base of a walk is never ignored, whatever the rules say.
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

    /// Sets whether hidden entries are ignored. This is off in `git()`, and on in `ripgrep()`.
    ///
    /// An entry is hidden if its name starts with a dot, or on Windows if it has the hidden
    /// attribute. A rule such as `!/.github/` still keeps a hidden entry.
    ///
    /// ```
    /// # use glob_runtime::{IgnoreOptions, glob};
    /// let root = example::tree([".ci/test.sh"]);
    /// let count = |options| glob!("**/*.sh").walk(&root).ignore(options).count();
    ///
    /// assert_eq!(count(IgnoreOptions::ripgrep()), 0);
    /// assert_eq!(count(IgnoreOptions::ripgrep().hidden(false)), 1);
    /// ```
    pub fn hidden(self, ignore: bool) -> Self {
        Self { hidden: ignore, ..self }
    }

    /// Sets whether the ignore files in the directories above the base are read. This is on in both
    /// presets.
    ///
    /// `git()` reads them up to the top of the work tree, and `ripgrep()` up to the root.
    ///
    /// ```
    /// # use glob_runtime::{IgnoreOptions, glob};
    /// let root = example::git_repository(["src/gen.rs"]).with_file(".gitignore", "gen.rs\n");
    /// let count = |options| glob!("*.rs").walk(root.join("src")).ignore(options).count();
    ///
    /// assert_eq!(count(IgnoreOptions::git()), 0);
    /// assert_eq!(count(IgnoreOptions::git().parents(false)), 1);
    /// ```
    ///
    /// With this off, a base is still known to be in a repository that starts above it, but that
    /// repository's `info/exclude` isn't read.
    pub fn parents(self, read: bool) -> Self {
        Self { parents: read, ..self }
    }

    /// Sets whether git's ignore files apply only inside a repository. This is off in `git()`, and
    /// on in `ripgrep()`.
    ///
    /// ```
    /// # use glob_runtime::{IgnoreOptions, glob};
    /// let root = example::tree(["gen.rs"]).with_file(".gitignore", "gen.rs\n");
    /// let count = |options| glob!("*.rs").walk(&root).ignore(options).count();
    ///
    /// assert_eq!(count(IgnoreOptions::ripgrep()), 1);
    /// assert_eq!(count(IgnoreOptions::ripgrep().require_git(false)), 0);
    /// ```
    ///
    /// For `ripgrep()`, any `.git` or `.jj` marks a repository. If this option is turned off there,
    /// repositories have no boundaries either, so a `.gitignore` above a repository applies inside
    /// it.
    pub fn require_git(self, require: bool) -> Self {
        Self { require_git: require, ..self }
    }

    /// Sets whether `.gitignore` files are read. This is on in both presets.
    ///
    /// ```
    /// # use glob_runtime::{IgnoreOptions, glob};
    /// let root = example::git_repository(["gen.rs"]).with_file(".gitignore", "gen.rs\n");
    /// let count = |options| glob!("*.rs").walk(&root).ignore(options).count();
    ///
    /// assert_eq!(count(IgnoreOptions::git()), 0);
    /// assert_eq!(count(IgnoreOptions::git().git_ignore(false)), 1);
    /// ```
    pub fn git_ignore(self, read: bool) -> Self {
        Self { git_ignore: read, ..self }
    }

    /// Sets whether git's global ignore file is read. This is on in both presets.
    ///
    /// That file is the one that `core.excludesFile` names, or else usually `~/.config/git/ignore`.
    ///
    /// ```
    /// # use glob_runtime::{IgnoreOptions, glob};
    /// let root = example::git_repository(["gen.rs"])
    ///     .with_file(".git/config", "[core]\nexcludesFile = excludes.txt\n")
    ///     .with_file("excludes.txt", "gen.rs\n");
    /// let count = |options| glob!("*.rs").walk(&root).ignore(options).count();
    ///
    /// assert_eq!(count(IgnoreOptions::git()), 0);
    /// assert_eq!(count(IgnoreOptions::git().git_global(false)), 1);
    /// ```
    ///
    /// `git()` anchors its rules at the top of each work tree. `ripgrep()` anchors them at
    /// [`current_dir`](Self::current_dir), and doesn't let a repository name another file.
    pub fn git_global(self, read: bool) -> Self {
        Self { git_global: read, ..self }
    }

    /// Sets whether a repository's `.git/info/exclude` is read. This is on in both presets.
    ///
    /// ```
    /// # use glob_runtime::{IgnoreOptions, glob};
    /// let root = example::git_repository(["gen.rs"]).with_file(".git/info/exclude", "gen.rs\n");
    /// let count = |options| glob!("*.rs").walk(&root).ignore(options).count();
    ///
    /// assert_eq!(count(IgnoreOptions::git()), 0);
    /// assert_eq!(count(IgnoreOptions::git().git_exclude(false)), 1);
    /// ```
    pub fn git_exclude(self, read: bool) -> Self {
        Self { git_exclude: read, ..self }
    }

    /// Sets whether `.ignore` files are read. This is off in `git()`, and on in `ripgrep()`.
    ///
    /// ```
    /// # use glob_runtime::{IgnoreOptions, glob};
    /// let root = example::tree(["gen.rs"]).with_file(".ignore", "gen.rs\n");
    /// let count = |options| glob!("*.rs").walk(&root).ignore(options).count();
    ///
    /// assert_eq!(count(IgnoreOptions::git()), 1);
    /// assert_eq!(count(IgnoreOptions::git().dot_ignore(true)), 0);
    /// ```
    pub fn dot_ignore(self, read: bool) -> Self {
        Self { dot_ignore: read, ..self }
    }

    /// Sets whether the rules in ignore files match ASCII letters in either case.
    ///
    /// By default `git()` follows each repository's `core.ignoreCase`, and `ripgrep()` respects
    /// case. [`overrides`](Self::overrides) and the rules of [`file`](Self::file) always respect
    /// case.
    ///
    /// ```
    /// # use glob_runtime::{IgnoreOptions, glob};
    /// let root = example::tree(["GEN.rs"]).with_file(".ignore", "gen.rs\n");
    /// let count = |options| glob!("*.rs").walk(&root).ignore(options).count();
    ///
    /// assert_eq!(count(IgnoreOptions::ripgrep()), 1);
    /// assert_eq!(count(IgnoreOptions::ripgrep().ignore_case(true)), 0);
    /// ```
    #[doc(alias = "ignore_case_insensitive")]
    pub fn ignore_case(self, ignore: bool) -> Self {
        Self { case: Some(if ignore { Case::Insensitive } else { Case::Sensitive }), ..self }
    }

    /// Reads the file of this name in each directory as an ignore file, such as your tool's
    /// `.lintignore`.
    ///
    /// Each call adds a name, whose rules take precedence over those of the earlier names in the
    /// same directory.
    ///
    /// ```
    /// # use glob_runtime::{IgnoreOptions, glob};
    /// let root = example::tree(["src/lib.rs", "src/old.rs"]).with_file("src/.lintignore", "old.rs\n");
    ///
    /// let walk = glob!("**/*.rs").walk(&root).ignore(IgnoreOptions::git().file_name(".lintignore"));
    /// assert_eq!(example::paths(walk), ["src/lib.rs"]);
    /// ```
    ///
    /// The name is joined to the path of each directory, so it can be `.config/ignore`. An absolute
    /// path would be read again for every directory, with its rules anchored there, and with no
    /// error if the file is missing. For one file at a known path, use [`file`](Self::file).
    #[doc(alias = "add_custom_ignore_filename")]
    pub fn file_name(mut self, name: impl AsRef<Path>) -> Self {
        self.file_names.push(name.as_ref().into());
        self
    }

    /// Reads the rules in the one file at `path`, as ripgrep's `--ignore-file` does.
    ///
    /// The rules are anchored at [`current_dir`](Self::current_dir), wherever the file is. Each
    /// call adds a file, which takes precedence over the earlier ones. All other ignore files take
    /// precedence over these. The file can be a pipe, which is read only once.
    ///
    /// ```
    /// # use glob_runtime::{IgnoreOptions, glob};
    /// let root = example::tree(["lib.rs", "old.rs"]).with_file("config/skip.txt", "old.rs\n");
    ///
    /// let options = IgnoreOptions::git().file(root.join("config/skip.txt"));
    /// assert_eq!(example::paths(glob!("*.rs").walk(&root).ignore(options)), ["lib.rs"]);
    /// ```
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

    /// Adds patterns that take precedence over every ignore file, as ripgrep's `--glob` does.
    ///
    /// They have the syntax of ripgrep's ignore files in both presets, but `!` means the opposite:
    /// `*.rs` keeps what it matches, and `!vendor` ignores it. The last pattern that matches
    /// decides. If any pattern has no `!`, then files that match no pattern are ignored.
    ///
    /// ```
    /// # use glob_runtime::{IgnoreOptions, glob};
    /// let root = example::tree(["src/main.c", "src/notes.md", "vendor/zlib.c"]);
    ///
    /// let options = IgnoreOptions::ripgrep().overrides(["*.{c,h}", "!vendor"])?;
    /// let walk = glob!("**").walk(&root).ignore(options).files_only(true);
    /// assert_eq!(example::paths(walk), ["src/main.c"]);
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    ///
    /// Each call adds to the earlier patterns. They are anchored at
    /// [`current_dir`](Self::current_dir), unless [`overrides_dir`](Self::overrides_dir) is set.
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

    /// Sets the directory that [`overrides`](Self::overrides) and the rules of [`file`](Self::file)
    /// are anchored at.
    ///
    /// `/target` then means `target` in that directory. The default is the process's current
    /// directory.
    ///
    /// ```
    /// # use glob_runtime::{IgnoreOptions, glob};
    /// let root = example::tree(["gen.rs", "src/gen.rs"]);
    ///
    /// let options = IgnoreOptions::ripgrep().overrides(["!/gen.rs"])?.current_dir(&root);
    /// assert_eq!(example::paths(glob!("**/*.rs").walk(&root).ignore(options)), ["src/gen.rs"]);
    /// # Ok::<(), glob_runtime::Error>(())
    /// ```
    ///
    /// An entry in that directory is matched by its path from there, however the base is spelled.
    /// Any other entry is matched by its whole path, as the walk spells it. This option doesn't
    /// change where a relative base or a relative `file` is found.
    pub fn current_dir(self, directory: impl AsRef<Path>) -> Self {
        Self { current_dir: directory.as_ref().into(), ..self }
    }

    /// Sets the directory that the [`overrides`](Self::overrides) alone are anchored at, in place
    /// of [`current_dir`](Self::current_dir).
    ///
    /// fd does that with its first search path, and a linter might with the directory of its
    /// configuration.
    ///
    /// ```
    /// # use glob_runtime::{IgnoreOptions, glob};
    /// let root = example::tree(["gen.rs", "src/gen.rs"]);
    ///
    /// let options = IgnoreOptions::ripgrep().overrides(["!/gen.rs"])?.overrides_dir(root.join("src"));
    /// assert_eq!(example::paths(glob!("**/*.rs").walk(&root).ignore(options)), ["gen.rs"]);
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
