//! One directory on the way down: its handle, and the names in it that wait their turn.

use std::ffi::{OsStr, OsString};
use std::io;
use std::string::String;
use std::vec::Vec;

use walkdir::cursor::{Dir, ReadDir, ReadDirBuffer};

use super::FileType;
use super::judge::{Finding, Judge, Place};
use super::rules::Rules;
use super::system::{self, Identity};

pub struct Frame {
    pub handle: Handle,
    pub place: Place,
    /// Known for each frame that has been closed, and for all when links are followed.
    pub identity: Option<Identity>,
    /// Taken from the end.
    pub waiting: Vec<Child>,
}

pub enum Handle {
    Listing(ReadDir),
    /// A listing that is over.
    Listed(ReadDir),
    Open(Dir),
    /// To stay under the limit on open files.
    Closed,
}

pub struct Child {
    pub name: OsString,
    pub finding: Finding,
}

/// What reading on in a listing came to.
pub enum Read {
    /// The judge's current path is a result with nothing below it.
    Leaf(FileType),
    /// There is no more, or enough children wait.
    Paused,
}

/// How far to read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    /// To the next leaf. Directories wait, but only so many, so memory stays flat.
    Stream,
    /// To the end, with every finding made to wait.
    Gather,
}

const MOST_WAITING: usize = 512;

impl Frame {
    pub fn directory(&self) -> Option<&Dir> {
        match &self.handle {
            Handle::Listing(listing) | Handle::Listed(listing) => Some(listing.dir()),
            Handle::Open(directory) => Some(directory),
            Handle::Closed => None,
        }
    }

    /// Reads on in the listing, if there is one. At its end, its buffer goes to `buffers`.
    #[inline(always)]
    pub fn read(
        &mut self,
        rules: &Rules,
        judge: &mut Judge,
        pace: Pace,
        buffers: &mut Vec<ReadDirBuffer>,
    ) -> io::Result<Read> {
        let Handle::Listing(listing) = &mut self.handle else { return Ok(Read::Paused) };
        while pace == Pace::Gather || self.waiting.len() < MOST_WAITING {
            let entry = match listing.next() {
                Some(Ok(entry)) => entry,
                // Where a listing has no types, an entry can vanish before its own is found.
                Some(Err(error)) if system::is_absent(&error) => continue,
                Some(Err(error)) => return Err(error),
                None => {
                    buffers.extend(listing.take_buffer());
                    if let Handle::Listing(listing) =
                        std::mem::replace(&mut self.handle, Handle::Closed)
                    {
                        self.handle = Handle::Listed(listing);
                    }
                    break;
                }
            };
            let (name, file_type) = (entry.file_name(), FileType::of(entry.file_type()));
            match judge.judge(rules, (entry.parent(), &self.place), name, file_type) {
                None => {}
                Some(Finding { file_type, descent: None, .. })
                    if pace == Pace::Stream && !file_type.is_dir() =>
                {
                    return Ok(Read::Leaf(file_type));
                }
                Some(finding) => self.waiting.push(Child { name: name.into(), finding }),
            }
        }
        Ok(Read::Paused)
    }
}

/// Finds `names`, which are sorted, without listing `directory`. `None` if it must be listed after
/// all: a lookup failed, or the file system may ignore case, so that a name which is found need not
/// be the entry's own. `exact_devices` are those known not to.
pub fn look_up(
    names: &[String],
    (directory, place): (&Dir, &Place),
    (rules, judge): (&Rules, &mut Judge),
    exact_devices: &mut Vec<u64>,
) -> Option<Vec<Child>> {
    let find = |name: &str| match directory.symlink_metadata(name) {
        Err(error) if system::is_absent(&error) => Some(None),
        found => found.ok().map(Some),
    };
    let mut children = Vec::new();
    for name in names.iter().rev() {
        let Some(metadata) = find(name)? else { continue };
        let device = system::device(&metadata);
        if !exact_devices.contains(&device) && name.contains(|c: char| c.is_ascii_alphabetic()) {
            let flip =
                |c: char| if c.is_ascii_alphabetic() { char::from(c as u8 ^ 0x20) } else { c };
            if find(&name.chars().map(flip).collect::<String>())?.is_some() {
                return None;
            }
            // The entry may be where another device is mounted, and say nothing of that one.
            if !metadata.is_dir() || system::device(&directory.self_metadata().ok()?) == device {
                exact_devices.push(device);
            }
        }
        let (name, file_type) = (OsStr::new(name), FileType::of(metadata.file_type()));
        let finding = judge.judge(rules, (directory, place), name, file_type);
        children.extend(finding.map(|finding| Child { name: name.into(), finding }));
    }
    Some(children)
}
