//! The directories that a walk starts from: its base, and those outside it that patterns name with
//! a leading root, `../` or `~/`.
//!
//! Spelling says nothing of which directory is which, so each `origin` is followed through the file
//! system to a `place`, and roots are known by their real paths. What lies within the base needs no
//! root, as the base's walk is led there. Where one root leads to another, `handover` passes the
//! state on, so an entry is filtered once, by all patterns together, however they spell it.

mod handover;
mod origin;
mod place;
mod root;

use std::collections::BTreeMap;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::{io, iter};

use place::Place;
pub use root::Root;
use root::Spelling;

use super::system::{self, openable};
use super::{WalkError, WalkErrorKind, disk};
use crate::machine::Machine;
use crate::position::filter::Filter;
use crate::position::origin::Origin;
use crate::position::patterns::Patterns;

/// The roots in order of their real paths, and the errors met in finding them.
pub fn find(base: &Path, filter: &Filter) -> (Vec<Root>, Vec<WalkError>) {
    // Each with its index among the exclusions.
    let all =
        || iter::once((None, &filter.selection)).chain((0..).map(Some).zip(&filter.exclusions));
    if all().any(|(_, each)| each.options().separators.is_some_and(|own| own != "/")) {
        return (Vec::new(), vec![WalkError::new(WalkErrorKind::CustomSeparators, base)]);
    }
    let mut finder = Finder::new(base, filter, all().map(|(_, patterns)| patterns.machine()));
    for (exclusion, patterns) in all() {
        Origin::all(&patterns.machine())
            .for_each(|origin| finder.add(&origin, patterns, exclusion));
    }
    let Finder { mut roots, errors, .. } = finder;
    handover::settle(base, &mut roots, filter);
    let kept = roots.into_values().filter(|root| !root.is_excluded(filter));
    (kept.map(|root| root.with_outside_states(filter)).collect(), errors)
}

struct Finder<'a> {
    base: &'a Path,
    filter: &'a Filter,
    /// By real path. One that has none is known by its relative path, and holds no other.
    roots: BTreeMap<PathBuf, Root>,
    /// The base's key among them, unless it is no directory.
    base_key: Option<PathBuf>,
    errors: Vec<WalkError>,
}

impl<'a> Finder<'a> {
    fn new(
        base: &'a Path,
        filter: &'a Filter,
        machines: impl Iterator<Item = Machine<'a>> + Clone,
    ) -> Self {
        let (roots, base_key, errors) = Default::default();
        let mut finder = Self { base, filter, roots, base_key, errors };
        let found = openable(base).metadata().and_then(|metadata| match metadata.is_dir() {
            true => Ok(()),
            false => Err(io::ErrorKind::NotADirectory.into()),
        });
        if let Err(error) = found {
            let own = Vec::from_iter(Origin::all(&filter.selection.machine()));
            let is_needed = own.is_empty() || own.iter().any(Origin::is_relative);
            finder.errors.extend(is_needed.then(|| WalkError::io(error, base)));
            return finder;
        }

        let origins = || machines.clone().flat_map(|machine| Origin::all(&machine));
        let mut root = Root { inside: filter.start(), ..Root::new(base, Path::new(""), filter) };
        root.is_plain = origins().all(|origin| origin.lead.is_empty())
            && machines.clone().all(|machine| machine.is_separator(MAIN_SEPARATOR as u8));
        root.spellings.push(Spelling::default());
        let may_leave = origins().any(|origin| origin.may_leave());
        let key = may_leave.then(|| disk::real_path(base)).flatten().unwrap_or(".".into());
        finder.roots.insert(key.clone(), root);
        finder.base_key = Some(key);
        finder
    }

    /// `exclusion` is the index of `patterns` among the exclusions, if it is one.
    fn add(&mut self, origin: &Origin<'_>, patterns: &Patterns, exclusion: Option<usize>) {
        if origin.is_relative() && self.base_key.is_none() {
            return;
        }
        let home = match origin.home() {
            Ok(home) => home,
            Err(kind) if self.errors.iter().any(|error| error.kind() == kind) => return,
            Err(kind) => return self.errors.push(WalkError::new(kind, self.base)),
        };
        let machine = patterns.machine();
        let added = place::follow(self.base, home, origin.lead, origin.case()).and_then(|places| {
            places.into_iter().try_for_each(|place| {
                let Some((root, route)) = self.root_of(place)? else { return Ok(()) };
                let own = match exclusion {
                    Some(index) => {
                        [&mut root.itself.exclusions[index], &mut root.inside.exclusions[index]]
                    }
                    None => [&mut root.itself.selection, &mut root.inside.selection],
                };
                for (own, added) in own.into_iter().zip(origin.states_by(&machine, &route)) {
                    own.0.extend(added.0);
                }
                if exclusion.is_none() && !origin.lead.is_empty() {
                    root.spellings.push(Spelling { of: route, text: origin.spelling(&machine) });
                }
                Ok(())
            })
        });
        match added {
            // What can't be reached needs no excluding.
            Err(error)
                if exclusion.is_some() && error.kind() == io::ErrorKind::PermissionDenied => {}
            Err(error) if !system::is_absent(&error) => {
                let path = self.base.join(origin.spelling(&machine));
                self.errors.push(WalkError::io(error, path));
            }
            _ => {}
        }
    }

    /// The root that `place` is reached from, and the route to it. `None` if there is no such root.
    fn root_of(
        &mut self,
        Place { start, names }: Place,
    ) -> io::Result<Option<(&mut Root, PathBuf)>> {
        let (key, route) = match &self.base_key {
            Some(base_key) if start.as_os_str().is_empty() => (base_key.clone(), names),
            _ if !system::is_directory(&self.base.join(&start))? => return Ok(None),
            _ => {
                let key = disk::real_path(&self.base.join(&start)).unwrap_or(start.clone());
                match self.within_base(&start, &key) {
                    Some((base_key, route)) => (base_key, route.iter().chain(&names).collect()),
                    None => (key, names),
                }
            }
        };
        let new = || Root::new(self.base, &start, self.filter);
        Ok(Some((self.roots.entry(key).or_insert_with(new), route)))
    }

    /// The base's key and the route from it, if a directory lies below it as spelled or for real.
    fn within_base(&self, spelled: &Path, real: &Path) -> Option<(PathBuf, PathBuf)> {
        let (key, base) = (self.base_key.clone()?, std::path::absolute(openable(self.base)).ok()?);
        let is_plain = |route: &&Path| route.iter().all(|name| name != "..");
        let as_spelled = spelled.strip_prefix(base).ok().filter(is_plain);
        let route = as_spelled.or(real.strip_prefix(&key).ok())?.to_owned();
        Some((key, route))
    }
}
