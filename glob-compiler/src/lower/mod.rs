//! Turns tokens into the IR. No later stage knows what sets a dialect or a platform apart.
//!
//! Lowering has two steps. [`tokens`] gives each token its nodes. Then, if wildcards must not match
//! hidden names, [`hidden`] rewrites those nodes.
//!
//! # The trial
//!
//! A pattern is lowered again whenever a matcher or an export needs it, and that must never fail.
//! But the IR can be far larger than the pattern: bash's `!(*a????????????)` needs an automaton
//! with thousands of states. So a pattern that [`may_grow`] is lowered once while it is checked,
//! with the limits enforced. That is its [`trial`]. Afterwards, [`lower`] can rely on the limits.

mod budget;
mod case;
mod hidden;
pub mod ignore_file;
mod prefix;
pub mod segments;
mod tokens;

use budget::{Budget, Trust};
pub use prefix::literal_prefix;
pub use tokens::{class_characters, leading_character};

use crate::charset::CharSet;
use crate::ir::{self, Anchor, HiddenPaths, Ir, LooseIr, Naming, Node, WrittenAs};
use crate::limits;
use crate::parse::{
    self, Ast, Checked, Config, Hidden, Operator, Scope, Span, SymlinkSeparator, Token, TokenKind,
};

/// Lowers tokens that have passed their [`trial`], or that need none.
pub fn lower(tokens: &[Token], config: &Config) -> Ir {
    lower_passed(tokens, config, &mut Budget::new(Trust::Passed))
}

fn lower_passed(tokens: &[Token], config: &Config, budget: &mut Budget) -> Ir {
    lower_within(tokens, config, budget).expect("the pattern was checked when it was made")
}

/// Lowers tokens that have had no trial. Returns `None` if they exceed a limit.
pub fn try_lower(tokens: &[Token], config: &Config) -> Option<Ir> {
    lower_within(tokens, config, &mut Budget::new(Trust::OnTrial)).ok()
}

/// Whether lowering `tokens` can make them so much larger that they need a [`trial`].
pub fn may_grow(tokens: &[Token], config: &Config) -> bool {
    let hides_names = config.hidden_names() == Hidden::NeedLiteralDot;
    let grows = |token: &Token| {
        matches!(token.kind, TokenKind::Extended(Operator::Not, _))
            || token.branches().iter().any(|branch| hides_names || may_grow(branch, config))
    };
    let crosses_separators = config.wildcard_scope() == Scope::CrossSeparators
        || config.class_scope() == Scope::CrossSeparators;
    (hides_names && crosses_separators) || tokens.iter().any(grows)
}

/// Lowers a pattern to check the limits, and returns its size in positions.
pub fn trial(ast: &Ast, config: &Config) -> Checked<u64> {
    let tokens = ast.tokens(config);
    let whole = Span::new(0, ast.text.len());
    // The forms for a `Path` on Windows and for walks through symlinks have more separators. If a
    // literal of the pattern is one of the extra separators, that form can be much larger.
    let for_symlinks = config.for_symlinks(SymlinkSeparator::Ordinary);
    for form in config.for_windows_paths().into_iter().chain([for_symlinks]) {
        let extra_separators = form.separator_set().without(&config.separator_set());
        if has_literal_in(&tokens, &extra_separators) {
            lowered_size(&tokens, whole, &form)?;
        }
    }
    lowered_size(&tokens, whole, config)
}

fn lowered_size(tokens: &[Token], whole: Span, config: &Config) -> Checked<u64> {
    let ir = lower_within(tokens, config, &mut Budget::new(Trust::OnTrial))?;
    match ir::size(&ir.nodes) as u64 {
        size @ ..=limits::POSITIONS => Ok(size),
        _ => Err(parse::too_many_positions(whole)),
    }
}

fn has_literal_in(tokens: &[Token], set: &CharSet) -> bool {
    tokens.iter().any(|token| match &token.kind {
        TokenKind::Literal(character, _) => set.contains(*character),
        _ => token.branches().iter().any(|branch| has_literal_in(branch, set)),
    })
}

/// Like [`lower`], but leaves out the rewrite for hidden names.
pub fn lower_loosely(tokens: &[Token], config: &Config) -> LooseIr {
    let separators = config.separator_set();
    let ir = lower_tokens(tokens, config, &separators, &mut Budget::new(Trust::Passed));
    let ir = ir.expect("the pattern was checked when it was made");
    let hidden_paths = match hides_names(config, &separators) {
        true => hidden::hidden_paths(&ir.nodes, &separators),
        false => HiddenPaths::Matched,
    };
    LooseIr { ir, hidden_paths }
}

fn lower_within(tokens: &[Token], config: &Config, budget: &mut Budget) -> Checked<Ir> {
    let separators = config.separator_set();
    let mut ir = lower_tokens(tokens, config, &separators, budget)?;
    if hides_names(config, &separators) {
        // A final `**` still matches the directory that a walk starts from.
        if let [start @ .., Node::Capture(_, body)] = &mut ir.nodes[..]
            && body[..] == [Node::Anything]
            && is_start_directory(start)
        {
            *body = vec![Node::anything_or_nothing()];
        }
        budget.span = Span::new(0, tokens.last().map_or(0, |last| last.span.end));
        ir.nodes = hidden::hide(&ir.nodes, &separators, budget)?;
    }
    Ok(ir)
}

fn hides_names(config: &Config, separators: &CharSet) -> bool {
    config.hidden_names() == Hidden::NeedLiteralDot && !separators.contains('.')
}

fn lower_tokens(
    tokens: &[Token],
    config: &Config,
    separators: &CharSet,
    budget: &mut Budget,
) -> Checked<Ir> {
    let (anchor, tokens) = match tokens {
        [Token { kind: TokenKind::Home, .. }, rest @ ..] => (Anchor::Home, rest),
        _ => (Anchor::Start, tokens),
    };
    let (nodes, captures) = tokens::lower(tokens, config, separators, budget)?;
    let naming = if config.symlink_separator == SymlinkSeparator::StopsGlobstar {
        Naming::EverySymlink
    } else {
        Naming::LiteralPrefix
    };
    Ok(Ir { nodes, anchor, captures, naming })
}

/// Whether `nodes` are empty, or end with a root, `./` or `../`.
fn is_start_directory(nodes: &[Node]) -> bool {
    let Some((last, before)) = nodes.split_last() else { return true };
    let name = before.rsplit(Node::is_separator).next().unwrap_or_default();
    let is_dot = |node: &Node| matches!(node, Node::One(_, WrittenAs::Literal('.')));
    last.is_separator() && name.len() <= 2 && name.iter().all(is_dot)
}
