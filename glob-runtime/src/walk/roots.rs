//! The directories that a walk starts from: its base, and those that patterns name with a leading
//! `/`, `./`, `../` or `~/`.
//!
//! Each directory is walked from the nearest root at or above it. A root takes over the state of
//! the root around it, which in turn leaves it out, so an entry is filtered once, by all patterns
//! together, however they spell it.

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::path::{Component, MAIN_SEPARATOR, Path, PathBuf};
use std::{fs, io, iter, mem};

use glob_layout::machine::{ABSENT, Origin};
use glob_layout::words::Words;

use super::{WalkError, WalkErrorKind};
use crate::machine::Machine;
use crate::position::filter::{Filter, FilterState};
use crate::position::state::State;
use crate::{FileType, home};

#[derive(Default)]
pub struct Root {
    pub path: PathBuf,
    /// Where an entry's relative path starts in its path.
    pub relative_start: usize,
    pub depth: usize,
    /// The filter's state at the directory itself, and at the start of a name in it.
    pub itself: FilterState,
    pub inside: FilterState,
    /// The paths of the roots within this one.
    pub nested: Vec<OsString>,
    /// How the selection spells the directory, with a separator after it unless empty.
    pub spellings: Vec<OsString>,
    /// Whether the patterns, as they are, match the relative paths of the entries.
    pub is_plain: bool,
    /// Its path from the base, if it lies outside.
    outside: Option<PathBuf>,
    is_excluded: bool,
}

/// The roots in order of their resolved paths, and the errors met in finding them.
pub fn find(base: &Path, filter: &Filter) -> (Vec<Root>, Vec<WalkError>) {
    let mut errors = Vec::new();
    match locate(base, filter, &mut errors) {
        Ok(roots) => (join(roots, filter), errors),
        Err(error) => (Vec::new(), vec![error]),
    }
}

