//! The least that lists a tree on Linux: `openat`, `getdents64` and `close`.

use std::ffi::{CStr, CString};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

/// How a listing is known to be over.
#[derive(Clone, Copy, PartialEq)]
pub enum End {
    EmptyRead,
    /// ext4 gives its last record the greatest position.
    Mark,
}

/// How many entries there are.
pub fn count(root: &Path, end: End) -> usize {
    let root = CString::new(root.as_os_str().as_bytes()).unwrap();
    list(libc::AT_FDCWD, &root, end, &mut Vec::new())
}

fn list(parent: i32, name: &CStr, end: End, buffers: &mut Vec<Vec<u8>>) -> usize {
    // SAFETY: the name ends in a NUL.
    let handle =
        unsafe { libc::openat(parent, name.as_ptr(), libc::O_DIRECTORY | libc::O_CLOEXEC) };
    let (mut buffer, mut count) = (buffers.pop().unwrap_or_else(|| vec![0; 32 * 1024]), 0);
    loop {
        // SAFETY: no more than the buffer's length is written.
        let read = unsafe {
            libc::syscall(libc::SYS_getdents64, handle, buffer.as_mut_ptr(), buffer.len())
        };
        let (mut records, mut is_over) = (&buffer[..read.max(0) as usize], read <= 0);
        while let Some((header, name)) = records.split_first_chunk::<19>() {
            if !matches!(name, [b'.', 0, ..] | [b'.', b'.', 0, ..]) {
                count += 1;
                if header[18] == libc::DT_DIR {
                    count += list(handle, CStr::from_bytes_until_nul(name).unwrap(), end, buffers);
                }
            }
            is_over = end == End::Mark && header[8..16] == i64::MAX.to_ne_bytes();
            records = &records[usize::from(u16::from_ne_bytes([header[16], header[17]]))..];
        }
        if is_over {
            break;
        }
    }
    // SAFETY: the handle is this call's own.
    unsafe { libc::close(handle) };
    buffers.push(buffer);
    count
}
