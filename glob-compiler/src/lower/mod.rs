//! Tokens to IR. What sets a dialect or a platform apart ends here.

mod budget;
mod case;
mod hidden;
mod prefix;

use std::collections::BTreeSet;

use glob_layout::walk::LINK;

use budget::{Budget, Trust};
pub use prefix::literal_prefix;

use crate::charset::CharSet;
use crate::fault::{Checked, Span};
use crate::ir::{self, Anchor, Bounds, Greed, Ir, Naming, Node, Written};
use crate::limits;
use crate::syntax::{
    self, Case, Class, Config, Crossing, Extent, Hidden, Implied, Operator, Sense, Spread, Token,
    TokenKind,
};

/// `tokens` must have passed their [`trial`].
pub fn lower(tokens: &[Token], config: &Config) -> Ir {
    lower_passed(tokens, config, &mut Budget::new(Trust::Passed))
}

/// Lowers parts of a pattern that has passed its [`trial`]. `None` if they repeat so much of it, such as
/// a large `!(…)`, that together they take more work than one pattern may.
pub fn lower_parts<'a>(
    parts: impl Iterator<Item = &'a [Token]>,
    config: &Config,
) -> Option<Vec<Ir>> {
    let mut budget = Budget::new(Trust::Passed);
    parts.map(|part| budget.has_room().then(|| lower_passed(part, config, &mut budget))).collect()
}

fn lower_passed(tokens: &[Token], config: &Config, budget: &mut Budget) -> Ir {
    lower_within(tokens, config, budget).expect("the pattern was checked when it was made")
}

/// For tokens that have had no trial. `None` if they exceed a limit.
pub fn try_lower(tokens: &[Token], config: &Config) -> Option<Ir> {
    lower_within(tokens, config, &mut Budget::new(Trust::OnTrial)).ok()
}

/// Whether lowering `tokens` can make them so much larger that they need a [`trial`].
pub fn may_grow(tokens: &[Token], config: &Config) -> bool {
    let hides = config.hidden_names() == Hidden::NeedLiteralDot;
    let grows = |token: &Token| {
        matches!(token.kind, TokenKind::Extended(Operator::Not, _))
            || token.branches().iter().any(|branch| hides || may_grow(branch, config))
    };
    (hides && config.spreads().contains(&Spread::CrossSeparators)) || tokens.iter().any(grows)
}

/// Lowers valid tokens to check the limits, and returns their size. `whole` is their pattern.
pub fn trial(tokens: &[Token], whole: Span, config: &Config) -> Checked<u64> {
    // The forms for a `Path` and for walks through symlinks have more separators. If a literal
    // becomes one of those, that form can be much larger.
    for form in config.for_paths().into_iter().chain([config.crossing(Crossing::Free)]) {
        if has_literal_in(tokens, &form.separator_set().without(&config.separator_set())) {
            lowered_size(tokens, whole, &form)?;
        }
    }
    lowered_size(tokens, whole, config)
}

fn lowered_size(tokens: &[Token], whole: Span, config: &Config) -> Checked<u64> {
    let ir = lower_within(tokens, config, &mut Budget::new(Trust::OnTrial))?;
    match ir::size(&ir.nodes) as u64 {
        size @ ..=limits::POSITIONS => Ok(size),
        _ => Err(syntax::too_many_positions(whole)),
    }
}

fn has_literal_in(tokens: &[Token], set: &CharSet) -> bool {
    tokens.iter().any(|token| match &token.kind {
        TokenKind::Literal(character, _) => set.contains(*character),
        _ => token.branches().iter().any(|branch| has_literal_in(branch, set)),
    })
}

