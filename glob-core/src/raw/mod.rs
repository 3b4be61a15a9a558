//! All the `unsafe` code of the crate: vector instructions, cutting an `OsStr`, lending a closure
//! to other threads, and two system calls.
#![allow(unsafe_code)]

// The quickest block type for the target. `--cfg glob_portable` selects the portable one instead,
// so that the two can be compared.
#[cfg_attr(
    all(target_arch = "x86_64", target_feature = "sse2", not(glob_portable)),
    path = "sse2.rs"
)]
#[cfg_attr(
    all(
        target_feature = "neon",
        target_arch = "aarch64",
        target_endian = "little",
        not(any(miri, glob_portable))
    ),
    path = "neon.rs"
)]
#[cfg_attr(
    all(target_arch = "wasm32", target_feature = "simd128", not(glob_portable)),
    path = "simd128.rs"
)]
mod native;

pub use native::Native;

// The target's search for grams. AVX2 is detected at run time, which an SGX enclave and Miri can't
// do.
#[cfg_attr(
    all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(any(target_env = "sgx", miri, glob_portable))
    ),
    path = "avx2.rs"
)]
mod processor;

pub use processor::Processor;

#[cfg(feature = "parallel")]
mod loan;
#[cfg(feature = "parallel")]
pub use loan::Loan;

/// The offset and the contents of the `N` bytes at `at`, or of the last `N` bytes if `at` is too
/// near the end. This uses `unsafe` because the optimiser doesn't always remove the bounds
/// check.
#[inline(always)]
pub fn bytes_near<const N: usize>(text: &[u8], at: usize) -> (usize, &[u8; N]) {
    let start = text.len().checked_sub(N).expect("the text is long enough").min(at);
    // SAFETY: at least `N` bytes of `text` follow `start`, and an array of bytes has no
    // alignment.
    (start, unsafe { &*text.as_ptr().add(start).cast() })
}

/// Reads records of `getdents64` into `buffer`, and returns how many bytes they take.
#[cfg(all(feature = "walk", any(target_os = "linux", target_os = "android"), not(glob_portable)))]
pub fn read_directory(
    directory: std::os::fd::BorrowedFd<'_>,
    buffer: &mut [u8],
) -> std::io::Result<usize> {
    let (handle, start) = (std::os::fd::AsRawFd::as_raw_fd(&directory), buffer.as_mut_ptr());
    // SAFETY: the handle is open, and the system writes no more than the length of the buffer.
    let read = unsafe { libc::syscall(libc::SYS_getdents64, handle, start, buffer.len()) };
    usize::try_from(read).map_err(|_| std::io::Error::last_os_error())
}

/// How many files the process may have open, where that is known.
#[cfg(all(feature = "parallel", unix))]
pub fn open_file_limit() -> Option<usize> {
    // SAFETY: the call takes no pointer, and changes nothing.
    usize::try_from(unsafe { libc::sysconf(libc::_SC_OPEN_MAX) }).ok()
}

#[cfg(all(feature = "parallel", not(unix)))]
pub fn open_file_limit() -> Option<usize> {
    None
}

/// The part of `text` between two offsets of its encoded bytes.
#[cfg(all(feature = "std", unix))]
#[inline]
pub fn slice_os(text: &std::ffi::OsStr, range: core::ops::Range<usize>) -> &std::ffi::OsStr {
    use std::os::unix::ffi::OsStrExt;
    std::ffi::OsStr::from_bytes(&text.as_bytes()[range])
}

#[cfg(all(feature = "std", not(unix)))]
pub use slice_between_characters as slice_os;

/// Shortens `text` in place to its first `length` bytes, cutting where [`slice_os`] would.
#[cfg(feature = "walk")]
#[inline]
pub fn truncate_os(text: &mut std::ffi::OsString, length: usize) {
    let length = slice_os(text, 0..length.min(text.len())).len();
    let mut bytes = core::mem::take(text).into_encoded_bytes();
    bytes.truncate(length);
    // SAFETY: the bytes are those of the `OsStr` that was just cut from the same text.
    *text = unsafe { std::ffi::OsString::from_encoded_bytes_unchecked(bytes) };
}

/// The part of `text` between two offsets of its encoded bytes. An offset that is not next to a
/// valid character, as within an unpaired surrogate, is moved back to one that is.
#[cfg(all(feature = "std", any(test, not(unix))))]
pub fn slice_between_characters(
    text: &std::ffi::OsStr,
    range: core::ops::Range<usize>,
) -> &std::ffi::OsStr {
    let bytes = text.as_encoded_bytes();
    let is_valid = |part: Option<&[u8]>| part.is_some_and(|part| str::from_utf8(part).is_ok());
    let can_cut = |&at: &usize| {
        let touches = |length: usize| {
            is_valid(bytes.get(at..at + length)) || is_valid(bytes.get(at.wrapping_sub(length)..at))
        };
        at == 0 || at == bytes.len() || bytes[at - 1].is_ascii() || (1..=4).any(touches)
    };
    let [start, end] = [range.start, range.end].map(|at| (0..=at).rfind(can_cut).unwrap_or(0));
    // SAFETY: the bytes are an `OsStr`'s, cut at its ends or directly before or after a non-empty
    // piece of valid UTF-8, which is what `from_encoded_bytes_unchecked` allows.
    unsafe { std::ffi::OsStr::from_encoded_bytes_unchecked(&bytes[start..end]) }
}

#[cfg(all(test, feature = "std", unix))]
mod tests {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    #[test]
    fn a_cut_never_falls_within_a_character_or_a_surrogate() {
        let text = OsStr::from_bytes(b"a\xC3\xA9\xED\xA0\x80z");
        let cut = |range| super::slice_between_characters(text, range).as_bytes();
        assert_eq!(cut(1..3), "é".as_bytes());
        assert_eq!(cut(0..2), b"a");
        assert_eq!(cut(4..6), b"\xED\xA0\x80");
        assert_eq!(cut(6..7), b"z");
    }
}
