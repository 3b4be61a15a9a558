//! Answers `is_match_from` with the program's own `is_match`, for paths that are spelled plainly.
//!
//! The path is spelled again as each start directory's members would spell it. From the base
//! `/site/src`, the path `/site/lib/a.c` is `../lib/a.c` for the members that start with `../`, and
//! it stays as it is for those that start with `/`.

use std::ffi::OsStr;
use std::path::Path;

use glob_layout::program::Decision;

use crate::filter::start::StartDirectory;
use crate::matching::candidate::PathKind;
use crate::matching::machine::{Batch, Machine};
use crate::os::lexical;
use crate::program::Program;

/// The longest path that is spelled again. It is built on the stack.
const MAX_SPELLED: usize = 256;

/// `None` if the text of the paths isn't plain enough, so that cursors must decide.
#[inline]
pub fn is_match(program: &Program, base: &Path, path: &Path) -> Option<bool> {
    let machine = program.machine();
    if program.custom_separators().is_some() || !machine.is_separator(b'/') {
        return None;
    }
    if StartDirectory::all(&machine).all(|start| start.is_base()) {
        return Some(matches(program, lexical::plainly_below(base, path)?.as_encoded_bytes()));
    }
    from_each_start(program, &machine, base, path)
}

#[inline]
fn matches(program: &Program, text: &[u8]) -> bool {
    program.is_match(program.kind(), PathKind::of(OsStr::new("")), text)
}

#[inline(never)]
fn from_each_start(
    program: &Program,
    machine: &Machine<'_>,
    base: &Path,
    path: &Path,
) -> Option<bool> {
    // The machine reads parts of the path below, so it must split names where the system does.
    if program.decision() != Decision::LastMember || machine.is_separator(b'\\') != cfg!(windows) {
        return None;
    }
    let has_exclusions = !machine.tables.exclusions.is_empty();
    let has_one_start = !has_exclusions && StartDirectory::all(machine).nth(1).is_none();
    let may_leave_base = StartDirectory::all(machine).any(|start| start.may_leave_base());
    let paths = match may_leave_base {
        true => Paths::absolute(base, path)?,
        false => Paths::InBase(lexical::plainly_below(base, path)?.as_encoded_bytes()),
    };

    let mut last = None;
    let mut buffer = [0; MAX_SPELLED];
    for start in StartDirectory::all(machine).filter(|start| !start.is_base()) {
        let spelling = start.spelling_from_base()?;
        let (Some(rest), Some(node)) = (paths.below(Levels::of(spelling)?), start.node()) else {
            continue;
        };
        let spelled = buffer.get_mut(..spelling.len() + rest.len())?;
        spelled[..spelling.len()].copy_from_slice(spelling);
        spelled[spelling.len()..].copy_from_slice(rest);
        if has_one_start {
            return Some(matches(program, spelled));
        }
        // The wildcards of other members can match the dots of a spelling, so the whole program can
        // only rule a path out. The trie leads from `node` to just the members that start here.
        if any_member_matches(program, has_exclusions, spelled) {
            last = last.max(machine.last_from(node, rest));
        }
    }

    match paths.below(Levels::Up(0)) {
        Some(rest) if !has_exclusions => return Some(last.is_some() || matches(program, rest)),
        Some(rest) if any_member_matches(program, has_exclusions, rest) => {
            last = last.max(machine.last(rest));
        }
        // Exclusions that start in the base also apply outside it, in a way that only cursors know.
        None if has_exclusions && last.is_some() => return None,
        _ => {}
    }
    Some(last.is_some_and(|member| !machine.is_exclusion(member as usize)))
}

fn any_member_matches(program: &Program, has_exclusions: bool, text: &[u8]) -> bool {
    if !has_exclusions {
        return matches(program, text);
    }
    let mut batch = Batch::from(0);
    program.fill(PathKind::of(OsStr::new("")), text, &mut batch);
    !batch.members().is_empty()
}

/// Where a start directory is.
#[derive(Clone, Copy)]
enum Levels {
    /// This many levels above the base.
    Up(usize),
    Root,
}

impl Levels {
    /// `None` unless the spelling is `/`, or is made of `./` and `../` alone.
    fn of(mut spelling: &[u8]) -> Option<Self> {
        if spelling == b"/" {
            return Some(Self::Root);
        }
        let mut levels = 0;
        loop {
            (levels, spelling) = match spelling {
                [] => return Some(Self::Up(levels)),
                [b'.', b'/', rest @ ..] => (levels, rest),
                [b'.', b'.', b'/', rest @ ..] => (levels + 1, rest),
                _ => return None,
            };
        }
    }
}

/// The base and the path, which hold only plain names.
enum Paths<'a> {
    /// The part of the path below the base. No start directory is outside the base.
    InBase(&'a [u8]),
    /// Both start with `/`, except that the root as a base is empty.
    Absolute { base: &'a [u8], path: &'a [u8] },
}

impl<'a> Paths<'a> {
    /// `None` on Windows, where one directory has too many spellings.
    fn absolute(base: &'a Path, path: &'a Path) -> Option<Self> {
        let [base, path] = [base, path].map(|path| path.as_os_str().as_encoded_bytes());
        let is_plain = |text: &[u8]| text.strip_prefix(b"/").is_some_and(lexical::are_plain_names);
        let trimmed = base.strip_suffix(b"/").unwrap_or(base);
        (!cfg!(windows) && (base == b"/" || is_plain(trimmed)) && is_plain(path))
            .then_some(Self::Absolute { base: trimmed, path })
    }

    /// The part of the path below a directory, or `None` if the path is not below it.
    fn below(&self, levels: Levels) -> Option<&'a [u8]> {
        match (self, levels) {
            (Self::InBase(rest), _) => Some(rest),
            (Self::Absolute { path, .. }, Levels::Root) => Some(&path[1..]),
            (&Self::Absolute { mut base, path }, Levels::Up(levels)) => {
                for _ in 0..levels {
                    base = &base[..base.iter().rposition(|&byte| byte == b'/').unwrap_or(0)];
                }
                path.strip_prefix(base)?.strip_prefix(b"/")
            }
        }
    }
}
