//! A listing by `getdents64`.
//!
//! A short read doesn't show that a directory has ended, so a listing usually takes one more call,
//! which returns nothing. ext4 marks its last record, which saves that call. walkdir doesn't expose
//! the mark, so this module reads the records itself.

use std::ffi::OsStr;
use std::io;
use std::os::fd::AsFd;
use std::os::unix::ffi::OsStrExt;

use glob_layout::walk::Symlinks;
use walkdir::cursor::Dir;

use crate::os::address::Address;
use crate::{FileType, raw};

const BUFFER_BYTES: usize = 32 * 1024;

/// Where the fields of a record start. Records are padded to a multiple of eight bytes.
const NEXT_POSITION: usize = 8;
const LENGTH: usize = 16;
const TYPE: usize = 18;
const NAME: usize = 19;
const PADDING: usize = 8;

/// The memory that records are read into. It is allocated when a listing first uses it.
pub type Buffer = Vec<u8>;

pub struct Listing {
    directory: Dir,
    buffer: Buffer,
    /// The records that have been read and not yet taken lie between these offsets.
    start: usize,
    end: usize,
    rest: Rest,
}

/// What follows the records in the buffer.
enum Rest {
    Unread,
    Nothing,
    Error(io::Error),
}

struct Record<'a> {
    name: &'a [u8],
    /// `None` if the file system doesn't list types.
    file_type: Option<FileType>,
    length: usize,
    is_last: bool,
}

impl<'a> Record<'a> {
    #[inline(always)]
    fn first_of(records: &'a [u8]) -> Option<Self> {
        let header: &[u8; NAME] = records.first_chunk()?;
        let length = usize::from(u16::from_ne_bytes([header[LENGTH], header[LENGTH + 1]]));
        // The name ends at the first NUL in the last eight bytes of the record. In the shortest
        // records, three of those bytes belong to the header, and are masked out.
        let tail = u64::from_le_bytes(*records.get(..length)?.last_chunk::<PADDING>()?);
        let tail = tail | if length - PADDING < NAME { 0xFF_FFFF } else { 0 };
        let zeros = tail.wrapping_sub(0x0101_0101_0101_0101) & !tail & 0x8080_8080_8080_8080;
        let end = length - PADDING + zeros.trailing_zeros() as usize / 8;
        let file_type = match header[TYPE] {
            libc::DT_REG => Some(FileType::File),
            libc::DT_DIR => Some(FileType::Directory),
            libc::DT_LNK => Some(FileType::Symlink),
            libc::DT_UNKNOWN => None,
            _ => Some(FileType::Other),
        };
        let is_last = header[NEXT_POSITION..LENGTH] == i64::MAX.to_ne_bytes();
        Some(Self { name: records.get(NAME..end)?, file_type, length, is_last })
    }
}

impl Listing {
    pub fn new(directory: Dir, mut buffer: Buffer) -> io::Result<Self> {
        buffer.resize(BUFFER_BYTES, 0);
        Ok(Self { directory, buffer, start: 0, end: 0, rest: Rest::Unread })
    }

    pub fn directory(&self) -> &Dir {
        &self.directory
    }

    #[inline(always)]
    pub fn next(&mut self) -> Option<io::Result<(&Dir, &OsStr, FileType)>> {
        loop {
            if self.start == self.end && !self.refill() {
                return match std::mem::replace(&mut self.rest, Rest::Nothing) {
                    Rest::Error(error) => Some(Err(error)),
                    _ => None,
                };
            }
            let Record { name, file_type, length, is_last } =
                Record::first_of(&self.buffer[self.start..self.end])?;
            let name_start = self.start + NAME;
            let is_dots = matches!(name, b"." | b"..");
            let name = name_start..name_start + name.len();
            self.start += length;
            if is_last && self.start == self.end {
                self.rest = Rest::Nothing;
            }
            if !is_dots {
                let directory = &self.directory;
                let name = OsStr::from_bytes(&self.buffer[name]);
                let ask_system = || Address::In(directory, name).file_type(Symlinks::NotFollowed);
                let file_type = file_type.map_or_else(ask_system, Ok);
                return Some(file_type.map(|file_type| (directory, name, file_type)));
            }
        }
    }

    /// Only Windows has that attribute.
    pub fn last_has_hidden_attribute(&self) -> bool {
        false
    }

    fn refill(&mut self) -> bool {
        (self.start, self.end) = (0, 0);
        self.read_more()
    }

    /// Adds to the records in the buffer. Returns whether there were any more.
    fn read_more(&mut self) -> bool {
        while let Rest::Unread = self.rest {
            match raw::read_directory(self.directory.as_fd(), &mut self.buffer[self.end..]) {
                Ok(0) => self.rest = Rest::Nothing,
                Ok(read) => {
                    self.end += read;
                    return true;
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                // The directory has been removed.
                Err(error) if error.kind() == io::ErrorKind::NotFound => self.rest = Rest::Nothing,
                Err(error) => self.rest = Rest::Error(error),
            }
        }
        false
    }

    /// Reads ahead as far as the buffer allows, and calls `visit` with each entry whose first byte
    /// passes `is_wanted`. Returns whether that was the whole listing.
    ///
    /// This must be called before `next`, which still gives every entry.
    #[cfg(feature = "ignore")]
    #[inline]
    pub fn preview(
        &mut self,
        is_wanted: impl Fn(u8) -> bool,
        mut visit: impl FnMut(&[u8], Option<FileType>),
    ) -> bool {
        /// The system refuses a buffer with no room for the next record.
        const ROOM: usize = 4096;
        let mut at = 0;
        while self.end + ROOM <= BUFFER_BYTES && self.read_more() {
            let records = &self.buffer[..self.end];
            let mut last = at;
            while let Some(start) = records.get(at..).and_then(<[u8]>::first_chunk::<{ NAME + 1 }>)
            {
                if is_wanted(start[NAME])
                    && let Some(record) = Record::first_of(&records[at..])
                {
                    visit(record.name, record.file_type);
                }
                last = at;
                at += usize::from(u16::from_ne_bytes([start[LENGTH], start[LENGTH + 1]]));
            }
            if Record::first_of(&records[last..]).is_some_and(|record| record.is_last) {
                self.rest = Rest::Nothing;
            }
        }
        matches!(self.rest, Rest::Nothing)
    }

    /// Takes the buffer for reuse. The listing must be over.
    pub fn take_buffer(&mut self) -> Option<Buffer> {
        Some(std::mem::take(&mut self.buffer))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Some file systems, such as older XFS, list no types.
    #[test]
    fn a_record_can_leave_the_type_unknown() {
        let mut bytes = [0; 24];
        bytes[LENGTH..TYPE].copy_from_slice(&24_u16.to_ne_bytes());
        bytes[TYPE] = libc::DT_UNKNOWN;
        bytes[NAME..][..3].copy_from_slice(b"a.c");
        let record = Record::first_of(&bytes).unwrap();
        assert_eq!((record.name, record.file_type, record.length), (&b"a.c"[..], None, 24));
    }
}
