//! Passes the state of each root to those that it leads to, and makes it leave them out.
//!
//! A root leads to those below it, and to any that its patterns reach by naming a link, or by a
//! name that the file system takes for another.

use std::collections::{BTreeMap, BTreeSet};
use std::mem;
use std::path::{Component, Path, PathBuf};

use glob_layout::walk::Case;

use super::root::Root;
use crate::FileType;
use crate::machine::Machine;
use crate::position::filter::Filter;
use crate::position::literals::{Literals, wanted};
use crate::position::states::States;
use crate::walk::{disk, system};

type Roots = BTreeMap<PathBuf, Root>;

struct Way {
    /// The names that the patterns read on it.
    route: PathBuf,
    /// The key of the root that it ends at.
    to: PathBuf,
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Below,
    /// As the base was given, through a link. Exclusions hold along it, but it selects nothing.
    AsGiven,
    /// Spelled out by an including member of the selection.
    Selected,
    /// Spelled out by any other member.
    Excluded,
}

/// Links can lead up as well as down, so it goes on until no root gains anything.
pub fn settle(base: &Path, roots: &mut Roots, filter: &Filter) {
    for root in roots.values_mut() {
        filter.tidy(&mut root.itself);
        filter.tidy(&mut root.inside);
    }
    let mut pending = BTreeSet::from_iter(roots.keys().cloned());
    while let Some(key) = pending.pop_first() {
        let outer = roots[&key].clone();
        if outer.is_base() || !key.is_absolute() {
            continue;
        }
        let mut finder =
            WayFinder { base, roots, filter, key: &key, outer: &outer, ways: Vec::new() };
        finder.find();
        for way in finder.ways {
            if matches!(way.kind, Kind::Below | Kind::Selected) {
                let left_out = outer.path.join(&way.route).into();
                roots.entry(key.clone()).and_modify(|outer| outer.nested.push(left_out));
            }
            if roots.get_mut(&way.to).is_some_and(|inner| hand_over(&outer, &way, inner, filter)) {
                pending.insert(way.to);
            }
        }
    }
}

/// Returns whether `inner` has changed.
fn hand_over(outer: &Root, way: &Way, inner: &mut Root, filter: &Filter) -> bool {
    let (mut itself, mut inside) = (filter.dead(), outer.inside.clone());
    if matches!(way.kind, Kind::AsGiven | Kind::Excluded) {
        let selection = mem::take(&mut inside.selection);
        inside.outside.0.extend(selection.0);
    }
    let mut is_blocked = outer.is_excluded(filter);
    for name in &way.route {
        // This tests the name before. The last is the root, whose own members have a say too.
        is_blocked |= filter.is_excluded(&itself, FileType::Directory);
        filter.read(&inside, name.as_encoded_bytes(), &mut itself);
        filter.descend(&itself, &mut inside);
    }
    if is_blocked {
        let cuts_off = matches!(way.kind, Kind::Below | Kind::AsGiven);
        return cuts_off && !mem::replace(&mut inner.is_cut_off, true);
    }

    let before = (inner.itself.clone(), inner.inside.clone());
    inner.itself.merge(itself);
    inner.inside.merge(inside);
    filter.tidy(&mut inner.itself);
    filter.tidy(&mut inner.inside);
    let joiner = filter.selection.machine().joiner();
    inner
        .spellings
        .extend(outer.spellings.iter().filter_map(|own| own.handed_down(&way.route, joiner)));
    (&before.0, &before.1) != (&inner.itself, &inner.inside)
}

struct WayFinder<'a> {
    base: &'a Path,
    roots: &'a mut Roots,
    filter: &'a Filter,
    /// The root that the ways start from, and its key.
    outer: &'a Root,
    key: &'a Path,
    ways: Vec<Way>,
}

/// A directory that literals have led to.
struct Stop {
    /// As the patterns spell it, and as it is listed.
    route: PathBuf,
    listed: PathBuf,
    real: PathBuf,
    states: States,
}

