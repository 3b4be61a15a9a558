//! What a walk would say of a path, from its spelling alone.
//!
//! This is `walk/roots` for a file system that has every directory and no link.

pub mod spelling;

use std::path::{Component, Path, PathBuf};

use glob_layout::machine as layout;

use crate::file_type::FileType;
use crate::machine::Machine;
use crate::position::filter::{Filter, FilterState};
use crate::position::origin::Origin;
use crate::position::patterns::Patterns;
use crate::{Glob, GlobSet, home};
use spelling::{NATIVE_CASE, Resolver, below};

macro_rules! is_match_from {
    ($variant:ident) => {
        /// Whether a walk from `base` would yield a file at `path`, with no look at the file system.
        ///
        /// `path` is what you would open: absolute or from the working directory, as an entry's
        /// `path` is, and with any `./`, `..` and native separators. One that ends in a separator
        /// is taken for a directory. Links aren't known, so spell `base` as the paths spell it.
        ///
        /// If `path` is `base` and then plain names, and no pattern starts with a root or dots, this
        /// allocates nothing. Otherwise it may ask for the working directory, unless both are absolute.
        ///
        /// ```
        /// let sources = glob_runtime::glob!("src/*.js");
        /// assert!(sources.is_match_from(".", "./src/a.js"));
        /// assert!(sources.is_match_from("/site", "/site/src/a.js"));
        /// assert!(!sources.is_match_from("/site", "/other/src/a.js"));
        /// ```
        #[inline]
        #[must_use]
        pub fn is_match_from(&self, base: impl AsRef<Path>, path: impl AsRef<Path>) -> bool {
            let (base, path, separators) = (base.as_ref(), path.as_ref(), self.custom_separators());
            if separators.is_none()
                && is_plain(&self.machine())
                && let Some(relative) = spelling::plainly_below(base, path)
            {
                return self.is_match(relative);
            }
            separators.is_none_or(|own| own == "/")
                && is_found(Patterns::$variant(self.clone()), base, path)
        }
    };
}

impl Glob {
    is_match_from!(Glob);
}

impl GlobSet {
    is_match_from!(Set);
}

/// Whether the patterns, as they are, match a path from the base.
#[inline]
fn is_plain(machine: &Machine<'_>) -> bool {
    machine.is_separator(b'/') && Origin::all(machine).all(|origin| origin.lead.is_empty())
}

#[inline(never)]
fn is_found(patterns: Patterns, base: &Path, path: &Path) -> bool {
    let filter = Filter::new(patterns);
    let machine = filter.selection.machine();
    let last = path.as_os_str().as_encoded_bytes().last();
    let file_type = match last.is_some_and(|&last| std::path::is_separator(last.into())) {
        true => FileType::Directory,
        false => FileType::File,
    };
    let resolver = Resolver::new([base, path], Origin::all(&machine).any(|own| own.may_leave()));
    let (base, Some(path)) = (resolver.resolve(base), resolver.resolve(path)) else { return false };

    let mut found = filter.dead();
    let mut read = |states, names: &Path| {
        // A directory that a pattern starts from is no file.
        if file_type.is_dir() || !names.as_os_str().is_empty() {
            let [itself, _] = filter.read_names(states, names);
            found.merge(itself);
        }
    };
    // Outside the base, the directory that the path is shown from: the nearest that a lead starts in.
    let mut shown_from: Option<(&Path, PathBuf)> = None;
    for origin in Origin::all(&machine) {
        let Some(place) = Place::of(&origin, base.as_deref()) else { continue };
        let Some(rest) = below(&path, &place.start, NATIVE_CASE) else { continue };
        if shown_from.as_ref().is_none_or(|(known, _)| known.iter().count() > rest.iter().count()) {
            shown_from = Some((rest, place.shown));
        }
        if let Some(rest) = below(rest, &place.names, origin.case().max(NATIVE_CASE)) {
            let state = |selection| FilterState { selection, ..filter.dead() };
            read(origin.states(&machine).map(state), rest);
        }
    }
    match (base.and_then(|base| below(&path, &base, NATIVE_CASE)), shown_from) {
        (Some(names), _) => read([filter.dead(), filter.start()], names),
        (None, Some((names, shown))) => read([filter.dead(), filter.outside(&shown)], names),
        (None, None) => {}
    }
    filter.is_match(&found, file_type)
}

/// The directory that a lead names.
struct Place {
    /// The base, the home directory or a root, or what the lead's `..` come to above those.
    start: PathBuf,
    /// How entries spell `start`.
    shown: PathBuf,
    names: PathBuf,
}

impl Place {
    fn of(origin: &Origin<'_>, base: Option<&Path>) -> Option<Self> {
        let lead = Path::new(origin.lead);
        let is_root =
            |own: &Component<'_>| matches!(own, Component::Prefix(_) | Component::RootDir);
        let start = match origin.row.kind {
            layout::Origin::IN_HOME => home::directory()?.to_owned(),
            layout::Origin::UNLISTED => return None,
            _ if origin.is_relative() => base?.to_owned(),
            // On Windows a bare root is on the base's drive.
            _ => {
                let root = PathBuf::from_iter(lead.components().take_while(is_root));
                base.unwrap_or("".as_ref()).join(root).join(std::path::MAIN_SEPARATOR_STR)
            }
        };
        let (mut start, mut names, mut above) = (start, PathBuf::new(), PathBuf::new());
        for component in lead.components() {
            match component {
                Component::Normal(name) => names.push(name),
                Component::ParentDir if !names.pop() => {
                    start.pop();
                    above.push(component);
                }
                _ => {}
            }
        }
        Some(Self { shown: if origin.is_relative() { above } else { start.clone() }, start, names })
    }
}
