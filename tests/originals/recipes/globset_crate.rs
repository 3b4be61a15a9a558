use glob_runtime::{Dialect, Error, GlobSet};

/// What a `globset::GlobSet` of these patterns matches, with the same indices.
pub fn like_globset(patterns: &[&str]) -> Result<GlobSet, Error> {
    // Here, a member's leading `!` would be taken for a slip.
    let quoted = |text: &&str| {
        text.strip_prefix('!').map_or(text.to_string(), |rest| format!("{{!}}{rest}"))
    };
    let set = patterns.iter().map(quoted).fold(GlobSet::builder(), |set, text| set.include(text));
    set.dialect(Dialect::Globset).build()
}
