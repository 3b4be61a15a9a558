//! Decodes the bytes of a pattern file.
//!
//! The encoding is never guessed. A file either starts with a byte-order mark, or must be UTF-8.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::file::lines;
use crate::diagnostics::Error;
use crate::limits;
use crate::parse::{ErrorKind, Semantics, gitignore};

/// Reads at most one byte more than the limit, which is enough for [`decode`] to refuse the file.
pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    let mut content = Vec::new();
    File::open(path)
        .and_then(|file| file.take(limits::FILE_BYTES + 1).read_to_end(&mut content))
        .map_err(|error| Error::io("read", error))?;
    Ok(content)
}

pub fn decode(content: &[u8], semantics: Semantics) -> Result<String, Error> {
    if content.len() as u64 > limits::FILE_BYTES {
        let rule = "the pattern file is larger than the limit of 64 MiB";
        return Err(Error::plain(ErrorKind::SetTooLarge, rule));
    }
    match semantics {
        Semantics::Glob => decode_pattern_file(content),
        Semantics::Gitignore if gitignore::lines::is_wide(content) => {
            let rule = "the file is UTF-16, which git can't read\nhelp: save it as UTF-8";
            Err(Error::plain(ErrorKind::UnknownEncoding, rule).on_line(1))
        }
        // Invalid bytes become U+FFFD, as they do in a path that is matched.
        Semantics::Gitignore => Ok(String::from_utf8_lossy(content).into_owned()),
    }
}

fn decode_pattern_file(content: &[u8]) -> Result<String, Error> {
    let decoded = match content {
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => utf8(content),
    };
    let (before, found) = match &decoded {
        Ok(text) => match text.split_once('\0') {
            // MS-DOS ended text files with a control-Z.
            None => return Ok(text.strip_suffix('\x1A').unwrap_or(text).to_owned()),
            Some((before, _)) => (before, "a NUL, which suggests UTF-16 without a byte-order mark"),
        },
        Err((before, found)) => (before.as_str(), *found),
    };
    // The `.` stands for the bad character, so that its line is counted even if it starts there.
    let line = lines(&format!("{before}.")).count();
    let text = format!(
        "the file's encoding is unknown: line {line} holds {found}\n\
         help: save it as UTF-8, or as UTF-16 with a byte-order mark"
    );
    Err(Error::plain(ErrorKind::UnknownEncoding, text).on_line(line))
}

/// The whole text. An error holds the valid text before the problem, and describes the problem.
type Decoded = Result<String, (String, &'static str)>;

fn utf8(content: &[u8]) -> Decoded {
    let Some(chunk) = content.utf8_chunks().next() else { return Ok(String::new()) };
    let text = chunk.valid().to_owned();
    if chunk.invalid().is_empty() || text.contains('\0') {
        Ok(text)
    } else {
        Err((text, "bytes that aren't UTF-8"))
    }
}

fn utf16(content: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let (units, leftover) = content.as_chunks();
    let characters = char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok);
    collect(characters, leftover, "bytes that aren't UTF-16")
}

fn utf32(content: &[u8], unit: fn([u8; 4]) -> u32) -> Decoded {
    let (units, leftover) = content.as_chunks();
    let characters = units.iter().map(|&bytes| char::from_u32(unit(bytes)));
    collect(characters, leftover, "bytes that aren't UTF-32")
}

/// `leftover` is the bytes at the end that are too few for a code unit.
fn collect(
    characters: impl Iterator<Item = Option<char>>,
    leftover: &[u8],
    invalid: &'static str,
) -> Decoded {
    let mut text = String::new();
    for character in characters {
        let Some(character) = character else { return Err((text, invalid)) };
        text.push(character);
    }
    if leftover.is_empty() { Ok(text) } else { Err((text, invalid)) }
}
