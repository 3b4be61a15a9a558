use std::path::{MAIN_SEPARATOR, Path};

use glob_runtime::{Dialect, Error, Glob, Walk};

/// What `glob::glob(pattern)` finds. Each entry's `into_path` is its path.
pub fn like_glob(pattern: &str) -> Result<Walk, Error> {
    let mut text = String::new();
    for character in pattern.replace(MAIN_SEPARATOR, "/").chars() {
        text.extend(r"\{}()^:=.".contains(character).then_some('\\'));
        text.push(character);
    }
    // There, a final `**` finds the directories below, and nothing else.
    if text.trim_end_matches('/').ends_with("**") {
        text = text.trim_end_matches('/').to_owned() + "/*/";
    }
    let glob = Glob::builder(text).dialect(Dialect::Bash).match_hidden(true).build()?;
    let root = Path::new(pattern).ancestors().last().unwrap_or(Path::new(""));
    Ok(glob.walk(root).follow_links(true).sorted(true))
}
