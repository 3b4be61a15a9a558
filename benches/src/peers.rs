//! The other libraries, each compiled beforehand and set up at its best.

use ferralk_glob::PatternOptions;
use wax::Program;

use crate::rows::Row;
use crate::rows::as_path;
use crate::timing::Contender;

pub fn ferralk_options() -> PatternOptions {
    PatternOptions::default().braces(true).recursive_double_star(true).match_hidden(true)
}

pub fn globset_glob(pattern: &str) -> globset::GlobBuilder<'_> {
    let mut builder = globset::GlobBuilder::new(pattern);
    builder.literal_separator(true);
    builder
}

pub fn globset(members: &[impl AsRef<str>]) -> globset::GlobSet {
    let globs = members.iter().map(|member| globset_glob(member.as_ref()).build().unwrap());
    globset::GlobSet::new(globs).unwrap()
}

pub fn ferralk_set(members: &[impl AsRef<str>]) -> ferralk_glob::PatternSet {
    ferralk_glob::PatternSet::new(members.iter().map(AsRef::as_ref), ferralk_options()).unwrap()
}

/// Whether any of `members` matches.
pub fn sets(members: &[&'static str]) -> Vec<Contender> {
    let (globset, ferralk) = (globset(members), ferralk_set(members));
    let wax = wax::any(members.iter().copied()).unwrap();
    vec![
        Contender::new("wax::any", move |path| wax.is_match(path)),
        Contender::new("globset", move |path| globset.is_match(path)),
        Contender::new("ferralk", move |path| ferralk.is_match_glob_path(path)),
    ]
}

/// How paths are handed over.
#[derive(Clone, Copy)]
pub enum Input {
    Str,
    Path,
}

/// Those that can say what the row's pattern says.
pub fn matchers(row: &Row, input: Input) -> Vec<Contender> {
    let wax = wax::Glob::new(row.in_wax).unwrap();
    let mut peers = vec![match input {
        Input::Str => Contender::new("wax", move |path| wax.is_match(path)),
        Input::Path => Contender::new("wax", move |path| wax.is_match(as_path(path))),
    }];
    let Some(spelling) = row.in_other_peers else { return peers };
    let (pattern, ignores_case) =
        spelling.strip_prefix("(?i)").map_or((spelling, false), |p| (p, true));

    // These take a `Path` or bytes, so either input costs them the same.
    let glob = globset_glob(pattern).case_insensitive(ignores_case).build().unwrap();
    let (matcher, set) = (glob.compile_matcher(), globset::GlobSet::new([glob]).unwrap());
    let ferralk =
        ferralk_glob::Pattern::compile(pattern, ferralk_options().case_insensitive(ignores_case));
    let ferralk = ferralk.unwrap();
    peers.push(Contender::new("globset", move |path| matcher.is_match(path)));
    peers.push(Contender::new("globset", move |path| set.is_match(path)));
    peers.push(Contender::new("ferralk", move |path| ferralk.is_match_glob_path(path)));
    if !ignores_case {
        peers.push(Contender::new("fast-glob", move |path| fast_glob::glob_match(pattern, path)));
    }
    peers
}
