//! Finds the directory that text such as `../lib/./` names, as the system would in opening it.
//!
//! There is one resolver, and it is given a [`FileSystem`] to ask. On the real one, `a/..` names
//! nothing if `a` is missing, and the parent of the target if `a` is a symlink.

use std::ffi::{OsStr, OsString};
use std::io;
use std::path::{Component, MAIN_SEPARATOR_STR, Path, PathBuf, Prefix};

use glob_layout::walk::Case;

#[cfg(feature = "walk")]
use super::{address, canonical, path_rules};

/// A directory, written with no `.` and with `..` only at its start.
#[derive(Clone, Default)]
pub struct Location {
    /// Empty for the base. Otherwise some `..`, a root, or the home directory or one above it.
    pub anchor: PathBuf,
    /// The names from `anchor` down, as they are listed.
    pub names: PathBuf,
}

pub trait FileSystem {
    /// The entries of `directory` that `name` refers to.
    fn entries_named(
        &self,
        base: &Path,
        directory: &Location,
        name: &OsStr,
        case: Case,
    ) -> io::Result<Vec<OsString>>;

    /// Where `..` leads from `location`. `None` if that is no directory.
    fn parent(&self, base: &Path, location: Location) -> io::Result<Option<Location>>;
}

/// Each directory that `spelling` names, counted from `home` if that is given and else from `base`.
pub fn resolve(
    file_system: &impl FileSystem,
    base: &Path,
    home: Option<&Path>,
    spelling: &str,
    case: Case,
) -> io::Result<Vec<Location>> {
    let spelling = if home.is_some() { spelling.trim_start_matches('/') } else { spelling };
    let path = PathBuf::from(spelling.replace('/', MAIN_SEPARATOR_STR));
    let anchor = match home {
        Some(home) => home.to_owned(),
        None => root(base, &path)?,
    };
    let mut locations = vec![Location { anchor, names: PathBuf::new() }];
    for component in path.components() {
        for location in std::mem::take(&mut locations) {
            match component {
                Component::Normal(name) => {
                    for name in file_system.entries_named(base, &location, name, case)? {
                        let names = location.names.join(name);
                        locations.push(Location { anchor: location.anchor.clone(), names });
                    }
                }
                Component::ParentDir => locations.extend(file_system.parent(base, location)?),
                _ => locations.push(location),
            }
        }
    }
    Ok(locations)
}

/// The root that `path` starts with, or the empty path. On Windows, a root without a drive is on
/// the base's drive.
fn root(base: &Path, path: &Path) -> io::Result<PathBuf> {
    let prefix = match path.components().next() {
        Some(Component::Prefix(prefix)) => prefix.as_os_str().to_owned(),
        Some(Component::RootDir) if !cfg!(windows) => OsString::new(),
        Some(Component::RootDir) if path.as_os_str().as_encoded_bytes().starts_with(br"\\") => {
            let cause = "a pattern that starts with `//` must spell out a server and a share";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
        }
        Some(Component::RootDir) => {
            match std::path::absolute(base.join(MAIN_SEPARATOR_STR))?.components().next() {
                Some(Component::Prefix(prefix)) => match prefix.kind() {
                    Prefix::VerbatimDisk(letter) => format!("{}:", char::from(letter)).into(),
                    _ => prefix.as_os_str().to_owned(),
                },
                _ => OsString::new(),
            }
        }
        _ => return Ok(PathBuf::new()),
    };
    Ok(Path::new(&prefix).join(MAIN_SEPARATOR_STR))
}

/// A file system that has every directory and no symlink. It makes no system call.
pub struct Lexical;

impl FileSystem for Lexical {
    fn entries_named(
        &self,
        _: &Path,
        _: &Location,
        name: &OsStr,
        _: Case,
    ) -> io::Result<Vec<OsString>> {
        Ok(vec![name.to_owned()])
    }

    fn parent(&self, _: &Path, mut location: Location) -> io::Result<Option<Location>> {
        if !location.names.pop() {
            if location.anchor.has_root() {
                location.anchor.pop();
            } else {
                location.anchor.push(Component::ParentDir);
            }
        }
        Ok(Some(location))
    }
}

/// The real file system.
#[cfg(feature = "walk")]
pub struct Disk;

#[cfg(feature = "walk")]
impl FileSystem for Disk {
    fn entries_named(
        &self,
        base: &Path,
        directory: &Location,
        name: &OsStr,
        case: Case,
    ) -> io::Result<Vec<OsString>> {
        canonical::entries_named(&directory.path(base), name, case)
    }

    fn parent(&self, base: &Path, location: Location) -> io::Result<Option<Location>> {
        let path = location.path(base);
        if !address::is_directory(&path)? {
            return Ok(None);
        }
        let ends_in_a_name = location.names.file_name().or(location.anchor.file_name()).is_some();
        if !(ends_in_a_name && path_rules::DOTS_FOLLOW_SYMLINKS && path.is_symlink()) {
            return Lexical.parent(base, location);
        }
        let real_path = |path| canonical::real_path(path).ok_or(io::ErrorKind::NotFound);
        let target = real_path(&path)?;
        let parent = target.parent().unwrap_or(&target);
        Ok(Some(if location.anchor.has_root() {
            Location { anchor: "/".into(), ..Location::between("/".as_ref(), parent) }
        } else {
            Location::between(&real_path(base)?, parent)
        }))
    }
}

#[cfg(feature = "walk")]
impl Location {
    fn path(&self, base: &Path) -> PathBuf {
        let mut path = base.to_owned();
        path.extend([&self.anchor, &self.names].into_iter().filter(|part| *part != Path::new("")));
        path
    }

    /// `to`, as seen from `from`. Both are real paths.
    fn between(from: &Path, to: &Path) -> Self {
        let shared = from.iter().zip(to).take_while(|(left, right)| left == right).count();
        let anchor = from.iter().skip(shared).map(|_| Component::ParentDir).collect();
        Self { anchor, names: to.iter().skip(shared).collect() }
    }
}
