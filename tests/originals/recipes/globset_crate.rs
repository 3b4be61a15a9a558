use glob_runtime::{Dialect, Error, GlobSet, GlobSetBuilder};

/// What a `globset::GlobSet` of these patterns matches, with the same indices.
pub fn like_globset(patterns: &[&str]) -> Result<GlobSet, Error> {
    // globset takes a leading `!` as a literal, which a member here must spell as `{!}`.
    let quoted = |text: &&str| {
        text.strip_prefix('!').map_or(text.to_string(), |rest| format!("{{!}}{rest}"))
    };
    GlobSetBuilder::from_iter(patterns.iter().map(quoted)).dialect(Dialect::Globset).build()
}