fn lower_within(tokens: &[Token], config: &Config, budget: &mut Budget) -> Checked<Ir> {
    let (anchor, tokens) = match tokens {
        [Token { kind: TokenKind::Home, .. }, rest @ ..] => (Anchor::Home, rest),
        _ => (Anchor::Start, tokens),
    };
    let separators = config.separator_set();
    let in_name = separators.complement();
    let mut lowering = Lowering { config, in_name, captures: 0, starts: Vec::new(), budget };
    let mut nodes = lowering.sequence(tokens, Place::WHOLE)?;
    if config.hidden_names() == Hidden::NeedLiteralDot && !separators.contains('.') {
        // A final `**` still matches the directory that a walk starts from.
        if let [start @ .., Node::Capture(_, body)] = &mut nodes[..]
            && body[..] == [Node::Anything]
            && is_start_directory(start)
        {
            *body = vec![Node::anything_or_nothing()];
        }
        lowering.budget.span = Span::new(0, tokens.last().map_or(0, |last| last.span.end));
        nodes = hidden::hide(&nodes, &separators, lowering.budget)?;
    }
    let naming = if config.crossing == Crossing::ByPattern {
        Naming::EveryLink
    } else {
        Naming::LiteralPrefix
    };
    Ok(Ir { nodes, anchor, captures: lowering.captures, naming })
}

/// Whether `nodes` are empty, or end with a root, `./` or `../`.
fn is_start_directory(nodes: &[Node]) -> bool {
    let Some((last, before)) = nodes.split_last() else { return true };
    let name = before.rsplit(Node::is_separator).next().unwrap_or_default();
    let is_dot = |node: &Node| matches!(node, Node::One(_, Written::Literal('.')));
    last.is_separator() && name.len() <= 2 && name.iter().all(is_dot)
}

/// A character of a plain start.
pub fn plain(character: char, config: &Config) -> Node {
    match config.is_separator(character) {
        true => Node::One(config.matched_by_separator(character), Written::Separator),
        false => literal(character, config.case(), config),
    }
}

/// Where a token or a sequence stands in the whole pattern.
#[derive(Clone, Copy)]
struct Place {
    is_first: bool,
    is_last: bool,
    /// Only tokens outside all groups capture.
    is_top: bool,
}

impl Place {
    const WHOLE: Self = Self { is_first: true, is_last: true, is_top: true };
}

struct Lowering<'a> {
    config: &'a Config,
    /// Every character but the separators.
    in_name: CharSet,
    captures: u32,
    /// Among spellings, where in the pattern each capture starts.
    starts: Vec<usize>,
    budget: &'a mut Budget,
}

