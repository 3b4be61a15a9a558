//! Gives each token its nodes of the IR.
//!
//! Most tokens become one node, whose characters depend on the [`Config`]. A wildcard, a class or a
//! group is also wrapped in a capture, unless it is inside a group. For wax on Unix, `a/*.{c,h}`
//! becomes:
//!
//! ```text
//! a        One(a)
//! /        One(/)
//! *        Capture(0, Run(any character but /))
//! .        One(.)
//! {c,h}    Capture(1, Choice(One(c), One(h)))
//! ```

use glob_layout::walk::SYMLINK_SEPARATOR;

use super::budget::Budget;
use super::case;
use crate::charset::CharSet;
use crate::ir::{Bounds, Greed, Node, WrittenAs};
use crate::parse::{
    Case, Checked, Class, Config, DirectoryMatch, Implied, Negation, Operator, Scope,
    SymlinkSeparator, Token, TokenKind,
};
use crate::sort;

/// Returns the nodes of a pattern's tokens, and how many captures they have. The caller must have
/// removed a leading [`TokenKind::Home`].
pub fn lower(
    tokens: &[Token],
    config: &Config,
    separators: &CharSet,
    budget: &mut Budget,
) -> Checked<(Vec<Node>, u32)> {
    let in_name = separators.complement();
    let mut lowering =
        Lowering { config, in_name, captures: 0, capture_starts: Vec::new(), budget };
    let nodes = lowering.sequence(tokens, Context::WHOLE)?;
    Ok((nodes, lowering.captures))
}

/// Lowers one character of a pattern's leading text.
pub fn leading_character(character: char, config: &Config) -> Node {
    if config.is_separator(character) {
        Node::One(config.matched_by_separator(character), WrittenAs::Separator)
    } else {
        literal(character, config.case(), config)
    }
}

/// Where a token or a sequence stands in the whole pattern.
#[derive(Clone, Copy)]
struct Context {
    is_first: bool,
    is_last: bool,
    /// Whether it is outside all groups. Only such tokens capture.
    is_top_level: bool,
}

impl Context {
    const WHOLE: Self = Self { is_first: true, is_last: true, is_top_level: true };
}

struct Lowering<'a> {
    config: &'a Config,
    /// Every character but the separators.
    in_name: CharSet,
    /// How many captures have been numbered so far.
    captures: u32,
    /// The offset in the pattern at which each capture starts, in ascending order. It is filled in
    /// only for [`TokenKind::Spellings`].
    capture_starts: Vec<usize>,
    budget: &'a mut Budget,
}

