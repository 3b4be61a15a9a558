//! The directories that a walk starts from: its base, and those that patterns name with a leading
//! `/`, `./`, `../` or `~/`.
//!
//! Each directory is walked from the nearest site at or above it. A site takes over the threads of
//! the site around it, which in turn leaves it out, so an entry is judged once, by all patterns
//! together, however they spell it.

use std::borrow::ToOwned;
use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::path::{Component, MAIN_SEPARATOR, Path, PathBuf};
use std::string::ToString;
use std::vec::Vec;
use std::{fs, io};

use glob_layout::machine::{ABSENT, Origin};
use glob_layout::words::Words;

use super::rules::Rules;
use super::{WalkError, WalkErrorKind};
use crate::home;
use crate::machine::Machine;
use crate::position::state::State;
use crate::position::threads::{Role, Sources, Thread, Tried, Verdict, tidy};

#[derive(Default)]
pub struct Site {
    pub path: PathBuf,
    /// Where an entry's relative path starts in its path.
    pub relative_start: usize,
    pub depth: usize,
    /// The threads that judge the directory itself, and those at the start of a name in it.
    pub arrival: Vec<Thread>,
    pub inside: Vec<Thread>,
    /// The paths of the sites within this one.
    pub inner: Vec<OsString>,
    /// How the patterns that select spell the directory, with a separator after it unless empty.
    pub spellings: Vec<OsString>,
    /// Whether the patterns, as they are, match the relative paths of the entries.
    pub is_plain: bool,
    is_excluded: bool,
}

