//! Bracket expressions, as wildmatch reads them.

use crate::charset::{CharSet, ascii_ranges};
use crate::fault::{Checked, ErrorKind, Fault};
use crate::syntax::scanner::Scanner;
use crate::syntax::{Case, Class, Sense, TokenKind};

/// Reads the class whose `[` is at `start`.
pub fn read(scanner: &mut Scanner<'_>, start: usize) -> Checked<TokenKind> {
    let sense = scanner.sense(&['!', '^']);
    let (first, folds) = (scanner.at, scanner.config.case() == Case::Insensitive);
    // What a `-` would start a range from. It is listed either way, so `[z-a]` matches `z`.
    let (mut ranges, mut low) = (Vec::new(), None::<char>);
    while scanner.at == first || !scanner.eat(']') {
        if let Some(named) = named(scanner)? {
            ranges.extend(ascii_ranges(named));
            low = None;
        } else if let Some(from) =
            low.take().filter(|_| !scanner.rest().starts_with("-]") && scanner.eat('-'))
        {
            ranges.push((from.into(), member(scanner, start)?.into()));
        } else {
            let only = *low.insert(member(scanner, start)?);
            // git compares a lone capital with the path's letter after it has lowered that.
            ranges.extend(
                (!(folds && only.is_ascii_uppercase())).then_some((only.into(), only.into())),
            );
        }
    }
    let listed = CharSet::from_ranges(ranges);
    if sense == Sense::Listed && listed.without(&CharSet::single('/')).is_empty() {
        let rule = "git never matches this class: no class takes a `/`, nor a lone capital if case is ignored";
        return Err(Fault::new(ErrorKind::NeverMatches, scanner.since(start), rule));
    }
    Ok(Class::token(sense, listed, Vec::new()))
}

fn member(scanner: &mut Scanner<'_>, class_start: usize) -> Checked<char> {
    scanner.eat('\\');
    scanner.advance().ok_or_else(|| scanner.unclosed_class(class_start))
}

/// Reads a `[:name:]`, if one is next, and gives a bit for each of its characters.
fn named(scanner: &mut Scanner<'_>) -> Checked<Option<u128>> {
    /// No name is nearly as long, and looking no further keeps a line's cost linear.
    const LONGEST: usize = 256;
    let start = scanner.at;
    let name = scanner.rest().strip_prefix("[:").and_then(|rest| {
        rest[..rest.bytes().take(LONGEST).position(|byte| byte == b']')?].strip_suffix(':')
    });
    let Some(name) = name else { return Ok(None) };
    scanner.at += name.len() + "[::]".len();
    let has: fn(&u8) -> bool = match name {
        "alnum" => u8::is_ascii_alphanumeric,
        "alpha" => u8::is_ascii_alphabetic,
        "blank" => |byte| b" \t".contains(byte),
        "cntrl" => u8::is_ascii_control,
        "digit" => u8::is_ascii_digit,
        "graph" => u8::is_ascii_graphic,
        "lower" => u8::is_ascii_lowercase,
        "print" => |byte| matches!(byte, b' '..=b'~'),
        "punct" => u8::is_ascii_punctuation,
        "space" => |byte| b" \t\n\r".contains(byte),
        "upper" => u8::is_ascii_uppercase,
        "xdigit" => u8::is_ascii_hexdigit,
        _ => {
            let rule = "no class has this name, so git never matches the line";
            return Err(Fault::new(ErrorKind::UnknownClassName, scanner.since(start), rule));
        }
    };
    Ok(Some((0..0x80).filter(has).fold(0, |bits, byte| bits | 1 << byte)))
}
