//! The ways in which a tool can read its users' patterns, and the peers that read them alike.

use glob_runtime::{Dialect, GlobSet, GlobSetBuilder, Platform};
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use wax::Program;

use crate::peers::ferralk_options;
use crate::timing::Contender;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Syntax {
    Wax,
    WaxIgnoringCase,
    /// The wax dialect with `platform = windows`, which ignores case and has two separators.
    Windows,
    Bash,
    Globset,
    Gitignore,
}

impl Syntax {
    pub const ALL: [Self; 6] = [
        Self::Wax,
        Self::WaxIgnoringCase,
        Self::Bash,
        Self::Globset,
        Self::Windows,
        Self::Gitignore,
    ];

    pub fn set(self, members: &[String]) -> GlobSet {
        let builder = || members.iter().fold(GlobSet::builder(), GlobSetBuilder::include);
        let builder = match self {
            Self::Wax => builder(),
            Self::WaxIgnoringCase => builder().ignore_case(true),
            Self::Windows => builder().platform(Platform::Windows),
            Self::Bash => builder().dialect(Dialect::Bash),
            Self::Globset => builder().dialect(Dialect::Globset),
            Self::Gitignore => {
                GlobSetBuilder::from_gitignore(members.join("\n").as_bytes()).unwrap()
            }
        };
        builder.build().unwrap()
    }

    pub fn ours(self, members: &[String]) -> Contender {
        let set = self.set(members);
        Contender::new("GlobSet", move |path| set.is_match(path))
    }

    /// Each says whether any of `members` matches. For bash, globset is a peer on the paths that
    /// have no hidden name, where it gives the same answer with less to check.
    pub fn peers(self, members: &[String]) -> Vec<Contender> {
        if self == Self::Gitignore {
            let rules = gitignore(members);
            return vec![Contender::new("ignore", move |path| is_ignored(&rules, path))];
        }
        let ignores_case = matches!(self, Self::WaxIgnoringCase | Self::Windows);
        let globs = members.iter().map(|member| {
            let mut builder = globset::GlobBuilder::new(member);
            builder.literal_separator(self != Self::Globset).case_insensitive(ignores_case);
            builder.build().unwrap()
        });
        let mut peers = Vec::new();
        // globset and wax refuse a set whose regular expression is too large.
        if let Ok(set) = globset::GlobSet::new(globs) {
            peers.push(Contender::new("globset", move |path| set.is_match(path)));
        }
        if self == Self::Wax && members.len() <= 64 {
            let globs = members.iter().map(|member| wax::Glob::new(member).unwrap().into_owned());
            let any = wax::any(globs).unwrap();
            peers.push(Contender::new("wax::any", move |path| any.is_match(path)));
        }
        let options =
            ferralk_options().case_insensitive(ignores_case).match_hidden(self != Self::Bash);
        let set = ferralk_glob::PatternSet::new(members, options).unwrap();
        peers.push(match self {
            Self::Globset => Contender::new("ferralk", move |path| set.is_match(path)),
            _ => Contender::new("ferralk", move |path| set.is_match_glob_path(path)),
        });
        peers
    }
}

pub fn gitignore(lines: &[String]) -> Gitignore {
    let mut builder = GitignoreBuilder::new("");
    for line in lines {
        builder.add_line(None, line).unwrap();
    }
    builder.build().unwrap()
}

pub fn is_ignored(rules: &Gitignore, path: &str) -> bool {
    rules.matched_path_or_any_parents(path, false).is_ignore()
}
