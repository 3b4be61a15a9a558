//! Says whether a walk would yield a path, from the text of that path alone.

mod by_text;

use std::path::{Path, PathBuf};

use crate::filter::start::{AtDirectory, StartDirectory};
use crate::filter::{Filter, FilterCursor};
use crate::os::case::NATIVE_CASE;
use crate::os::file_type::FileType;
use crate::os::lexical::{Normalizer, below};
use crate::os::resolve::{Lexical, Location};
use crate::program::Program;
use crate::{Glob, GlobSet};

macro_rules! is_match_from {
    ($example:literal) => {
        /// Returns true if `path` matches when the patterns are taken to be relative to the
        /// directory `base`.
        ///
        /// Use this for paths that a watcher, another walker or a command line gives you. They can
        /// be absolute, and can have `./`, `..` and native separators. The answer is whether a walk
        /// from `base` would yield a file at `path`.
        ///
        /// ```
        /// # use glob_runtime::{glob, glob_set};
        #[doc = concat!("let scripts = ", $example, ";")]
        /// assert!(scripts.is_match_from("/site", "/site/src/app.js"));
        /// assert!(!scripts.is_match_from("/site", "/other/src/app.js"));
        /// assert!(scripts.is_match_from(".", "./src/app.js"));
        /// assert!(scripts.is_match_from("site", "site/src/app.js"));
        /// ```
        ///
        /// Spell `path` as you would open it: a relative path starts from the current directory,
        /// and not from `base`. A final separator makes it a directory.
        ///
        /// # Symlinks
        ///
        /// This never looks at the file system, so it doesn't resolve symlinks. Spell `base` in the
        /// way that the paths spell it. If they are real paths, use `base.canonicalize()`.
        ///
        /// # Cost
        ///
        /// This is quickest if `path` is `base` followed by plain names. It then allocates nothing,
        /// unless a pattern starts with `./`, `../` or a root. For most of those patterns the same
        /// holds on Unix, if both paths are absolute. In other cases it may ask the system for the
        /// current directory, on each call. A pattern that was read at run time also allocates its
        /// tables on the first call.
        #[inline]
        #[must_use]
        #[doc(alias = "strip_prefix")]
        pub fn is_match_from(&self, base: impl AsRef<Path>, path: impl AsRef<Path>) -> bool {
            let (base, path) = (base.as_ref(), path.as_ref());
            by_text::is_match(&self.0, base, path)
                .unwrap_or_else(|| is_match_by_cursors(&self.0, base, path))
        }
    };
}

#[cfg(feature = "std")]
impl Glob {
    is_match_from!(r#"glob!("src/*.js")"#);
}

#[cfg(feature = "std")]
impl GlobSet {
    is_match_from!(r#"glob_set!["src/*.js", !"**/*.min.js"]"#);
}

/// Reads `path` from each start directory that holds it, and lets all the cursors decide together.
#[inline(never)]
fn is_match_by_cursors(program: &Program, base: &Path, path: &Path) -> bool {
    if !program.describes_files() {
        return false;
    }
    let filter = Filter::new(program.clone());
    let machine = filter.machine();
    let file_type = match path.as_os_str().as_encoded_bytes().last() {
        Some(&last) if std::path::is_separator(last.into()) => FileType::Directory,
        _ => FileType::File,
    };
    let may_leave_base = StartDirectory::all(&machine).any(|start| start.may_leave_base());
    let normalizer = Normalizer::new([base, path], may_leave_base);
    let base = normalizer.normalize(base);
    let Some(path) = normalizer.normalize(path) else { return false };

    let mut merged = filter.dead();
    let mut read = |mut cursors: AtDirectory<FilterCursor>, names: &Path| {
        // A start directory is no file.
        if file_type.is_file() && names.as_os_str().is_empty() {
            return;
        }
        for name in names {
            filter.read(&cursors.inside, name.as_encoded_bytes(), &mut cursors.itself);
            filter.enter_directory(&cursors.itself, &mut cursors.inside);
        }
        merged.merge(cursors.itself);
    };

    // A walk shows a path outside the base from the nearest anchor. This holds that anchor, and the
    // names from it down to the path.
    let mut nearest: Option<(PathBuf, &Path)> = None;
    for start in StartDirectory::all(&machine) {
        let locations = start.resolve(&Lexical, base.as_deref().unwrap_or("".as_ref()));
        for Location { anchor, names } in locations.unwrap_or_default() {
            let Some(directory) = anchor_path(base.as_deref(), &anchor) else { continue };
            let Some(rest) = below(&path, &directory, NATIVE_CASE) else { continue };
            if nearest.as_ref().is_none_or(|(_, known)| known.iter().count() > rest.iter().count())
            {
                nearest = Some((anchor, rest));
            }
            if let Some(rest) = below(rest, &names, start.case().max(NATIVE_CASE)) {
                let AtDirectory { itself, inside } = start.cursors(&machine);
                read(AtDirectory { itself: itself.into(), inside: inside.into() }, rest);
            }
        }
    }
    let (inside, names) = match (base.and_then(|base| below(&path, &base, NATIVE_CASE)), nearest) {
        (Some(names), _) => (filter.start(), names),
        (None, Some((anchor, names))) => (filter.outside_base(&anchor), names),
        (None, None) => return false,
    };
    read(AtDirectory { itself: filter.dead(), inside }, names);
    filter.is_match(&merged, file_type)
}

/// The normalised path of a [`Location::anchor`]. `None` if that needs the base, which is unknown.
fn anchor_path(base: Option<&Path>, anchor: &Path) -> Option<PathBuf> {
    if anchor.has_root() {
        return Some(anchor.to_owned());
    }
    let mut directory = base?.to_owned();
    for _parent in anchor {
        directory.pop();
    }
    Some(directory)
}
