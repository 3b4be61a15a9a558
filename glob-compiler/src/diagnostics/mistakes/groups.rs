//! Lists without braces, groups that are closed wrongly, and braces that only a shell accepts.

use super::is_path_pattern;
use super::nesting::Nesting;
use crate::diagnostics::suggestion::Suggestion;
use crate::parse::{Config, ErrorKind, ParseError, Span};

/// Recognises a URL or a network share, so that nothing suggests turning its `//` into `/`.
pub fn address(_: &ParseError, pattern: &str, config: &Config) -> Option<Suggestion> {
    if !config.is_separator('/') {
        return None;
    }
    let is_scheme = |scheme: &str| scheme.len() > 1 || scheme == "*";
    if pattern.split_once("://").is_some_and(|(scheme, _)| is_scheme(scheme)) {
        return Some(Suggestion::Words(
            "this dialect is for paths, and can't match the `//` of a URL",
        ));
    }
    (pattern.starts_with("//") && !config.has_prefixes())
        .then_some(Suggestion::Words("only on Windows does a path start with two separators"))
}

/// Recognises a list without braces: `*.js,*.ts`, `*.js,ts` or `src,lib/*.rs`. Other commas are
/// text, as in `*,v` and `*.py,cover`.
pub fn list(_: &ParseError, pattern: &str, config: &Config) -> Option<Suggestion> {
    let nesting = Nesting::new(pattern);
    let whole = Span::new(0, pattern.len());
    let mut parts = Vec::from_iter(nesting.split(whole, ',', 0).into_iter().map(str::trim));
    if parts.len() < 2 || config.custom_separators.is_some() {
        return None;
    }
    parts.retain(|part| !part.is_empty());
    let is_word = |part: &str| {
        part.len() > 1
            && part
                .chars()
                .all(|character| character.is_alphabetic() || matches!(character, '_' | '-'))
    };
    let is_extension = |part: &str| {
        (1..=4).contains(&part.len())
            && part != "v"
            && part.bytes().all(|byte| byte.is_ascii_alphanumeric())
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
            [only] => Suggestion::whole("because nothing follows the comma", pattern, only),
            _ if parts.iter().any(|part| part.starts_with('!')) => Suggestion::Words(
                "give each pattern separately, and make the ones that start with `!` exclusions",
            ),
            _ => Suggestion::whole(purpose, pattern, alternative(&parts)),
        });
    }
    let (first, others) = parts.split_first().filter(|(_, others)| !others.is_empty())?;
    if let Some((stem, extension)) = first.rsplit_once("*.")
        && others.iter().chain([&extension]).all(|part| is_extension(part.trim_end_matches('}')))
    {
        let others = others.join(",");
        let text = format!("{stem}*.{{{extension},{}}}", others.trim_end_matches('}'));
        return Some(Suggestion::whole(purpose, pattern, text));
    }
    let mut names = nesting.split(whole, '/', 0).into_iter();
    let name = names.find(|name| name.contains(',') && name.split(',').all(is_word))?;
    Some(Suggestion::whole(purpose, pattern, pattern.replacen(name, &format!("{{{name}}}"), 1)))
}

/// Recognises whole patterns with a `|` between them, as in `*.(js|ts)|**/*.css`.
pub fn piped_list(_: &ParseError, pattern: &str, config: &Config) -> Option<Suggestion> {
    let parts = Nesting::new(pattern).split(Span::new(0, pattern.len()), '|', 0);
    (parts.len() > 1 && parts.iter().all(|part| is_path_pattern(part)) && !config.is_separator('|'))
        .then(|| Suggestion::whole("to match any of them", pattern, alternative(&parts)))
}

/// Joins `patterns` in braces. A leading `/` that they all share goes before the braces, because a
/// branch can't start with the root.
fn alternative(patterns: &[&str]) -> String {
    let root = if patterns.iter().all(|pattern| pattern.starts_with('/')) { "/" } else { "" };
    let branches = Vec::from_iter(patterns.iter().map(|pattern| &pattern[root.len()..]));
    format!("{root}{{{}}}", branches.join(","))
}