impl Lowering<'_> {
    fn sequence(&mut self, tokens: &[Token], outer: Context) -> Checked<Vec<Node>> {
        let mut nodes = Vec::with_capacity(tokens.len() + 1);
        let mut index = 0;
        while let Some(token) = tokens.get(index) {
            let context = Context {
                is_first: outer.is_first && index == 0,
                is_last: outer.is_last && index + 1 == tokens.len(),
                ..outer
            };
            match (&token.kind, tokens.get(index + 1).map(|next| &next.kind)) {
                (&TokenKind::Tree { before, after }, _) => {
                    self.tree(before, after, context, &mut nodes);
                }
                // As a whole component, a globstar's `**/` can also match no directory.
                (TokenKind::Globstar, Some(&TokenKind::Separator(after)))
                    if tokens[..index].last().map_or(outer.is_top_level, is_separator) =>
                {
                    let directories = Node::Directories(self.config.matched_by_separator(after));
                    nodes.push(self.captured(context, vec![directories]));
                    index += 1;
                }
                _ => nodes.push(self.token(token, context)?),
            }
            index += 1;
        }
        Ok(nodes)
    }

    fn token(&mut self, token: &Token, context: Context) -> Checked<Node> {
        let inside = Context { is_top_level: false, ..context };
        let wildcard = match self.config.wildcard_scope() {
            Scope::WithinNames => &self.in_name,
            Scope::CrossSeparators => &CharSet::ALL,
        };
        let nodes = match &token.kind {
            &TokenKind::Literal(character, case) => {
                return Ok(literal(character, case, self.config));
            }
            &TokenKind::Separator(written) => return Ok(self.separator_at(context, written)),
            TokenKind::Spellings(spellings) => return self.spellings(spellings, context),
            TokenKind::AnyCharacter => vec![Node::One(wildcard.clone(), WrittenAs::Wildcard)],
            &TokenKind::Star(greed) => vec![Node::Run(wildcard.clone(), greed)],
            TokenKind::Globstar => vec![Node::Anything],
            TokenKind::Directories(_) | TokenKind::Descendants
                if self.config.symlink_separator == SymlinkSeparator::StopsGlobstar =>
            {
                self.globstar_for_symlinks(&token.kind, context)
            }
            &TokenKind::Directories(after) => {
                vec![Node::Directories(self.config.matched_by_separator(after))]
            }
            TokenKind::Descendants => vec![Node::anything_or_nothing()],
            TokenKind::Name => self.name(),
            TokenKind::Names => {
                vec![Node::One(self.in_name.clone(), WrittenAs::Wildcard), Node::Anything]
            }
            &TokenKind::Implied(implied) => return Ok(self.implied(implied)),
            TokenKind::Class(class) => vec![self.class(class)],
            TokenKind::Alternative(branches) => {
                vec![Node::Choice(self.branches(branches, inside)?)]
            }
            TokenKind::Repetition(body, bounds) => {
                vec![Node::Repeat(self.sequence(body, inside)?, *bounds)]
            }
            TokenKind::Extended(operator, branches) => {
                let branches = self.branches(branches, inside)?;
                self.budget.span = token.span;
                let group = match *operator {
                    Operator::Times(Bounds::ONCE) => Node::Choice(branches),
                    Operator::Times(bounds) => Node::Repeat(vec![Node::Choice(branches)], bounds),
                    Operator::Not => self.budget.complement(branches, &self.in_name)?,
                };
                // A walk must count the group as a component, even if it matches the empty text.
                vec![group, Node::EMPTY_STAR]
            }
            TokenKind::Tree { .. } | TokenKind::Home => unreachable!("lowered with its neighbours"),
        };
        Ok(match self.capture_starts.binary_search(&token.span.start) {
            Ok(index) if context.is_top_level => Node::Capture(index as u32, nodes),
            _ => self.captured(context, nodes),
        })
    }

    fn branches(&mut self, branches: &[Vec<Token>], context: Context) -> Checked<Vec<Vec<Node>>> {
        branches.iter().map(|branch| self.sequence(branch, context)).collect()
    }

    /// Only literals and separators come before the spellings, so these hold all the captures.
    /// Tokens of different spellings share a capture if they start at the same offset.
    fn spellings(&mut self, spellings: &[Vec<Token>], context: Context) -> Checked<Node> {
        self.capture_starts.clear();
        for token in spellings.iter().flatten() {
            if !matches!(token.kind, TokenKind::Literal(..) | TokenKind::Separator(_)) {
                self.capture_starts.push(token.span.start);
            }
        }
        sort::distinct(&mut self.capture_starts);
        self.captures = self.capture_starts.len() as u32;
        self.branches(spellings, context).map(Node::Choice)
    }

    /// Joins the `nodes` of one token into one node, which is the next capture at the top level.
    fn captured(&mut self, context: Context, mut nodes: Vec<Node>) -> Node {
        if !context.is_top_level {
            return if nodes.len() == 1 { nodes.remove(0) } else { Node::Choice(vec![nodes]) };
        }
        self.captures += 1;
        Node::Capture(self.captures - 1, nodes)
    }

    /// Lowers bash's `**` for a walk in which the pattern decides which symlinks to enter.
    ///
    /// The `**` doesn't go through a symlink, but the last directory that it matches may be one.
    /// The exception is a `**/` that starts the pattern and has more after it, which matches no
    /// symlink at all.
    fn globstar_for_symlinks(&self, kind: &TokenKind, context: Context) -> Vec<Node> {
        let name = self.name();
        let name_and =
            |separators| [name.clone(), vec![Node::One(separators, WrittenAs::Separator)]].concat();
        let separators = self.config.separator_set();
        let after_symlink = CharSet::single(SYMLINK_SEPARATOR.into());
        let real_directories =
            Node::Repeat(name_and(separators.without(&after_symlink)), Bounds::ANY);
        let is_leading = context.is_first && !context.is_last;
        if let &TokenKind::Directories(after) = kind
            && let closing = self.config.matched_by_separator(after)
            && closing != separators
        {
            // Of several custom separators, only the written one can follow the last directory.
            let last = name_and(if is_leading { closing.without(&after_symlink) } else { closing });
            return vec![Node::Choice(vec![Vec::new(), [vec![real_directories], last].concat()])];
        }
        let last = match kind {
            TokenKind::Descendants => name.clone(),
            _ if is_leading => return vec![real_directories],
            _ => name_and(after_symlink),
        };
        vec![real_directories, Node::Choice(vec![Vec::new(), last])]
    }

    /// Matches any one name, which is never empty.
    fn name(&self) -> Vec<Node> {
        let set = || self.in_name.clone();
        vec![Node::One(set(), WrittenAs::Wildcard), Node::Run(set(), Greed::Longest)]
    }

    /// Lowers what a gitignore line matches without writing it.
    ///
    /// A walk recognises a pattern for directories by a branch that ends in a separator. So
    /// `directory` stays a branch of its own, even where `below` matches the same text.
    fn implied(&self, implied: Implied) -> Node {
        use DirectoryMatch::{WithDescendants, WithoutDescendants};
        let directory = vec![self.separator('/')];
        let below = vec![self.separator('/'), Node::Anything];
        Node::Choice(match (implied, self.config.directory_match) {
            (Implied::AnyDirectories, _) => return Node::Directories(self.config.separator_set()),
            (Implied::Ending, WithDescendants) => vec![Vec::new(), below],
            (Implied::Ending, WithoutDescendants) => vec![Vec::new(), directory],
            (Implied::DirectoryEnding, WithDescendants) => vec![directory, below],
            (Implied::DirectoryEnding, WithoutDescendants) => vec![directory],
        })
    }

    fn separator(&self, written: char) -> Node {
        Node::One(self.config.matched_by_separator(written), WrittenAs::Separator)
    }

    fn separator_at(&self, context: Context, written: char) -> Node {
        let kind = if context.is_first { WrittenAs::Root } else { WrittenAs::Separator };
        Node::One(self.config.matched_by_separator(written), kind)
    }

    fn class(&self, class: &Class) -> Node {
        let config = self.config;
        let set = class_characters(class, config);
        let set = match (config.class_scope(), config.separators().chars().next()) {
            (Scope::WithinNames, _) | (_, None) => set.intersection(&self.in_name),
            // Where `/` stands for either separator, it does so in a class too.
            (_, Some(written)) if set.contains(written) => {
                set.union(&config.matched_by_separator(written))
            }
            (_, Some(written)) => set.without(&config.matched_by_separator(written)),
        };
        let single = Node::One(set, WrittenAs::Wildcard);
        if class.pairs.is_empty() {
            return single;
        }
        let letter =
            |letter| Node::One(fold_if_asked(CharSet::single(letter), config), WrittenAs::Wildcard);
        let mut branches = Vec::new();
        for &[first, second] in &class.pairs {
            branches.push(vec![letter(first), letter(second)]);
        }
        branches.push(vec![single]);
        Node::Choice(branches)
    }

    /// Adds wax's `**` to `nodes`. `before` and `after` are the separators written around it. At an
    /// edge of a group that isn't also an edge of the pattern, the missing separator is implied.
    fn tree(
        &mut self,
        before: Option<char>,
        after: Option<char>,
        context: Context,
        nodes: &mut Vec<Node>,
    ) {
        // A `**` with neither separator is the whole pattern.
        let written = before.or(after).unwrap_or('/');
        let opening =
            (before.is_some() || !context.is_first).then(|| self.separator_at(context, written));
        let wildcard = if context.is_last {
            Node::Anything
        } else {
            Node::Directories(self.config.matched_by_separator(after.unwrap_or(written)))
        };
        let wildcard = self.captured(context, vec![wildcard]);
        match opening {
            Some(opening) if context.is_last && !context.is_first => {
                nodes.push(Node::Choice(vec![Vec::new(), vec![opening, wildcard]]));
            }
            _ => nodes.extend(opening.into_iter().chain([wildcard])),
        }
    }
}

/// The characters that `class` matches, before any rule about separators is applied.
pub fn class_characters(class: &Class, config: &Config) -> CharSet {
    let listed = fold_if_asked(class.listed.clone(), config);
    if class.negation == Negation::Plain { listed } else { listed.complement() }
}

/// A class ignores case only if the option `ignore_case` is set, whatever literals do by default.
fn fold_if_asked(set: CharSet, config: &Config) -> CharSet {
    if config.switches.ignore_case == Some(true) { case::folded(&set, config) } else { set }
}

fn is_separator(token: &Token) -> bool {
    matches!(token.kind, TokenKind::Separator(_))
}

fn literal(character: char, case: Case, config: &Config) -> Node {
    // No file name has a NUL, so a written one must not match the separator after a symlink.
    if character == SYMLINK_SEPARATOR.into() && config.symlink_separator != SymlinkSeparator::Unused
    {
        return Node::One(CharSet::EMPTY, WrittenAs::Wildcard);
    }
    let set = match case {
        Case::Sensitive => CharSet::single(character),
        Case::Insensitive => case::variants(character, config),
    };
    Node::One(set, WrittenAs::Literal(character))
}