/// Each origin of `machine`, with its spelling.
fn origins<'a>(machine: &Machine<'a>) -> impl Iterator<Item = (Origin, &'a str)> + use<'a> {
    let mut table = machine.tables.origins;
    std::iter::from_fn(move || {
        let (header, rest) = table.split_at_checked(4 * Origin::WORDS)?;
        let (origin, spelling) = (Origin::read(Words::new(header).row(0)), rest);
        table = &rest[origin.spelling_bytes as usize..];
        Some((origin, str::from_utf8(&spelling[..origin.spelling_bytes as usize]).ok()?))
    })
}

/// The sites in order of their resolved paths, and the errors met in finding them.
pub fn find(base: &Path, rules: &Rules) -> (Vec<Site>, Vec<WalkError>) {
    let mut errors = Vec::new();
    match place(base, &rules.sources, &mut errors) {
        Ok(sites) => (join(sites, &rules.sources), errors),
        Err(error) => (Vec::new(), std::vec![error]),
    }
}

/// The path to open for `path`, which may be empty.
pub fn openable(path: &Path) -> &Path {
    if path.as_os_str().is_empty() { ".".as_ref() } else { path }
}

/// `path`, ready for a name to be appended.
pub fn with_separator(path: &Path) -> OsString {
    if path.as_os_str().is_empty() { OsString::new() } else { path.join("").into() }
}

/// Each site with its own patterns' threads, by its resolved path.
fn place(
    base: &Path,
    sources: &Sources,
    errors: &mut Vec<WalkError>,
) -> Result<BTreeMap<PathBuf, Site>, WalkError> {
    if sources.0.iter().any(|source| source.options().separators.is_some_and(|own| own != "/")) {
        return Err(WalkError::new(WalkErrorKind::CustomSeparators, base));
    }
    let at_base = |error| WalkError::io(error, base);
    if !fs::metadata(openable(base)).map_err(at_base)?.is_dir() {
        return Err(at_base(io::ErrorKind::NotADirectory.into()));
    }
    let machines = || sources.0.iter().map(|source| source.machine());
    let is_spelled = machines().flat_map(|m| origins(&m)).any(|origin| !origin.1.is_empty());
    let resolved_base = match is_spelled {
        true => resolve(&std::path::absolute(openable(base)).map_err(at_base)?),
        false => PathBuf::new(),
    };

    let mut site = new_site(base, Path::new(""), sources);
    site.is_plain = !is_spelled && machines().all(|m| m.is_separator(MAIN_SEPARATOR as u8));
    site.spellings.push(OsString::new());
    for source in 0..sources.0.len() {
        sources.stepper((source, Role::Full), &mut site.inside, |stepper| stepper.start());
    }
    let mut sites = BTreeMap::from([(resolved_base.clone(), site)]);

    let mut report = |kind| {
        if errors.iter().all(|error| error.kind() != kind) {
            errors.push(WalkError::new(kind, base));
        }
    };
    for (source, machine) in machines().enumerate() {
        for (origin, written) in origins(&machine) {
            let mut spelling = OsString::new();
            if origin.kind == Origin::UNLISTED {
                report(WalkErrorKind::TooManyStarts);
                continue;
            } else if origin.kind == Origin::IN_HOME {
                let Some(home) = home::directory() else {
                    report(WalkErrorKind::NoHome);
                    continue;
                };
                spelling.push(if home.parent().is_some() { home } else { Path::new("") });
            }
            let mut path = spelling.clone();
            path.push(written);
            spelling.push(written.replace('/', &char::from(machine.joiner()).to_string()));

            let resolved = resolve(&resolved_base.join(&path));
            let relative = match resolved.strip_prefix(&resolved_base) {
                Ok(within) => within.to_owned(),
                Err(_) if Path::new(&path).has_root() => resolved.clone(),
                Err(_) => resolve(path.as_ref()),
            };
            let site = sites.entry(resolved).or_insert_with(|| new_site(base, &relative, sources));
            if origin.node != ABSENT {
                sources
                    .stepper((source, Role::Full), &mut site.inside, |s| s.enter(origin.node, b""));
            }
            let itself = |member| Thread { source, role: Role::Full, state: State::InName(member) };
            site.arrival.extend((origin.itself != ABSENT).then(|| itself(origin.itself)));
            site.spellings.extend((source == 0 && !spelling.is_empty()).then_some(spelling));
        }
    }
    Ok(sites)
}

fn new_site(base: &Path, relative: &Path, sources: &Sources) -> Site {
    let mut site = Site {
        path: if relative.as_os_str().is_empty() { base.to_owned() } else { base.join(relative) },
        relative_start: if relative.has_root() { 0 } else { with_separator(base).len() },
        ..Site::default()
    };
    if !relative.has_root() && !relative.starts_with("..") {
        site.depth = relative.components().count();
        return site;
    }
    // Exclusions see a path outside the base as its entries show it, so `**/tmp` holds there too.
    // A `..` is no hidden name, so it reads as one that only a bare wildcard can match.
    let mut threads = Vec::new();
    for source in 0..sources.0.len() {
        sources.stepper((source, Role::Outside), &mut threads, |stepper| stepper.start());
    }
    for component in relative.components() {
        let name = match component {
            Component::RootDir => OsStr::new(""),
            Component::ParentDir => OsStr::new("\0"),
            _ => component.as_os_str(),
        };
        sources.read(&threads, name.as_encoded_bytes(), &mut site.inside);
        sources.descend(&site.inside, &mut threads);
    }
    site.inside = threads;
    site
}

/// Hands each site the threads of the nearest site around it.
fn join(sites: BTreeMap<PathBuf, Site>, sources: &Sources) -> Vec<Site> {
    let mut joined: Vec<(PathBuf, Site)> = Vec::new();
    for (resolved, mut site) in sites {
        let mut around = joined.iter_mut().rev();
        let nearest = around.find_map(|(at, outer)| Some((resolved.strip_prefix(at).ok()?, outer)));
        if let Some((route, outer)) = nearest {
            outer.inner.push(outer.path.join(route).into());
            inherit(&mut site, outer, route, sources);
        }
        tidy(&mut site.arrival);
        tidy(&mut site.inside);
        site.is_excluded |= sources.verdict(&site.arrival, Tried::AsDirectory) == Verdict::Excluded;
        joined.push((resolved, site));
    }
    joined.into_iter().map(|(_, site)| site).filter(|site| !site.is_excluded).collect()
}

fn inherit(site: &mut Site, outer: &Site, route: &Path, sources: &Sources) {
    let mut inside = outer.inside.clone();
    inside.retain(|thread| thread.role == Role::Full);
    let mut arrival = Vec::new();
    let mut spelled_route = OsString::new();
    site.is_excluded = outer.is_excluded;
    for name in route {
        // This judges the name before. The last is the site, whose own members have a say too.
        site.is_excluded |= sources.verdict(&arrival, Tried::AsDirectory) == Verdict::Excluded;
        sources.read(&inside, name.as_encoded_bytes(), &mut arrival);
        sources.descend(&arrival, &mut inside);
        spelled_route.push(name);
        spelled_route.push(char::from(sources.0[0].machine().joiner()).to_string());
    }
    site.arrival.append(&mut arrival);
    site.inside.append(&mut inside);
    site.spellings.extend(outer.spellings.iter().cloned().map(|mut spelling| {
        spelling.push(&spelled_route);
        spelling
    }));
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
