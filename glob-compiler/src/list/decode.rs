//! A pattern file's bytes to text. An encoding is taken from a mark or from validity, not guessed.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::file::lines;
use crate::error::Error;
use crate::fault::ErrorKind;
use crate::limits;
use crate::syntax::{Statement, gitignore};

pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    let mut content = Vec::new();
    File::open(path)
        .and_then(|file| file.take(limits::FILE_BYTES + 1).read_to_end(&mut content))
        .map_err(|error| Error::io("read", &error))?;
    Ok(content)
}

pub fn decode(content: &[u8], statement: Statement) -> Result<String, Error> {
    if content.len() as u64 > limits::FILE_BYTES {
        let rule = "the pattern file is larger than the limit of 64 MiB";
        return Err(Error::plain(ErrorKind::SetTooLarge, rule));
    }
    match statement {
        Statement::Matches => text(content),
        Statement::Ignores if gitignore::lines::is_wide(content) => {
            let rule = "the file is UTF-16, of which git reads no rule\nhelp: save it as UTF-8";
            Err(Error::plain(ErrorKind::UnknownEncoding, rule).on_line(1))
        }
        // A path that isn't UTF-8 is read in the same way.
        Statement::Ignores => Ok(String::from_utf8_lossy(content).into_owned()),
    }
}

fn text(content: &[u8]) -> Result<String, Error> {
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
            Some((before, _)) => (before, "a NUL, as UTF-16 without a byte-order mark would"),
        },
        Err((before, found)) => (before.as_str(), *found),
    };
    let line = lines(&format!("{before}.")).count();
    let text = format!(
        "the file's encoding can't be told: line {line} holds {found}\n\
         help: save it as UTF-8, or as UTF-16 with a byte-order mark"
    );
    Err(Error::plain(ErrorKind::UnknownEncoding, text).on_line(line))
}

/// The text, or else as much of it as is valid and what comes next.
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
    let (units, stray) = content.as_chunks();
    let characters = char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok);
    collect(characters.chain(stray.first().map(|_| None)), "bytes that aren't UTF-16")
}

fn utf32(content: &[u8], unit: fn([u8; 4]) -> u32) -> Decoded {
    let (units, stray) = content.as_chunks();
    let characters = units.iter().copied().map(unit).map(char::from_u32);
    collect(characters.chain(stray.first().map(|_| None)), "bytes that aren't UTF-32")
}

fn collect(characters: impl Iterator<Item = Option<char>>, invalid: &'static str) -> Decoded {
    let mut text = String::new();
    for character in characters {
        match character {
            Some(character) => text.push(character),
            None => return Err((text, invalid)),
        }
    }
    Ok(text)
}
