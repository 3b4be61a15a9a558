//! Finds the roots of a walk: the directories that each get a walker of their own.
//!
//! The base is a root. So is each directory outside the base that a pattern starts from, which is
//! `/`, the home directory, or a directory that its `..`s climb out to. Two spellings can name one
//! directory, so roots are known by their real paths. A start directory further down from one of
//! these, as in `a/./*` or `../a/./*`, needs no root of its own: a [`PathToStart`] leads the root's
//! walker to it.
//!
//! Take a walk of `{src,../lib}/**` from the base `/p/lib`. The file `src/a.c` is also
//! `../lib/src/a.c`, so it matches both branches. It must be yielded once.
//!
//! 1. The branch `src/**` starts in the base, and `../lib/**` in `..`. So the roots are `/p/lib` and
//!    `/p`, each with cursors for the branch that starts there. The cursor `itself` has read the root's
//!    name, and says whether the root matches. The cursor `inside` has read the separator too.
//! 2. `/p/lib` lies inside `/p`. So `handover` moves a copy of the outer cursor over `lib/`, merges
//!    it into the base's cursor, and adds `lib` to the outer root's [`Root::skipped`].
//! 3. Only the base's walker lists `/p/lib`. Its cursor has both branches, so each file is tested
//!    once, and is shown by its path from the base.
//!
//! The roots of different bases can overlap too. `walk/overlap.rs` deals with that.

mod handover;
mod root;

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::sync::Arc;
use std::{io, iter};

use glob_layout::walk::{Case, Symlinks};
pub use root::Root;
use root::Spelling;

use crate::filter::start::{AtDirectory, StartDirectory, Unresolved};
use crate::filter::{Filter, Part};
use crate::matching::cursor::{Cursor, PathToStart, State};
use crate::matching::machine::Machine;
use crate::os::address::Address;
use crate::os::error::{WalkError, WalkErrorKind};
use crate::os::path_rules::{openable, push_names};
use crate::os::resolve::{Disk, Location};
use crate::os::{address, canonical, home, io_error};
use crate::program::Program;

/// The roots, and the errors that were met in finding them. Directories are in order of their real
/// paths.
pub fn find(base: &Path, filter: &Filter) -> (Vec<Root>, Vec<WalkError>) {
    if let Err(error) = check_separators(base, filter) {
        return (Vec::new(), vec![error]);
    }
    let checked = check_base(base, filter);
    if checked.is_err()
        && let Ok(file_type) = Address::Path(base).file_type(Symlinks::Followed)
        && let (Some(directory), Some(name)) = (base.parent(), base.file_name())
    {
        // A base that is a file is matched as it would be in a walk of its directory.
        let (mut directory_roots, _) = find_from(directory, Ok(Base::Directory), filter);
        let base_index = directory_roots.iter().position(Root::is_base);
        let file = base_index.map(|index| directory_roots.remove(index));
        // Absolute patterns need no base, so they still have their own roots.
        let (mut roots, errors) = find_from(base, Ok(Base::Unused), filter);
        roots.retain(Root::has_selection);
        if !roots.is_empty() {
            skip_file(&mut roots, directory, name, &directory_roots);
        }
        roots.extend(file.map(|root| root.into_file(base, name, file_type, filter)));
        return (roots, errors);
    }
    find_from(base, checked, filter)
}

/// Makes each of `roots` skip the file `name` in `directory`, because that file has a root of its own.
///
/// `directory_roots` are the roots that a walk of `directory` would have, apart from its base. Their
/// skipped paths show every path by which a pattern reaches `directory`, such as one through a symlink.
fn skip_file(roots: &mut [Root], directory: &Path, name: &OsStr, directory_roots: &[Root]) {
    let Some(real_directory) = canonical::real_path(directory) else { return };
    let is_alias = |path: &PathBuf| canonical::real_path(path).as_ref() == Some(&real_directory);
    let skipped = directory_roots.iter().flat_map(|root| &root.skipped).map(PathBuf::from);
    let aliases = Vec::from_iter(skipped.filter(is_alias));
    let names = canonical::entries_named(directory, name, Case::Sensitive).unwrap_or_default();
    for root in roots {
        let direct = canonical::real_path(&root.path).and_then(|real_root| {
            Some(root.path.join(real_directory.strip_prefix(real_root).ok()?))
        });
        for path in direct.iter().chain(&aliases) {
            root.skipped.extend(names.iter().map(|name| path.join(name).into()));
        }
    }
}

