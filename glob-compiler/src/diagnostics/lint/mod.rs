//! Finds the parts of a valid pattern that almost surely don't mean what the writer thinks.

mod braces;
mod characters;
mod components;
mod context;
mod kind;
mod literal_groups;
mod matches_nothing;
mod pipes;
mod placeholders;
mod unclosed;

use context::TokenContext;
pub use kind::WarningKind;

use crate::parse::{Ast, Config, Edit, Span};

/// What a lint has found.
pub struct Lint {
    pub kind: WarningKind,
    /// Says what the pattern really means.
    pub rule: &'static str,
    pub span: Span,
    /// The edit to what was most likely meant, if the dialect has a short way to say that.
    pub likely: Option<Edit>,
    /// The edit that keeps the present meaning and raises no warning. If the pattern matches
    /// nothing, the edit makes the span match as text.
    pub literal: Edit,
}

/// The purpose of an edit that turns text into a group.
const EITHER: &str = "to match one of the alternatives";

const LINTS: [fn(&TokenContext<'_>) -> Option<Lint>; 11] = [
    characters::escape,
    characters::dollar,
    characters::negation,
    braces::range,
    braces::spaces,
    components::final_tree,
    components::dots,
    literal_groups::check,
    pipes::check,
    placeholders::check,
    unclosed::check,
];

/// The first finding of each lint in a valid pattern. If the pattern matches nothing, that is the
/// only finding.
pub fn run(ast: &Ast, config: &Config) -> Vec<Lint> {
    let pattern = &*ast.text;
    if has_nothing_to_lint(pattern, config) {
        return Vec::new();
    }
    let tokens = ast.tokens(config);
    if let Some(lint) = matches_nothing::check(pattern, &tokens, config) {
        return vec![lint];
    }
    let contexts = TokenContext::all(pattern, &tokens, config);
    LINTS.iter().filter_map(|lint| contexts.iter().find_map(lint)).collect()
}

/// A quick test for a pattern that has none of the characters that the lints look for. A new lint
/// may need to add to it.
///
/// Most members of a large set are such patterns. Making tokens for their leading text and running
/// each lint on each token would take noticeable time in a macro, which is built without
/// optimisation.
fn has_nothing_to_lint(pattern: &str, config: &Config) -> bool {
    config.custom_separators.is_none()
        && config.notation.separators.starts_with('/')
        && !pattern
            .bytes()
            .any(|byte| matches!(byte, b'$' | b'[' | b'{' | b'<' | b'(' | b'|' | b'\\'))
        && !pattern.ends_with('/')
        && !pattern.contains("/.")
}

/// Finds a `!` at the start of a single glob. There is no likely edit, because only a set can
/// express the negation that was probably meant.
pub fn leading_bang(pattern: &str, config: &Config) -> Option<Lint> {
    let span = Span::byte(0);
    config.negated(pattern).map(|_| Lint {
        kind: WarningKind::LeadingBang,
        rule: "this `!` is an ordinary character, and doesn't negate the pattern",
        span,
        likely: None,
        literal: Edit::new("to match a name that starts with it", span, config.literal_bang()),
    })
}
