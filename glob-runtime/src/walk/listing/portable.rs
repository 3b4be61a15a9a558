//! A listing through walkdir.

use std::collections::VecDeque;
use std::ffi::{OsStr, OsString};
use std::io;

use walkdir::cursor::{Dir, ReadDir, ReadDirBuffer};

use crate::FileType;
use crate::walk::system;

pub type Buffer = ReadDirBuffer;

pub struct Listing {
    entries: ReadDir,
    /// Those that have been looked ahead at, and the name of the last that was taken from them.
    ahead: VecDeque<io::Result<(OsString, FileType)>>,
    taken: OsString,
}

impl Listing {
    pub fn new(directory: Dir, buffer: Buffer) -> io::Result<Self> {
        let (ahead, taken) = Default::default();
        Ok(Self { entries: directory.read_dir(buffer)?, ahead, taken })
    }

    pub fn directory(&self) -> &Dir {
        self.entries.dir()
    }

    #[inline]
    pub fn next(&mut self) -> Option<io::Result<(&Dir, &OsStr, FileType)>> {
        match self.ahead.pop_front() {
            Some(Ok((name, file_type))) => {
                self.taken = name;
                Some(Ok((self.entries.dir(), &self.taken, file_type)))
            }
            Some(Err(error)) => Some(Err(error)),
            None => match self.entries.advance() {
                Ok(true) => {
                    let entry = self.entries.current()?;
                    let file_type = system::file_type(entry.file_type());
                    self.taken.clear();
                    self.taken.push(entry.file_name());
                    Some(Ok((self.entries.dir(), &self.taken, file_type)))
                }
                ended => ended.err().map(Err),
            },
        }
    }

    /// Shows those of the first names that start with a byte that `is_wanted`, before any is taken.
    /// Returns whether it has come to the end.
    #[cfg(feature = "ignore")]
    pub fn preview(
        &mut self,
        is_wanted: impl Fn(u8) -> bool,
        mut each: impl FnMut(&[u8], Option<FileType>),
    ) -> bool {
        const MOST_AHEAD: usize = 1024;
        while self.ahead.len() < MOST_AHEAD {
            let Some(entry) = self.entries.next() else { return true };
            let entry =
                entry.map(|own| (own.file_name().to_owned(), system::file_type(own.file_type())));
            if let Ok((name, file_type)) = &entry
                && name.as_encoded_bytes().first().copied().is_some_and(&is_wanted)
            {
                each(name.as_encoded_bytes(), Some(*file_type));
            }
            self.ahead.push_back(entry);
        }
        false
    }

    /// Once the listing is over.
    pub fn take_buffer(&mut self) -> Option<Buffer> {
        self.entries.take_buffer()
    }
}
