//! Finds what is valid, but almost surely means something else than its writer thinks.

mod braces;
mod characters;
mod components;
mod site;
mod suspicion;
mod void;

pub use suspicion::{Suspicion, WarningKind};

use crate::fault::{Edit, Span};
use crate::syntax::Config;
use site::Site;

const LINTS: [fn(&Site<'_>) -> Option<Suspicion>; 7] = [
    characters::escape,
    characters::dollar,
    characters::negation,
    braces::range,
    braces::spaces,
    components::final_tree,
    components::dots,
];

/// The first of each kind in a valid pattern. One that matches nothing has just that.
pub fn suspicions(pattern: &str, config: &Config) -> Vec<Suspicion> {
    // Most members of a large set end here, which an unoptimised macro notices.
    let is_plain = config.custom_separators.is_none()
        && config.notation.separators.starts_with('/')
        && !pattern.bytes().any(|byte| matches!(byte, b'$' | b'[' | b'{' | b'(' | b'\\'))
        && !pattern.ends_with('/')
        && !pattern.contains("/.");
    let parse = || (config.language.parse)(pattern, config).ok();
    let Some(tokens) = (!is_plain).then(parse).flatten() else { return Vec::new() };
    match void::whole(pattern, &tokens, config) {
        Some(void) => vec![void],
        None => {
            LINTS.iter().filter_map(|lint| Site::find(pattern, &tokens, config, lint)).collect()
        }
    }
}

/// For a glob of its own. What it most likely means takes a set.
pub fn leading_bang(pattern: &str, config: &Config) -> Option<Suspicion> {
    let span = Span::new(0, 1);
    config.negated(pattern).map(|_| Suspicion {
        kind: WarningKind::LeadingBang,
        rule: "this `!` is an ordinary character, and doesn't negate the pattern",
        span,
        likely: None,
        other: Edit::new("to match a name that starts with it", span, config.literal_bang()),
    })
}
