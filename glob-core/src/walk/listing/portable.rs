//! A listing through walkdir.

use std::collections::VecDeque;
use std::ffi::{OsStr, OsString};
use std::io;
use std::ops::Range;

use walkdir::cursor::{Dir, ReadDir, ReadDirBuffer};

use crate::{FileType, raw};

/// The allocations that one listing hands on to the next.
#[derive(Default)]
pub struct Buffer {
    entries: ReadDirBuffer,
    previewed: Previewed,
}

/// The entries that `Listing::preview` has read, and `next` has yet to give.
#[derive(Default)]
struct Previewed {
    entries: VecDeque<io::Result<PreviewedEntry>>,
    /// Once `entries` is empty, this holds the name of the current entry instead.
    names: OsString,
}

#[cfg_attr(not(feature = "ignore"), allow(dead_code, reason = "only `preview` builds these"))]
struct PreviewedEntry {
    /// A part of [`Previewed::names`].
    name: Range<usize>,
    file_type: FileType,
    has_hidden_attribute: bool,
}

pub struct Listing {
    entries: ReadDir,
    previewed: Previewed,
    last_has_hidden_attribute: bool,
}

impl Listing {
    pub fn new(directory: Dir, buffer: Buffer) -> io::Result<Self> {
        let Buffer { entries, mut previewed } = buffer;
        previewed.entries.clear();
        previewed.names.clear();
        Ok(Self {
            entries: directory.read_dir(entries)?,
            previewed,
            last_has_hidden_attribute: false,
        })
    }

    pub fn directory(&self) -> &Dir {
        self.entries.dir()
    }

    #[inline]
    pub fn next(&mut self) -> Option<io::Result<(&Dir, &OsStr, FileType)>> {
        let Previewed { entries, names } = &mut self.previewed;
        match entries.pop_front() {
            Some(Ok(PreviewedEntry { name, file_type, has_hidden_attribute })) => {
                self.last_has_hidden_attribute = has_hidden_attribute;
                Some(Ok((self.entries.dir(), raw::slice_os(names, name), file_type)))
            }
            Some(Err(error)) => Some(Err(error)),
            None => match self.entries.advance() {
                Ok(true) => {
                    let entry = self.entries.current()?;
                    self.last_has_hidden_attribute = cfg!(windows) && entry.is_hidden();
                    names.clear();
                    names.push(entry.file_name());
                    Some(Ok((self.entries.dir(), names, FileType::from_walkdir(entry.file_type()))))
                }
                ended => ended.err().map(Err),
            },
        }
    }

    /// Whether the entry that `next` has just given has Windows' hidden attribute. On Windows, this
    /// is also true if its name starts with a dot.
    pub fn last_has_hidden_attribute(&self) -> bool {
        self.last_has_hidden_attribute
    }

    /// Reads a limited number of entries ahead, and calls `visit` with each entry whose first byte
    /// passes `is_wanted`. Returns whether that was the whole listing.
    ///
    /// This must be called before `next`, which still gives every entry.
    #[cfg(feature = "ignore")]
    pub fn preview(
        &mut self,
        is_wanted: impl Fn(u8) -> bool,
        mut visit: impl FnMut(&[u8], Option<FileType>),
    ) -> bool {
        const MAX_PREVIEWED: usize = 1024;
        let Previewed { entries, names } = &mut self.previewed;
        while entries.len() < MAX_PREVIEWED {
            let Some(entry) = self.entries.next() else { return true };
            entries.push_back(entry.map(|entry| {
                let name = entry.file_name();
                let file_type = FileType::from_walkdir(entry.file_type());
                if name.as_encoded_bytes().first().copied().is_some_and(&is_wanted) {
                    visit(name.as_encoded_bytes(), Some(file_type));
                }
                let range = names.len()..names.len() + name.len();
                // On Windows, the separator keeps the lone surrogates of two names from pairing up.
                names.extend([name, "/".as_ref()]);
                let has_hidden_attribute = cfg!(windows) && entry.is_hidden();
                PreviewedEntry { name: range, file_type, has_hidden_attribute }
            }));
        }
        false
    }

    /// Takes the buffer for reuse. The listing must be over.
    pub fn take_buffer(&mut self) -> Option<Buffer> {
        let entries = self.entries.take_buffer()?;
        Some(Buffer { entries, previewed: std::mem::take(&mut self.previewed) })
    }
}