/// `checked` is the result of [`check_base`].
fn find_from(
    base: &Path,
    checked: Result<Base, WalkError>,
    filter: &Filter,
) -> (Vec<Root>, Vec<WalkError>) {
    let mut finder =
        Finder { base, filter, roots: BTreeMap::new(), base_key: None, errors: Vec::new() };
    match checked {
        Ok(Base::Directory) => finder.add_base(),
        Ok(Base::Unused) => {}
        Err(error) => finder.errors.push(error),
    }
    for (part, machine) in machines(filter) {
        for start in StartDirectory::all(&machine) {
            finder.add_start(&start, &machine, part);
        }
    }
    let Finder { mut roots, errors, .. } = finder;
    handover::merge_overlapping(base, &mut roots, filter);
    let kept = roots.into_values().filter(|root| !root.is_excluded(filter));
    (kept.map(|root| root.with_outside_cursors(filter)).collect(), errors)
}

/// Fails if some pattern doesn't describe files.
pub fn check_separators(base: &Path, filter: &Filter) -> Result<(), WalkError> {
    let mut programs = iter::once(&filter.selection).chain(&filter.exclusions);
    if !programs.all(Program::describes_files) {
        return Err(WalkError::new(WalkErrorKind::CustomSeparators, base));
    }
    Ok(())
}

pub enum Base {
    Directory,
    /// The base is no directory, but every member of the selection is absolute.
    Unused,
}

/// Fails if the selection needs the base, and that is no directory.
pub fn check_base(base: &Path, filter: &Filter) -> Result<Base, WalkError> {
    let error = match openable(base).metadata() {
        Ok(metadata) if metadata.is_dir() => return Ok(Base::Directory),
        Ok(_) => io::ErrorKind::NotADirectory.into(),
        Err(error) => error,
    };
    let mut starts = StartDirectory::all(&filter.machine()).peekable();
    if starts.peek().is_none() || starts.any(|start| start.is_relative()) {
        return Err(WalkError::io(error, base));
    }
    Ok(Base::Unused)
}

fn machines(filter: &Filter) -> impl Iterator<Item = (Part, Machine<'_>)> {
    let exclusions = filter.exclusions.iter().enumerate();
    let exclusions = exclusions.map(|(index, program)| (Part::Exclusion(index), program.machine()));
    iter::once((Part::Selection, filter.machine())).chain(exclusions)
}

struct Finder<'a> {
    base: &'a Path,
    filter: &'a Filter,
    /// The key is a root's real path. Where that isn't known or needed, it is a relative path, and
    /// the root is then taken to hold no other.
    roots: BTreeMap<PathBuf, Root>,
    /// `None` if the base is no directory.
    base_key: Option<PathBuf>,
    errors: Vec<WalkError>,
}

