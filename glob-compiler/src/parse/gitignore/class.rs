//! Bracket expressions, as wildmatch reads them.

use crate::charset::{CharSet, ascii_ranges};
use crate::parse::scanner::Scanner;
use crate::parse::{Case, Checked, Class, ErrorKind, Negation, TokenKind};

/// Reads the class whose `[` is at `start`.
pub fn read(scanner: &mut Scanner<'_>, start: usize) -> Checked<TokenKind> {
    let negation = scanner.negation(&['!', '^']);
    let first_member = scanner.at;
    let ignores_case = scanner.options.case() == Case::Insensitive;
    let mut ranges = Vec::new();
    // The character just read, if a `-` could make it the start of a range. That character is
    // listed whether or not a range follows, so `[z-a]` matches `z`.
    let mut range_start: Option<char> = None;
    while scanner.at == first_member || !scanner.eat(']') {
        if let Some(named) = named_class(scanner)? {
            ranges.extend(ascii_ranges(named));
            range_start = None;
        } else if let Some(low) = range_start.take()
            && scanner.eat_range_dash()
        {
            ranges.push((low.into(), scanner.escapable_in_class(start)?.into()));
        } else {
            let character = scanner.escapable_in_class(start)?;
            range_start = Some(character);
            // To ignore case, git puts the path's letter in lower case but leaves a single listed
            // letter as it is. So a capital outside a range never matches.
            if !(ignores_case && character.is_ascii_uppercase()) {
                ranges.push((character.into(), character.into()));
            }
        }
    }
    let listed = CharSet::from_ranges(ranges);
    if negation == Negation::Plain && listed.without(&CharSet::single('/')).is_empty() {
        let rule = "git never matches this class: a class can't match a `/`, or a single upper-case letter when case is ignored";
        return Err(scanner.error(ErrorKind::NeverMatches, start, rule));
    }
    Ok(Class::token(negation, listed))
}

/// Reads a `[:name:]`, if one is next, and returns its ASCII characters as a bit set.
fn named_class(scanner: &mut Scanner<'_>) -> Checked<Option<u128>> {
    /// How far to look for the `]`. Every name is much shorter, and the bound keeps parsing linear.
    const LONGEST: usize = 256;
    let start = scanner.at;
    let name = scanner.rest().strip_prefix("[:").and_then(|rest| {
        rest[..rest.bytes().take(LONGEST).position(|byte| byte == b']')?].strip_suffix(':')
    });
    let Some(name) = name else { return Ok(None) };
    scanner.at += name.len() + "[::]".len();
    let is_member: fn(&u8) -> bool = match name {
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
            return Err(scanner.error(ErrorKind::UnknownClassName, start, rule));
        }
    };
    Ok(Some((0..0x80).filter(is_member).fold(0, |bits, byte| bits | 1 << byte)))
}
