//! A regular expression where a glob belongs.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};

use crate::charset::CharSet;
use crate::fault::{Fault, Remedy};
use crate::syntax::Config;

/// What the `\d` or `\w` lists whose letter starts `text`, unless that starts a name.
pub fn shorthand(text: &str) -> Option<&'static str> {
    let is_name = |rest: &str| rest.starts_with(|own: char| own.is_alphanumeric() || own == '_');
    match text.split_at_checked(1).filter(|(_, rest)| !is_name(rest))? {
        ("d", _) => Some("0-9"),
        ("w", _) => Some("0-9A-Z_a-z"),
        _ => None,
    }
}

/// The `3` or `1,4` of the braces that `text` starts with.
pub fn count(text: &str) -> Option<&str> {
    let (count, _) = text.strip_prefix('{')?.split_once('}')?;
    count.split(',').next()?.parse::<u32>().ok().map(|_| count)
}

fn has_shorthand(pattern: &str) -> bool {
    pattern.split('\\').skip(1).any(|rest| shorthand(rest).is_some())
}

fn has_signs(pattern: &str) -> bool {
    has_shorthand(pattern) || [r"\.", r"\/", "|"].iter().any(|sign| pattern.contains(sign))
}

/// `^src/.*\.rs$`, with no wildcard of a glob's in it.
pub fn whole(_: &Fault, pattern: &str, config: &Config) -> Option<Remedy> {
    let (flag, text) = pattern.split_at(if pattern.starts_with("(?i)") { 4 } else { 0 });
    let has = |signs: &[&str]| signs.iter().any(|sign| text.contains(sign));
    let is_anchored = text.starts_with('^') || text.ends_with('$');
    let is_regex = has(&[r".*\.", r".+\.", r"]+\.", r"]*\.", "(?:", "(?!", "(?=", "(.*", "(.+"])
        || (has_shorthand(text) && has(&[r"\."]))
        || (is_anchored && (has_signs(text) || text.ends_with(".*$")));
    let is_glob = text.starts_with('*') || has(&["**", "/*"]);
    if !is_regex || is_glob || config.custom_separators.is_some() {
        return None;
    }
    let glob = translated(text, config).map(|glob| flag.to_owned() + &glob);
    Some(match glob {
        Some(glob) => Remedy::whole("as this is a glob and no regular expression", pattern, glob),
        None => Remedy::Words("this looks like a regular expression, and a glob is expected"),
    })
}

/// `**/*\.js$`, a glob with some marks of a regular expression.
pub fn anchors(_: &Fault, pattern: &str, _: &Config) -> Option<Remedy> {
    let text = pattern.strip_prefix('^').unwrap_or(pattern);
    let text = text.strip_suffix('$').filter(|rest| !rest.ends_with('\\')).unwrap_or(text);
    (text != pattern && has_signs(pattern))
        .then(|| Remedy::whole("as a glob always matches the whole path", pattern, text))
}

/// Any text is written `**`, wherever it stands. Mending gives that its proper form.
fn translated(text: &str, config: &Config) -> Option<String> {
    let (after_start, before_end) = (text.strip_prefix('^'), text.strip_suffix('$'));
    let bare = after_start.unwrap_or(text);
    let bare = bare.strip_suffix('$').unwrap_or(bare);
    let mut parser = ParserBuilder::new().unicode(false).utf8(false).build();
    let glob = node(&parser.parse(bare).ok()?, config)?;
    // With one anchor, it was written to be searched for.
    Some(match (after_start, before_end) {
        (None, Some(_)) if !glob.starts_with("**") => format!("**{glob}"),
        (Some(_), None) if !glob.ends_with("**") => format!("{glob}**"),
        _ => glob,
    })
}

fn node(hir: &Hir, config: &Config) -> Option<String> {
    let each =
        |parts: &[Hir]| parts.iter().map(|own| node(own, config)).collect::<Option<Vec<_>>>();
    Some(match hir.kind() {
        HirKind::Empty => String::new(),
        HirKind::Look(_) => return None,
        HirKind::Literal(bytes) => (config.language.escape)(str::from_utf8(&bytes.0).ok()?),
        HirKind::Class(class) => self::class(&characters(class)?)?,
        HirKind::Capture(group) => node(&group.sub, config)?,
        HirKind::Concat(parts) => each(parts)?.concat(),
        HirKind::Alternation(branches) => format!("{{{}}}", each(branches)?.join(",")),
        HirKind::Repetition(Repetition { min, max, sub, .. }) => {
            let crosses =
                matches!(sub.kind(), HirKind::Class(own) if characters(own)?.contains('/'));
            match (&*node(sub, config)?, min, max) {
                ("?", 0 | 1, None) if crosses => "**".to_owned(),
                ("?", 0, None) => "*".to_owned(),
                ("?", 1, None) => "?*".to_owned(),
                ("**/", 0, _) => "**/".to_owned(),
                (body, 0, Some(1)) => format!("{{{body},}}"),
                (body, _, Some(max)) if min == max => format!("<{body}:{min}>"),
                (body, _, Some(max)) => format!("<{body}:{min},{max}>"),
                (body, _, None) => format!("<{body}:{min},>"),
            }
        }
    })
}

/// `None` for a class that tells characters past ASCII apart.
fn characters(class: &Class) -> Option<CharSet> {
    let bytes = match class {
        Class::Bytes(bytes) => bytes.clone(),
        Class::Unicode(wide) => wide.to_byte_class()?,
    };
    let point = |byte: u8| if byte == u8::MAX { char::MAX.into() } else { u32::from(byte) };
    Some(CharSet::from_ranges(bytes.iter().map(|own| (point(own.start()), point(own.end())))))
}

fn class(set: &CharSet) -> Option<String> {
    let (mut text, listed) = match set.contains(char::MAX) {
        true => ("[!".to_owned(), set.complement().without(&['\n', '/'].into_iter().collect())),
        false => ("[".to_owned(), set.clone()),
    };
    if listed.is_empty() {
        return set.contains(char::MAX).then(|| "?".to_owned());
    }
    if listed.contains('/') || listed.contains('\\') || (text == "[" && listed.contains('!')) {
        return None;
    }
    for (low, high) in listed.ranges() {
        for (mark, point) in [("", low), ("-", high)].into_iter().take(1 + usize::from(high > low))
        {
            let character = char::from_u32(point)?;
            text.extend([mark, if "[]-".contains(character) { "\\" } else { "" }]);
            text.push(character);
        }
    }
    Some(text + "]")
}