/// Each origin of `machine`, with its spelling.
fn origins<'a>(machine: &Machine<'a>) -> impl Iterator<Item = (Origin, &'a str)> + use<'a> {
    let mut table = machine.tables.origins;
    iter::from_fn(move || {
        let (header, rest) = table.split_at_checked(4 * Origin::WORDS)?;
        let (origin, spelling) = (Origin::read(Words::new(header).row(0)), rest);
        table = &rest[origin.spelling_bytes as usize..];
        Some((origin, str::from_utf8(&spelling[..origin.spelling_bytes as usize]).ok()?))
    })
}

/// The path to open for `path`, which may be empty.
pub fn openable(path: &Path) -> &Path {
    if path.as_os_str().is_empty() { ".".as_ref() } else { path }
}

/// `path`, ready for a name to be appended.
pub fn with_separator(path: &Path) -> OsString {
    if path.as_os_str().is_empty() { OsString::new() } else { path.join("").into() }
}

/// Each root with the states of the members that start there, by its resolved path.
fn locate(
    base: &Path,
    filter: &Filter,
    errors: &mut Vec<WalkError>,
) -> Result<BTreeMap<PathBuf, Root>, WalkError> {
    // Each with its index among the exclusions.
    let all =
        || iter::once((None, &filter.selection)).chain((0..).map(Some).zip(&filter.exclusions));
    if all().any(|(_, each)| each.options().separators.is_some_and(|own| own != "/")) {
        return Err(WalkError::new(WalkErrorKind::CustomSeparators, base));
    }
    let at_base = |error| WalkError::io(error, base);
    if !fs::metadata(openable(base)).map_err(at_base)?.is_dir() {
        return Err(at_base(io::ErrorKind::NotADirectory.into()));
    }
    let machines = || all().map(|(_, each)| each.machine());
    let is_spelled = machines().flat_map(|m| origins(&m)).any(|(_, written)| !written.is_empty());
    let resolved_base = match is_spelled {
        true => resolve(&std::path::absolute(openable(base)).map_err(at_base)?),
        false => PathBuf::new(),
    };

    let mut root = Root { inside: filter.start(), ..Root::new(base, Path::new(""), filter) };
    root.is_plain = !is_spelled && machines().all(|m| m.is_separator(MAIN_SEPARATOR as u8));
    root.spellings.push(OsString::new());
    let mut roots = BTreeMap::from([(resolved_base.clone(), root)]);

    for (exclusion, patterns) in all() {
        let machine = patterns.machine();
        for (origin, written) in origins(&machine) {
            let start = match origin.kind {
                Origin::FROM_BASE => Ok(Path::new("")),
                Origin::IN_HOME => home::directory().ok_or(WalkErrorKind::NoHome),
                _ => Err(WalkErrorKind::TooManyStarts),
            };
            let mut spelling = match start {
                Ok(start) => {
                    OsString::from(if start.parent().is_some() { start } else { Path::new("") })
                }
                Err(kind) if errors.iter().any(|error| error.kind() == kind) => continue,
                Err(kind) => {
                    errors.push(WalkError::new(kind, base));
                    continue;
                }
            };
            let mut path = spelling.clone();
            path.push(written);
            spelling.push(written.replace('/', &char::from(machine.joiner()).to_string()));

            let resolved = resolve(&resolved_base.join(&path));
            let relative = match resolved.strip_prefix(&resolved_base) {
                Ok(within) => within.to_owned(),
                Err(_) if Path::new(&path).has_root() => resolved.clone(),
                Err(_) => resolve(path.as_ref()),
            };
            let root = roots.entry(resolved).or_insert_with(|| Root::new(base, &relative, filter));
            let (itself, inside) = match exclusion {
                Some(index) => {
                    (&mut root.itself.exclusions[index], &mut root.inside.exclusions[index])
                }
                None => {
                    root.spellings.extend(Some(spelling).filter(|text| !text.is_empty()));
                    (&mut root.itself.selection, &mut root.inside.selection)
                }
            };
            if origin.node != ABSENT {
                inside.stepper(&machine).enter(origin.node, b"");
            }
            itself.0.extend((origin.itself != ABSENT).then_some(State::InName(origin.itself)));
        }
    }
    Ok(roots)
}

/// Hands each root the state of the nearest root around it.
fn join(roots: BTreeMap<PathBuf, Root>, filter: &Filter) -> Vec<Root> {
    let mut joined: Vec<(PathBuf, Root)> = Vec::new();
    for (resolved, mut root) in roots {
        let mut around = joined.iter_mut().rev();
        let nearest = around.find_map(|(at, outer)| Some((resolved.strip_prefix(at).ok()?, outer)));
        if let Some((route, outer)) = nearest {
            outer.nested.push(outer.path.join(route).into());
            root.inherit(outer, route, filter);
        }
        filter.tidy(&mut root.itself);
        root.is_excluded |= filter.is_excluded(&root.itself, FileType::Directory);
        joined.push((resolved, root));
    }
    let kept = joined.into_iter().map(|(_, root)| root).filter(|root| !root.is_excluded);
    kept.map(|root| root.with_outside_states(filter)).collect()
}

impl Root {
    fn new(base: &Path, relative: &Path, filter: &Filter) -> Self {
        let is_outside = relative.has_root() || relative.starts_with("..");
        Self {
            path: if relative.as_os_str().is_empty() {
                base.to_owned()
            } else {
                base.join(relative)
            },
            relative_start: if relative.has_root() { 0 } else { with_separator(base).len() },
            depth: if is_outside { 0 } else { relative.components().count() },
            itself: filter.dead(),
            inside: filter.dead(),
            outside: is_outside.then(|| relative.to_owned()),
            ..Self::default()
        }
    }

    fn inherit(&mut self, outer: &Self, route: &Path, filter: &Filter) {
        let (mut itself, mut inside) = (filter.dead(), outer.inside.clone());
        let mut spelled_route = OsString::new();
        self.is_excluded = outer.is_excluded;
        for name in route {
            // This tests the name before. The last is the root, whose own members have a say too.
            self.is_excluded |= filter.is_excluded(&itself, FileType::Directory);
            filter.read(&inside, name.as_encoded_bytes(), &mut itself);
            filter.descend(&itself, &mut inside);
            spelled_route.push(name);
            spelled_route.push(char::from(filter.selection.machine().joiner()).to_string());
        }
        self.itself.merge(itself);
        self.inside.merge(inside);
        self.spellings.extend(outer.spellings.iter().cloned().map(|mut spelling| {
            spelling.push(&spelled_route);
            spelling
        }));
    }

    /// Exclusions see a path outside the base as its entries show it, so `**/tmp` holds there too.
    fn with_outside_states(mut self, filter: &Filter) -> Self {
        if let Some(relative) = &self.outside {
            let (mut inside, mut itself) = (filter.start(), filter.dead());
            mem::swap(&mut inside.selection, &mut inside.outside);
            for component in relative.components() {
                // A `..` is no hidden name, so it reads as one that only a bare wildcard can match.
                let name = match component {
                    Component::RootDir => OsStr::new(""),
                    Component::ParentDir => OsStr::new("\0"),
                    _ => component.as_os_str(),
                };
                filter.read(&inside, name.as_encoded_bytes(), &mut itself);
                filter.descend(&itself, &mut inside);
            }
            self.inside.merge(inside);
        }
        filter.tidy(&mut self.inside);
        self
    }
}

/// `path` without `.`, and with each `..` taking away the name before it, if there is one.
fn resolve(path: &Path) -> PathBuf {
    let mut resolved = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if resolved.file_name().is_some() => _ = resolved.pop(),
            Component::ParentDir if resolved.has_root() => {}
            _ => resolved.push(component),
        }
    }
    resolved
}