impl WayFinder<'_> {
    fn find(&mut self) {
        let below = self.roots.keys().filter(|key| *key != self.key);
        self.ways = topmost(below, self.key, Path::new(""), Kind::Below);
        self.ways.extend(self.as_given());
        let (filter, inside) = (self.filter, &self.outer.inside);
        self.explore(&filter.selection.machine(), &inside.selection, Kind::Selected);
        let own = (filter.selection.machine(), &inside.outside);
        for (machine, states) in filter.exclusions_in(inside).chain([own]) {
            self.explore(&machine, states, Kind::Excluded);
        }
    }

    fn as_given(&self) -> Option<Way> {
        let (to, _) = self.roots.iter().find(|(_, root)| root.is_base())?;
        let given = std::path::absolute(system::openable(self.base)).ok()?;
        let route = given.strip_prefix(&self.outer.relative).ok()?;
        let is_plain = route.components().all(|each| matches!(each, Component::Normal(_)));
        let way = Way { route: route.to_owned(), to: to.clone(), kind: Kind::AsGiven };
        (is_plain && self.key.join(route) != *to).then_some(way)
    }

    /// Goes down the directories that `states` spell out, as far as another root.
    fn explore(&mut self, machine: &Machine<'_>, states: &States, kind: Kind) {
        let (route, listed) = Default::default();
        let mut stops = vec![Stop { route, listed, real: self.key.into(), states: states.clone() }];
        while let Some(stop) = stops.pop() {
            let literal = stop.states.0.iter().filter(|state| state.is_literal());
            let literal = States(literal.cloned().collect());
            for (name, case) in Literals::of(machine, &literal.0).of_entries() {
                // Most names are of files, and aren't worth asking about.
                if read(machine, &literal, Path::new(&name)).0.is_empty() {
                    continue;
                }
                for listed in disk::entries_named(&stop.real, &name, case).unwrap_or_default() {
                    let spelled = if case == Case::Insensitive { &listed } else { &name };
                    let next = Stop {
                        states: read(machine, &literal, Path::new(spelled)),
                        route: stop.route.join(spelled),
                        listed: stop.listed.join(&listed),
                        real: stop.real.join(&listed),
                    };
                    let selects = wanted(machine, &next.states).next().is_some();
                    stops.extend(self.arrive(next, if selects { kind } else { Kind::Excluded }));
                }
            }
        }
    }

    /// Notes the ways that `stop` opens, and returns it if it is still in this root.
    fn arrive(&mut self, mut stop: Stop, kind: Kind) -> Option<Stop> {
        let is_link = stop.real.is_symlink();
        if is_link || stop.real.file_name().is_some_and(system::may_be_a_short_name) {
            stop.real = disk::real_path(&stop.real)?;
            if let Some(long) = stop.real.file_name().filter(|_| !is_link) {
                stop.listed.set_file_name(long);
            }
        }
        let is_in_base =
            self.roots.iter().any(|(key, root)| root.is_base() && stop.real.starts_with(key));
        if stop.route != stop.listed && !is_in_base && stop.real.is_dir() {
            // No listing has this name, so only a root of its own gets there.
            let root = Root::new(self.base, &self.outer.relative.join(&stop.listed), self.filter);
            let depth = self.outer.depth + stop.listed.iter().count();
            self.roots.entry(stop.real.clone()).or_insert(Root { depth, ..root });
            if !is_link {
                self.ways.push(Way {
                    route: stop.listed.clone(),
                    to: stop.real.clone(),
                    kind: Kind::Below,
                });
            }
        }
        if is_link || stop.route != stop.listed {
            self.ways.extend(topmost(self.roots.keys(), &stop.real, &stop.route, kind));
        }
        (!is_in_base && !self.roots.contains_key(&stop.real)).then_some(stop)
    }
}

/// The states inside the directory `name`.
fn read(machine: &Machine<'_>, states: &States, name: &Path) -> States {
    let (mut itself, mut inside) = (States::default(), States::default());
    itself.read(machine, states, name.as_os_str().as_encoded_bytes());
    inside.read(machine, &itself, &[machine.joiner()]);
    inside
}

/// The ways to those of the sorted `keys` that are at or below `real`, and below no other.
fn topmost<'a>(
    keys: impl Iterator<Item = &'a PathBuf>,
    real: &Path,
    route: &Path,
    kind: Kind,
) -> Vec<Way> {
    let mut ways: Vec<Way> = Vec::new();
    for key in keys {
        if let Ok(rest) = key.strip_prefix(real)
            && ways.last().is_none_or(|last| !key.starts_with(&last.to))
        {
            ways.push(Way { route: route.iter().chain(rest).collect(), to: key.clone(), kind });
        }
    }
    ways
}
