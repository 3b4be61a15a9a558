//! Decodes one character as `from_utf8_lossy` would.

/// The first character of `bytes`, which must not be empty, and its length.
#[cold]
#[inline]
pub fn first(bytes: &[u8]) -> (char, usize) {
    let chunk = bytes[..bytes.len().min(4)].utf8_chunks().next().expect("the bytes are not empty");
    match chunk.valid().chars().next() {
        Some(character) => (character, character.len_utf8()),
        None => (char::REPLACEMENT_CHARACTER, chunk.invalid().len()),
    }
}

/// The last character of `bytes`, which must not be empty, and its length.
///
/// Every byte that is not a continuation byte starts a character, valid or not. If the last such
/// character ends before `bytes` do, then the last byte is an invalid character on its own.
#[cold]
#[inline]
pub fn last(bytes: &[u8]) -> (char, usize) {
    let decode_last = |length: usize| first(&bytes[bytes.len() - length..]);
    let length = bytes.iter().rev().take(4).position(|byte| byte & 0xC0 != 0x80).map(|at| at + 1);
    let whole = length.map(decode_last).filter(|&(_, decoded)| Some(decoded) == length);
    whole.unwrap_or((char::REPLACEMENT_CHARACTER, 1))
}

/// Like [`first`], but quick for ASCII, and `None` if `bytes` is empty.
#[inline]
pub fn next(bytes: &[u8]) -> Option<(char, usize)> {
    Some(match *bytes.first()? {
        ascii @ ..0x80 => (ascii.into(), 1),
        _ => first(bytes),
    })
}
