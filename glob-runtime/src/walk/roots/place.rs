//! Follows a member's lead through the file system, as the system would in opening it.

use std::io;
use std::path::{Component, MAIN_SEPARATOR_STR, Path, PathBuf, Prefix};

use glob_layout::walk::Case;

use crate::walk::{disk, system};

/// A directory, in the form that a pattern with no dots among its names would give it.
#[derive(Clone, Default)]
pub struct Place {
    /// Empty for the base. Otherwise it is some `..`, a root, or the home directory or one above.
    pub start: PathBuf,
    /// From there on, as they are listed.
    pub names: PathBuf,
}

/// Each directory that `lead` names. There can be several only if it ignores case.
pub fn follow(base: &Path, home: Option<&Path>, lead: &str, case: Case) -> io::Result<Vec<Place>> {
    let lead = if home.is_some() { lead.trim_start_matches('/') } else { lead };
    let lead = PathBuf::from(lead.replace('/', MAIN_SEPARATOR_STR));
    let start = match home {
        Some(home) => home.to_owned(),
        None => root(base, &lead)?,
    };
    let mut places = vec![Place { start, ..Place::default() }];
    for component in lead.components() {
        for place in std::mem::take(&mut places) {
            match component {
                Component::Normal(name) => {
                    let found = disk::entries_named(&place.path(base), name, case)?;
                    let below = |name| Place { names: place.names.join(name), ..place.clone() };
                    places.extend(found.into_iter().map(below));
                }
                Component::ParentDir => places.extend(place.parent(base)?),
                _ => places.push(place),
            }
        }
    }
    Ok(places)
}

/// The root that `lead` starts with, or nothing. On Windows a bare one is on the base's drive.
fn root(base: &Path, lead: &Path) -> io::Result<PathBuf> {
    let prefix = match lead.components().next() {
        Some(Component::Prefix(prefix)) => prefix.as_os_str().to_owned(),
        Some(Component::RootDir) if lead.as_os_str().as_encoded_bytes().starts_with(br"\\") => {
            let cause = "a pattern that starts with `//` must spell out a server and a share";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
        }
        Some(Component::RootDir) => {
            match std::path::absolute(base.join(MAIN_SEPARATOR_STR))?.components().next() {
                Some(Component::Prefix(prefix)) => match prefix.kind() {
                    Prefix::VerbatimDisk(letter) => format!("{}:", char::from(letter)).into(),
                    _ => prefix.as_os_str().to_owned(),
                },
                _ => Default::default(),
            }
        }
        _ => return Ok(PathBuf::new()),
    };
    Ok(Path::new(&prefix).join(MAIN_SEPARATOR_STR))
}

impl Place {
    fn path(&self, base: &Path) -> PathBuf {
        let mut path = base.to_owned();
        path.extend([&self.start, &self.names].into_iter().filter(|part| *part != Path::new("")));
        path
    }

    /// Where `..` leads from here, if this is a directory.
    fn parent(mut self, base: &Path) -> io::Result<Option<Self>> {
        let path = self.path(base);
        if !system::is_directory(&path)? {
            return Ok(None);
        }
        let is_named = self.names.file_name().or(self.start.file_name()).is_some();
        if is_named && system::DOTS_FOLLOW_LINKS && path.is_symlink() {
            let real = |path| disk::real_path(path).ok_or(io::ErrorKind::NotFound);
            let target = real(&path)?;
            let parent = target.parent().unwrap_or(&target);
            return Ok(Some(match self.start.has_root() {
                true => Self { start: "/".into(), ..Self::between("/".as_ref(), parent) },
                false => Self::between(&real(base)?, parent),
            }));
        }
        match (self.names.pop(), self.start.has_root()) {
            (true, _) => {}
            (false, true) => _ = self.start.pop(),
            (false, false) => self.start.push(Component::ParentDir),
        }
        Ok(Some(self))
    }

    /// The way from one real path to another.
    fn between(from: &Path, to: &Path) -> Self {
        let shared = from.iter().zip(to).take_while(|(left, right)| left == right).count();
        let start = from.iter().skip(shared).map(|_| Component::ParentDir).collect();
        Self { start, names: to.iter().skip(shared).collect() }
    }
}