impl Finder<'_> {
    fn add_base(&mut self) {
        let mut root = Root::new(self.base, Path::new(""), self.filter);
        root.cursors.inside = self.filter.start();
        root.spellings.push(Spelling::default());
        root.matches_relative_paths = true;
        let mut may_leave_base = false;
        for (_, machine) in machines(self.filter) {
            root.matches_relative_paths &= machine.is_separator(MAIN_SEPARATOR as u8);
            for start in StartDirectory::all(&machine) {
                root.matches_relative_paths &= start.spelling().is_empty();
                may_leave_base |= start.may_leave_base();
            }
        }
        // A real path takes system calls to find, and only matters if there can be other roots.
        let real_path = if may_leave_base { canonical::real_path(self.base) } else { None };
        let key = real_path.unwrap_or(".".into());
        self.roots.insert(key.clone(), root);
        self.base_key = Some(key);
    }

    fn add_start(&mut self, start: &StartDirectory<'_>, machine: &Machine<'_>, part: Part) {
        if start.is_relative() && self.base_key.is_none() {
            return;
        }
        let added = start.resolve(&Disk, self.base).and_then(|locations| {
            let add = |location| self.add_location(location, start, machine, part);
            locations.into_iter().try_for_each(add).map_err(Unresolved::Io)
        });
        let kind = match added {
            Ok(()) => return,
            Err(Unresolved::NoHome) => WalkErrorKind::NoHome,
            Err(Unresolved::Unlisted) => WalkErrorKind::TooManyStarts,
            Err(Unresolved::Io(error)) => {
                // A directory that can't be reached needs no excluding.
                let is_denied = error.kind() == io::ErrorKind::PermissionDenied;
                if !(io_error::is_absent(&error) || (is_denied && part != Part::Selection)) {
                    let path = self.base.join(as_matched(start, machine));
                    self.errors.push(WalkError::io(error, path));
                }
                return;
            }
        };
        if self.errors.iter().all(|error| error.kind() != kind) {
            self.errors.push(WalkError::new(kind, self.base));
        }
    }

    /// Makes the members of `start` begin at `location`.
    fn add_location(
        &mut self,
        location: Location,
        start: &StartDirectory<'_>,
        machine: &Machine<'_>,
        part: Part,
    ) -> io::Result<()> {
        let Some((root, names)) = self.root_of(location)? else { return Ok(()) };
        let AtDirectory { itself, inside } = cursors_at_root(start, machine, &names);
        root.cursors.itself.part_mut(part).states.extend(itself.states);
        root.cursors.inside.part_mut(part).states.extend(inside.states);
        if part == Part::Selection && !start.spelling().is_empty() {
            root.spellings.push(Spelling { directory: names, text: as_matched(start, machine) });
        }
        Ok(())
    }

    /// The root that `location` lies in, and the names from that root down to it. `None` if the
    /// location's anchor is no directory.
    fn root_of(&mut self, location: Location) -> io::Result<Option<(&mut Root, PathBuf)>> {
        let Location { anchor, names } = location;
        let (key, names) = match &self.base_key {
            Some(base_key) if anchor.as_os_str().is_empty() => (base_key.clone(), names),
            _ if !address::is_directory(&self.base.join(&anchor))? => return Ok(None),
            _ => {
                let key = canonical::real_path(&self.base.join(&anchor)).unwrap_or(anchor.clone());
                match self.within_base(&anchor, &key) {
                    Some((base_key, above)) => (base_key, above.iter().chain(&names).collect()),
                    None => (key, names),
                }
            }
        };
        let new_root = || Root::new(self.base, &anchor, self.filter);
        Ok(Some((self.roots.entry(key).or_insert_with(new_root), names)))
    }

    /// If a directory lies in the base, as it is spelled or by its real path: the base's key, and the
    /// names from the base down to the directory.
    fn within_base(&self, spelled: &Path, real: &Path) -> Option<(PathBuf, PathBuf)> {
        let key = self.base_key.clone()?;
        let base = std::path::absolute(openable(self.base)).ok()?;
        let stays_below = |names: &&Path| names.iter().all(|name| name != "..");
        let as_spelled = spelled.strip_prefix(base).ok().filter(stays_below);
        let names = as_spelled.or(real.strip_prefix(&key).ok())?.to_owned();
        Some((key, names))
    }
}

/// The cursors that a root needs for the members of `start`, if `names` lead from it to that directory.
fn cursors_at_root(
    start: &StartDirectory<'_>,
    machine: &Machine<'_>,
    names: &Path,
) -> AtDirectory<Cursor> {
    if names.as_os_str().is_empty() {
        return start.cursors(machine);
    }
    let cursor = |named_by| {
        let mut path = PathToStart::new(names, machine.joiner());
        path.node = start.node();
        path.itself = start.matching_member();
        path.named_by = named_by;
        Cursor::from(State::ToStart(Arc::new(path), 0))
    };
    let last_inclusion = cursor(None).reach(machine).include.checked_sub(1);
    AtDirectory { itself: Cursor::default(), inside: cursor(last_inclusion) }
}

/// The text that the members match for `start`, with a separator after it.
fn as_matched(start: &StartDirectory<'_>, machine: &Machine<'_>) -> OsString {
    let mut text = OsString::new();
    // The spelling starts with a separator, which is all there is to a home directory of `/`.
    if start.is_in_home() {
        text.extend(home::directory().filter(|home| home.parent().is_some()).map(Path::as_os_str));
    }
    push_names(&mut text, start.spelling().split_terminator('/').map(OsStr::new), machine.joiner());
    text
}
