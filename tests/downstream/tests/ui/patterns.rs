// One error for each kind, and no more: the values keep their type.
use glob_runtime::{Glob, glob};

const UNCLOSED_CLASS: Glob = glob!("src/[a-z.rs");
const EMPTY_CLASS: Glob = glob!("[]");
const INVALID_CLASS: Glob = glob!("[[:digit:]]");
const REVERSED_RANGE: Glob = glob!("[z-a]");
const UNKNOWN_CLASS_NAME: Glob = glob!("[[:Digit:]]", dialect = posix);
const UNCLOSED_ALTERNATIVE: Glob = glob!("*.{c,h");
const UNCLOSED_REPETITION: Glob = glob!("<a:1");
const INVALID_REPETITION: Glob = glob!("<*>");
const INVALID_BOUNDS: Glob = glob!("<a:3,1>");
const INVALID_FLAG: Glob = glob!("(?x)a");
const INVALID_ESCAPE: Glob = glob!(r"src\main.rs");
const UNESCAPED_CHARACTER: Glob = glob!("report (1).pdf");
const MISPLACED_TREE: Glob = glob!("日本/\u{2A}*.rs");
const ADJACENT_WILDCARDS: Glob = glob!("*{a,*b}");
const ADJACENT_SEPARATORS: Glob = glob!("a//b");
const ROOTED_BRANCH: Glob = glob!("{/a,b}");
const TOO_MANY_POSITIONS: Glob = glob!("<<a:1000>:1000>");
const NESTING_TOO_DEEP: Glob =
    glob!("{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{a");
const NEVER_MATCHES: Glob = glob!("./build", dialect = gitignore);

// What only a programmer can do.
const OF_BASH: Glob = glob!("*.@(ts|tsx)");
const URL: Glob = glob!("http://*/x");
const NEGATED: Glob = glob!("!**/*.md");
const DRIVE: Glob = glob!(r"C:\src\*.rs", platform = unix);

macro_rules! forwarded {
    ($pattern:literal) => {
        glob!($pattern)
    };
}

fn main() {
    assert!(forwarded!("**.c").is_match("a.c"));
}
