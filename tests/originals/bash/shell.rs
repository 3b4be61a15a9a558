//! Asks bash itself, in one process for many patterns.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

/// What bash makes of one pattern.
pub struct Answer {
    /// What its braces expand to, without the words that start at the root.
    pub words: Vec<String>,
    /// The paths that those words expand to, and that exist.
    pub paths: Vec<String>,
    /// Whether the braces also expand to a word that starts at the root. bash is never asked for
    /// the paths of such a word.
    pub has_rooted_word: bool,
}

const PRELUDE: &str = r#"
shopt -s globstar extglob nullglob
existing() { local path; for path; do [[ -e $path || -L $path ]] && printf '%s ' "$path"; done; }
# Prints the words of a pattern. If one is rooted, it prints the paths of the others, and fails.
words() {
    local word rooted=
    printf '%s ' "$@"; echo; set +f
    for word; do [[ $word == /* ]] && rooted=1; done
    [[ $rooted ]] || return 0
    for word; do [[ $word == /* ]] || existing $word; done
    return 1
}
"#;

/// Expands each pattern in `base`, with the shell options `options` set. No pattern or name may
/// contain white space, and no pattern an escaped backslash.
pub fn ask(base: &Path, options: &str, patterns: &[String]) -> Vec<Answer> {
    let mut script = format!("{PRELUDE}shopt -s globstar {options}\n");
    for pattern in patterns {
        let keeping_backslashes = pattern.replace('\\', r"\\\");
        script += &format!("set -f; words {keeping_backslashes} && existing {pattern}; echo\n");
    }
    let mut bash = Command::new("bash")
        .current_dir(base)
        .env("LC_ALL", "C")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = bash.stdin.take().unwrap();
    let writer = std::thread::spawn(move || input.write_all(script.as_bytes()));
    let output = String::from_utf8(bash.wait_with_output().unwrap().stdout).unwrap();
    writer.join().unwrap().unwrap();

    let lines = Vec::from_iter(output.lines());
    assert_eq!(lines.len(), 2 * patterns.len());
    let split = |line: &str| Vec::from_iter(line.split_whitespace().map(str::to_owned));
    let answer = |[words, paths]: &[&str; 2]| {
        let (rooted, words): (Vec<_>, _) =
            split(words).into_iter().partition(|word| word.starts_with('/'));
        Answer { words, paths: split(paths), has_rooted_word: !rooted.is_empty() }
    };
    lines.as_chunks().0.iter().map(answer).collect()
}