impl Lowering<'_> {
    fn sequence(&mut self, tokens: &[Token], outer: Place) -> Checked<Vec<Node>> {
        let mut nodes = Vec::with_capacity(tokens.len() + 1);
        let mut index = 0;
        while let Some(token) = tokens.get(index) {
            let place = Place {
                is_first: outer.is_first && index == 0,
                is_last: outer.is_last && index + 1 == tokens.len(),
                ..outer
            };
            match (&token.kind, tokens.get(index + 1).map(|next| &next.kind)) {
                (&TokenKind::Tree { before, after }, _) => {
                    self.tree(before, after, place, &mut nodes);
                }
                // As a whole component, a globstar's `**/` can also match no directory.
                (TokenKind::Globstar, Some(&TokenKind::Separator(after)))
                    if tokens[..index].last().map_or(outer.is_top, is_separator) =>
                {
                    let directories = Node::Directories(self.config.matched_by_separator(after));
                    nodes.push(self.captured(place, vec![directories]));
                    index += 1;
                }
                _ => nodes.push(self.token(token, place)?),
            }
            index += 1;
        }
        Ok(nodes)
    }

    fn token(&mut self, token: &Token, place: Place) -> Checked<Node> {
        let inside = Place { is_top: false, ..place };
        let wildcard = match self.config.spreads() {
            [Spread::WithinNames, _] => &self.in_name,
            [Spread::CrossSeparators, _] => &CharSet::ALL,
        };
        let nodes = match &token.kind {
            &TokenKind::Literal(character, case) => {
                return Ok(literal(character, case, self.config));
            }
            &TokenKind::Separator(written) => return Ok(self.separator_at(place, written)),
            TokenKind::Spellings(spellings) => return self.spellings(spellings, place),
            TokenKind::AnyCharacter => vec![Node::One(wildcard.clone(), Written::Wildcard)],
            &TokenKind::Star(greed) => vec![Node::Run(wildcard.clone(), greed)],
            TokenKind::Globstar => vec![Node::Anything],
            TokenKind::Directories(_) | TokenKind::Descendants
                if self.config.crossing == Crossing::ByPattern =>
            {
                self.globstar_among_links(&token.kind, place)
            }
            &TokenKind::Directories(after) => {
                vec![Node::Directories(self.config.matched_by_separator(after))]
            }
            TokenKind::Descendants => vec![Node::anything_or_nothing()],
            TokenKind::Name => self.name(),
            TokenKind::Names => {
                vec![Node::One(self.in_name.clone(), Written::Wildcard), Node::Anything]
            }
            &TokenKind::Implied(implied) => return Ok(self.implied(implied)),
            TokenKind::Class(class) => vec![self.class(class)],
            TokenKind::Alternative(branches) => vec![Node::Choice(self.each(branches, inside)?)],
            TokenKind::Repetition(body, bounds) => {
                vec![Node::Repeat(self.sequence(body, inside)?, *bounds)]
            }
            TokenKind::Extended(operator, branches) => {
                let branches = self.each(branches, inside)?;
                self.budget.span = token.span;
                let group = match *operator {
                    Operator::Times(Bounds::ONCE) => Node::Choice(branches),
                    Operator::Times(bounds) => Node::Repeat(vec![Node::Choice(branches)], bounds),
                    Operator::Not => self.budget.complement(branches, &self.in_name)?,
                };
                // Even if it matches nothing, it stands for a name.
                vec![group, Node::EMPTY_STAR]
            }
            TokenKind::Tree { .. } | TokenKind::Home => unreachable!("lowered with its neighbours"),
        };
        Ok(match self.starts.binary_search(&token.span.start) {
            Ok(index) if place.is_top => Node::Capture(index as u32, nodes),
            _ => self.captured(place, nodes),
        })
    }

    fn each(&mut self, branches: &[Vec<Token>], place: Place) -> Checked<Vec<Vec<Node>>> {
        branches.iter().map(|branch| self.sequence(branch, place)).collect()
    }

    /// Only literals come before them, so they have all the captures.
    fn spellings(&mut self, spellings: &[Vec<Token>], place: Place) -> Checked<Node> {
        let captures = |token: &&Token| {
            !matches!(token.kind, TokenKind::Literal(..) | TokenKind::Separator(_))
        };
        let starts = spellings.iter().flatten().filter(captures).map(|token| token.span.start);
        self.starts = BTreeSet::from_iter(starts).into_iter().collect();
        self.captures = self.starts.len() as u32;
        self.each(spellings, place).map(Node::Choice)
    }

    fn captured(&mut self, place: Place, mut nodes: Vec<Node>) -> Node {
        if !place.is_top {
            return if nodes.len() == 1 { nodes.remove(0) } else { Node::Choice(vec![nodes]) };
        }
        self.captures += 1;
        Node::Capture(self.captures - 1, nodes)
    }

    /// bash's `**` goes into no link, but the last directory that it stands for can be one, unless
    /// it starts the pattern and more follows.
    fn globstar_among_links(&self, kind: &TokenKind, place: Place) -> Vec<Node> {
        let name = self.name();
        let closed_by = |set| [name.clone(), vec![Node::One(set, Written::Separator)]].concat();
        let link = CharSet::single(LINK.into());
        let real = Node::Repeat(closed_by(self.config.separator_set().without(&link)), Bounds::ANY);
        let is_leading = place.is_first && !place.is_last;
        if let &TokenKind::Directories(after) = kind
            && let closing = self.config.matched_by_separator(after)
            && closing != self.config.separator_set()
        {
            // Among several custom separators, only the written one can close the last directory.
            let last = closed_by(if is_leading { closing.without(&link) } else { closing });
            return vec![Node::Choice(vec![Vec::new(), [vec![real], last].concat()])];
        }
        let last = match kind {
            TokenKind::Descendants => name.clone(),
            _ if is_leading => return vec![real],
            _ => closed_by(link),
        };
        vec![real, Node::Choice(vec![Vec::new(), last])]
    }

    fn name(&self) -> Vec<Node> {
        let set = || self.in_name.clone();
        vec![Node::One(set(), Written::Wildcard), Node::Run(set(), Greed::Longest)]
    }

    /// A walk knows a directory by a branch that ends in a separator, so one is kept apart.
    fn implied(&self, implied: Implied) -> Node {
        let (directory, below) =
            (vec![self.separator('/')], vec![self.separator('/'), Node::Anything]);
        Node::Choice(match (implied, self.config.extent) {
            (Implied::AnyDirectories, _) => return Node::Directories(self.config.separator_set()),
            (Implied::Ending, Extent::AllBelow) => vec![Vec::new(), below],
            (Implied::Ending, Extent::OwnLevel) => vec![Vec::new(), directory],
            (Implied::DirectoryEnding, Extent::AllBelow) => vec![directory, below],
            (Implied::DirectoryEnding, Extent::OwnLevel) => vec![directory],
        })
    }

    fn separator(&self, written: char) -> Node {
        Node::One(self.config.matched_by_separator(written), Written::Separator)
    }

    fn separator_at(&self, place: Place, written: char) -> Node {
        let kind = if place.is_first { Written::Root } else { Written::Separator };
        Node::One(self.config.matched_by_separator(written), kind)
    }

    fn class(&self, class: &Class) -> Node {
        let config = self.config;
        let set = members(class, config);
        let set = match (config.spreads(), config.separators().chars().next()) {
            ([_, Spread::WithinNames], _) | (_, None) => set.intersection(&self.in_name),
            // Where `/` stands for either separator, it does so in a class too.
            (_, Some(written)) if set.contains(written) => {
                set.union(&config.matched_by_separator(written))
            }
            (_, Some(written)) => set.without(&config.matched_by_separator(written)),
        };
        let one = Node::One(set, Written::Wildcard);
        if class.pairs.is_empty() {
            return one;
        }
        let letter = |letter| Node::One(cased(CharSet::single(letter), config), Written::Wildcard);
        let pairs = class.pairs.iter().map(|pair| pair.map(letter).to_vec());
        Node::Choice(pairs.chain([vec![one]]).collect())
    }

    /// A tree wildcard. At the edge of a group but not of the pattern, it implies the missing separator.
    fn tree(&mut self, before: Option<char>, after: Option<char>, at: Place, out: &mut Vec<Node>) {
        // A `**` with neither separator is the whole pattern.
        let written = before.or(after).unwrap_or('/');
        let opening = (before.is_some() || !at.is_first).then(|| self.separator_at(at, written));
        let wildcard = if at.is_last {
            Node::Anything
        } else {
            Node::Directories(self.config.matched_by_separator(after.unwrap_or(written)))
        };
        let wildcard = self.captured(at, vec![wildcard]);
        match opening {
            Some(opening) if at.is_last && !at.is_first => {
                out.push(Node::Choice(vec![Vec::new(), vec![opening, wildcard]]));
            }
            _ => out.extend(opening.into_iter().chain([wildcard])),
        }
    }
}

/// The characters that `class` takes, separators aside.
pub fn members(class: &Class, config: &Config) -> CharSet {
    let listed = cased(class.listed.clone(), config);
    if class.sense == Sense::Listed { listed } else { listed.complement() }
}

fn cased(set: CharSet, config: &Config) -> CharSet {
    if config.switches.ignore_case == Some(true) { case::folded(&set, config) } else { set }
}

fn is_separator(token: &Token) -> bool {
    matches!(token.kind, TokenKind::Separator(_))
}

fn literal(character: char, case: Case, config: &Config) -> Node {
    let set = match case {
        Case::Sensitive => CharSet::single(character),
        Case::Insensitive => case::variants(character, config),
    };
    Node::One(set, Written::Literal(character))
}
