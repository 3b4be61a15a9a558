//! Lists that lack their braces, braces that are closed wrongly, and those that a shell would take.

use super::outline::Outline;
use crate::fault::{ErrorKind, Fault, Remedy, Span};
use crate::syntax::Config;

/// A URL or a share, whose `//` must not be made one.
pub fn address(_: &Fault, pattern: &str, config: &Config) -> Option<Remedy> {
    if !config.is_separator('/') {
        return None;
    }
    let is_scheme = |scheme: &str| scheme.len() > 1 || scheme == "*";
    if pattern.split_once("://").is_some_and(|(scheme, _)| is_scheme(scheme)) {
        return Some(Remedy::Words("this dialect is for paths, and can't spell the `//` of a URL"));
    }
    (pattern.starts_with("//") && !config.has_prefixes())
        .then_some(Remedy::Words("only on Windows does a path start with two separators"))
}

/// `*.js,*.ts`, `*.js,ts` and `src,lib/*.rs`. Other commas are text, as in `*,v` and `*.py,cover`.
pub fn list(_: &Fault, pattern: &str, config: &Config) -> Option<Remedy> {
    let (outline, whole) = (Outline::new(pattern), Span::new(0, pattern.len()));
    let mut parts = Vec::from_iter(outline.split(whole, ',', 0).into_iter().map(str::trim));
    if parts.len() < 2 || config.custom_separators.is_some() {
        return None;
    }
    parts.retain(|part| !part.is_empty());
    let is_word = |part: &str| {
        part.len() > 1 && part.chars().all(|own| own.is_alphabetic() || matches!(own, '_' | '-'))
    };
    let is_extension = |part: &str| {
        (1..=4).contains(&part.len())
            && part != "v"
            && part.bytes().all(|own| own.is_ascii_alphanumeric())
    };
    let is_pattern = |part: &&str| {
        part.contains(['*', '?'])
            || part.ends_with('/')
            || part
                .rsplit_once('.')
                .is_some_and(|(_, extension)| is_extension(extension) || is_word(extension))
    };
    let purpose = "to match any of them";
    if parts.iter().all(is_pattern) || parts.iter().all(|part| part.contains('/')) {
        return Some(match parts[..] {
            [] => return None,
            [only] => Remedy::whole("as nothing follows the comma", pattern, only),
            _ if parts.iter().any(|part| part.starts_with('!')) => {
                Remedy::Words("give each pattern on its own, and those with a `!` as exclusions")
            }
            _ => Remedy::whole(purpose, pattern, alternative(&parts)),
        });
    }
    let (first, others) = parts.split_first().filter(|(_, others)| !others.is_empty())?;
    if let Some((stem, extension)) = first.rsplit_once("*.")
        && others.iter().chain([&extension]).all(|own| is_extension(own.trim_end_matches('}')))
    {
        let others = others.join(",");
        let text = format!("{stem}*.{{{extension},{}}}", others.trim_end_matches('}'));
        return Some(Remedy::whole(purpose, pattern, text));
    }
    let mut names = outline.split(whole, '/', 0).into_iter();
    let name = names.find(|name| name.contains(',') && name.split(',').all(is_word))?;
    Some(Remedy::whole(purpose, pattern, pattern.replacen(name, &format!("{{{name}}}"), 1)))
}

/// One pattern that matches what any of `patterns` does. A root can't be within the braces.
fn alternative(patterns: &[&str]) -> String {
    let root = if patterns.iter().all(|own| own.starts_with('/')) { "/" } else { "" };
    let branches = Vec::from_iter(patterns.iter().map(|own| &own[root.len()..]));
    format!("{root}{{{}}}", branches.join(","))
}

/// `*.{c,h)`, `*.{c,h}}`, and `{src,lib/*.rs` or `<a:2`, which have no closer at all.
pub fn wrong_closer(fault: &Fault, pattern: &str, _: &Config) -> Option<Remedy> {
    let (outline, Span { start, end }) = (Outline::new(pattern), fault.span);
    let (before, own, after) = (&pattern[..start], &pattern[start..end], &pattern[end..]);
    let close_at = |at, closer| Some(Remedy::edit("to close it", Span::new(at, at), closer));
    match (fault.kind, own) {
        (ErrorKind::UnescapedCharacter, ")" | "]")
            if before.matches('{').count() > pattern.matches('}').count() =>
        {
            Some(Remedy::edit("to close the `{`", fault.span, "}"))
        }
        (ErrorKind::UnescapedCharacter, "}" | "]")
            if before.strip_suffix(own).is_some_and(|earlier| !earlier.ends_with('\\')) =>
        {
            Some(Remedy::edit("as one is enough", fault.span, ""))
        }
        (ErrorKind::UnclosedAlternative, _) => {
            let last = outline.all(',').next_back().filter(|comma| comma.at > start)?.at;
            // It ends where its last branch comes to what no other has.
            let is_new = |mark: char| "/.*".contains(mark) && !pattern[start..last].contains(mark);
            close_at(pattern[last..].find(is_new).map(|at| last + at)?, "}")
        }
        (ErrorKind::UnclosedRepetition, _) => {
            let (_, bounds) = after.rsplit_once(':')?;
            let rest = bounds.trim_start_matches(|own: char| own.is_ascii_digit() || own == ',');
            close_at(Some(pattern.len() - rest.len()).filter(|_| rest != bounds)?, ">")
        }
        _ => None,
    }
}

/// Braces whose branches don't all fit what stands around them are written out, as a shell would.
pub fn written_out(fault: &Fault, pattern: &str, config: &Config) -> Option<Remedy> {
    use ErrorKind::{AdjacentSeparators, MisplacedTree, RootedBranch};
    let (outline, Span { start, end }) = (Outline::new(pattern), fault.span);
    let is_whole_branch =
        pattern[..start].ends_with(['{', ',']) && pattern[end..].starts_with([',', '}']);
    let from = match (fault.kind, fault.other) {
        _ if config.custom_separators.is_some() => return None,
        (AdjacentSeparators, Some(other)) if other.end != start => other.start,
        (MisplacedTree, _) if is_whole_branch => start,
        (RootedBranch, _) => 0,
        _ => return None,
    };
    let mut groups = outline.all('{').filter(|own| own.depth == 0 && own.at < start);
    let (opening, closing) =
        groups.find_map(|own| Some((own, outline.closing(own).filter(|end| end.at > from)?)))?;
    let (before, after) = (&pattern[..opening.at], &pattern[closing.at + 1..]);
    let join = |left: String, right: &str| match left.ends_with('/') {
        true => left + right.trim_start_matches('/'),
        false => left + right,
    };
    let word = |branch: &str| match (before, branch) {
        ("", "") => after.trim_start_matches('/').to_owned(),
        _ => join(join(before.to_owned(), branch), after),
    };
    let words = Vec::from_iter(outline.branches(opening, closing, ',').into_iter().map(word));
    let text = alternative(&Vec::from_iter(words.iter().map(String::as_str)));
    (text != pattern).then(|| Remedy::whole("to spell each branch in full", pattern, text))
}
