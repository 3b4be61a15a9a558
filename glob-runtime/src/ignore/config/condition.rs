//! The conditions of `includeIf`.

use std::path::Path;

use glob_compiler::ignore_file::Subject;
use glob_layout::walk::Case;

use super::Environment;
use crate::ignore::discovery;
use crate::ignore::repository::{Head, Repository};
use crate::ignore::rules::{Rules, folded};

/// What a condition can ask about.
#[derive(Clone, Copy)]
pub struct Facts<'a> {
    pub repository: &'a Repository,
    /// The top of the work tree, by the path that the user gave.
    pub given_top: &'a Path,
    /// The URLs that are configured.
    pub remotes: &'a [Vec<u8>],
}

/// A condition asks for the branch, and the repository has it in a reftable.
pub struct UnknownBranch;

/// `file` is where the condition stands.
pub fn holds(condition: &[u8], file: &Path, facts: Facts<'_>) -> Result<bool, UnknownBranch> {
    if let Some(pattern) = condition.strip_prefix(b"onbranch:") {
        match facts.repository.head() {
            Head::Branch(branch) => {
                Ok(is_match(&with_all_below(pattern), &branch, Case::Sensitive))
            }
            Head::Detached => Ok(false),
            Head::InReftable => Err(UnknownBranch),
        }
    } else if let Some(pattern) = condition.strip_prefix(b"hasconfig:remote.*.url:") {
        Ok(facts.remotes.iter().any(|url| is_match(pattern, url, Case::Sensitive)))
    } else {
        Ok(gitdir_holds(condition, file, facts))
    }
}

fn with_all_below(pattern: &[u8]) -> Vec<u8> {
    match pattern {
        [.., b'/'] => [pattern, b"**"].concat(),
        _ => pattern.to_vec(),
    }
}

fn gitdir_holds(condition: &[u8], file: &Path, facts: Facts<'_>) -> bool {
    let (pattern, case) =
        match (condition.strip_prefix(b"gitdir:"), condition.strip_prefix(b"gitdir/i:")) {
            (Some(pattern), _) => (pattern, Case::Sensitive),
            (_, Some(pattern)) => (pattern, Case::Insensitive),
            _ => return false,
        };
    let start = match pattern {
        [b'~', b'/', ..] => Environment::CURRENT.home().and_then(|home| home.canonicalize().ok()),
        [b'.', b'/', ..] => file.canonicalize().ok().and_then(|own| Some(own.parent()?.to_owned())),
        _ => None,
    };
    let pattern = with_all_below(&match (start, pattern) {
        (Some(start), _) => {
            let quoted =
                |byte: u8| b"*?[\\".contains(&byte).then_some(b'\\').into_iter().chain([byte]);
            slashed(&start)
                .into_iter()
                .flat_map(quoted)
                .chain(pattern[1..].iter().copied())
                .collect()
        }
        (None, [b'/', ..]) => pattern.to_vec(),
        (None, [_, b':', ..]) if cfg!(windows) => pattern.to_vec(),
        (None, _) => [b"**/", pattern].concat(),
    });
    let Repository { top, directory, .. } = facts.repository;
    let matches = |directory: &Path| is_match(&pattern, &slashed(directory), case);
    // git knows the directory that a `.git` file names by its real path alone.
    directory.canonicalize().is_ok_and(|real| matches(&real))
        || (*directory == top.join(".git")
            && discovery::logical_path(facts.given_top)
                .is_some_and(|top| matches(&top.join(".git"))))
}

/// As git spells a path.
fn slashed(path: &Path) -> Vec<u8> {
    let bytes = path.as_os_str().as_encoded_bytes();
    let bytes = bytes.strip_prefix(br"\\?\").filter(|_| cfg!(windows)).unwrap_or(bytes);
    bytes
        .iter()
        .map(|&byte| if std::path::is_separator(byte.into()) { b'/' } else { byte })
        .collect()
}

/// Whether wildmatch takes all of `text`. A rule has no empty name, so on both sides one gets a stand-in.
fn is_match(pattern: &[u8], text: &[u8], case: Case) -> bool {
    fn names(text: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
        text.split(|&byte| byte == b'/').map(|name| if name.is_empty() { b"\x01" } else { name })
    }
    let line = Vec::from_iter(names(pattern).flat_map(|name| [b"/", name]));
    let (rules, mut nodes) = (Rules::new(line.concat().into(), case), Vec::new());
    rules.start(|node| nodes.push(node));
    folded(text, case, |text| {
        let mut names = names(text);
        let last = names.next_back().unwrap_or_default();
        for name in names {
            for node in std::mem::take(&mut nodes) {
                rules.step(node, name, |next| nodes.push(next));
            }
            nodes.sort_unstable();
            nodes.dedup();
        }
        nodes.iter().any(|&node| rules.last_match(node, last, Subject::Anything).is_some())
    })
}