/// Recognises a closing bracket that is wrong (`*.{c,h)`), doubled (`*.{c,h}}`) or missing
/// (`{src,lib/*.rs` and `<a:2`).
pub fn wrong_closer(error: &ParseError, pattern: &str, _: &Config) -> Option<Suggestion> {
    let nesting = Nesting::new(pattern);
    let Span { start, end } = error.span;
    let (before, marked, after) = (&pattern[..start], &pattern[start..end], &pattern[end..]);
    let close_at = |at, closer| Some(Suggestion::edit("to close it", Span::new(at, at), closer));
    match (error.kind, marked) {
        (ErrorKind::UnescapedCharacter, ")" | "]")
            if before.matches('{').count() > pattern.matches('}').count() =>
        {
            Some(Suggestion::edit("to close the `{`", error.span, "}"))
        }
        (ErrorKind::UnescapedCharacter, "}" | "]")
            if before.strip_suffix(marked).is_some_and(|earlier| !earlier.ends_with('\\')) =>
        {
            Some(Suggestion::edit("because one is enough", error.span, ""))
        }
        (ErrorKind::UnclosedAlternative, _) => {
            let last = nesting.all(',').next_back().filter(|comma| comma.at > start)?.at;
            // The last branch ends at its first `/`, `.` or `*` that no earlier branch has.
            let is_new = |mark: char| "/.*".contains(mark) && !pattern[start..last].contains(mark);
            close_at(pattern[last..].find(is_new).map(|at| last + at)?, "}")
        }
        (ErrorKind::UnclosedRepetition, _) => {
            let (_, bounds) = after.rsplit_once(':')?;
            let rest = bounds.trim_start_matches(|next: char| next.is_ascii_digit() || next == ',');
            if rest == bounds {
                return None;
            }
            close_at(pattern.len() - rest.len(), ">")
        }
        _ => None,
    }
}

/// Recognises braces with a branch that doesn't fit the text around them, as in `a/{b,}/c`. The
/// suggestion writes out each branch in full, as a shell would: `{a/b/c,a/c}`.
pub fn written_out(error: &ParseError, pattern: &str, config: &Config) -> Option<Suggestion> {
    use ErrorKind::{AdjacentSeparators, MisplacedTree, RootedBranch};
    let nesting = Nesting::new(pattern);
    let Span { start, end } = error.span;
    let is_whole_branch =
        pattern[..start].ends_with(['{', ',']) && pattern[end..].starts_with([',', '}']);
    let from = match (error.kind, error.other) {
        _ if config.custom_separators.is_some() => return None,
        (AdjacentSeparators, Some(other)) if other.end != start => other.start,
        (MisplacedTree, _) if is_whole_branch => start,
        (RootedBranch, _) => 0,
        _ => return None,
    };
    let mut groups = nesting.all('{').filter(|brace| brace.depth == 0 && brace.at < start);
    let (opening, closing) = groups
        .find_map(|brace| Some((brace, nesting.closing(brace).filter(|end| end.at > from)?)))?;
    let (before, after) = (&pattern[..opening.at], &pattern[closing.at + 1..]);
    let join = |left: String, right: &str| match left.ends_with('/') {
        true => left + right.trim_start_matches('/'),
        false => left + right,
    };
    let word = |branch: &str| match (before, branch) {
        ("", "") => after.trim_start_matches('/').to_owned(),
        _ => join(join(before.to_owned(), branch), after),
    };
    let words = Vec::from_iter(nesting.branches(opening, closing, ',').into_iter().map(word));
    let text = alternative(&Vec::from_iter(words.iter().map(String::as_str)));
    (text != pattern)
        .then(|| Suggestion::whole("to make each branch a whole pattern", pattern, text))
}
