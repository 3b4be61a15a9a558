//! Tokens to IR. What sets a dialect or a platform apart ends here.

use crate::charset::CharSet;
use crate::ir::{Anchor, Greed, Ir, Node, Written};
use crate::platform::{Platform, is_drive};
use crate::syntax::{Case, Class, Classes, Config, Hidden, Token, TokenKind};
use crate::unicode;

pub fn lower(tokens: &[Token], config: &Config) -> Ir {
    let (anchor, tokens) = match tokens {
        [Token { kind: TokenKind::Home, .. }, rest @ ..] => (Anchor::Home, rest),
        _ => (Anchor::Start, tokens),
    };
    let in_name = config.separator_set().complement();
    let mut lowering = Lowering { config, in_name, captures: 0 };
    let nodes = match config.language.hidden_names {
        Hidden::NeedLiteralDot => lowering.hiding_dots(tokens),
        Hidden::Matched => lowering.sequence(tokens, Place::WHOLE),
    };
    Ir { nodes, anchor, captures: lowering.captures }
}

/// The whole components that every match starts with, joined as the pattern joins them.
pub fn literal_prefix(tokens: &[Token], config: &Config) -> String {
    let mut text = String::new();
    let mut whole = 0;
    let has_drives = [config.platform, config.target].contains(&Platform::Windows);
    // The separator of a root stays.
    let is_root = |text: &str| text.is_empty() || (has_drives && is_drive(text));
    for token in tokens {
        match token.kind {
            TokenKind::Home => {}
            TokenKind::Literal(character, case)
                if case == Case::Sensitive
                    || config.platform == Platform::Windows
                    || unicode::case_variants(character).only().is_some() =>
            {
                text.push(character);
            }
            TokenKind::Separator(separator) => {
                whole = text.len() + usize::from(is_root(&text));
                text.push(separator);
            }
            TokenKind::Tree { before: Some(root), .. } if is_root(&text) => {
                text.push(root);
                break;
            }
            TokenKind::Tree { .. } => break,
            _ => {
                text.truncate(whole);
                break;
            }
        }
    }
    text
}

/// A character of a plain start.
pub fn plain(character: char, config: &Config) -> Node {
    match config.is_separator(character) {
        true => Node::One(config.matched_by_separator(character), Written::Separator),
        false => literal(character, config.notation.case),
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
}

impl Lowering<'_> {
    fn sequence(&mut self, tokens: &[Token], outer: Place) -> Vec<Node> {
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
                    nodes.push(self.captured(place, directories));
                    index += 1;
                }
                _ => nodes.push(self.token(token, place)),
            }
            index += 1;
        }
        nodes
    }

    fn token(&mut self, token: &Token, place: Place) -> Node {
        let inside = Place { is_top: false, ..place };
        let node = match &token.kind {
            &TokenKind::Literal(character, case) => return literal(character, case),
            &TokenKind::Separator(written) => return self.separator(written),
            TokenKind::AnyCharacter => Node::One(self.in_name.clone(), Written::Wildcard),
            &TokenKind::Star(greed) => Node::Run(self.in_name.clone(), greed),
            TokenKind::Globstar => Node::Anything,
            TokenKind::Class(class) => self.class(class),
            TokenKind::Alternative(branches) => {
                Node::Choice(branches.iter().map(|branch| self.sequence(branch, inside)).collect())
            }
            TokenKind::Repetition(body, bounds) => {
                Node::Repeat(self.sequence(body, inside), *bounds)
            }
            TokenKind::Tree { .. } | TokenKind::Home => unreachable!("lowered with its neighbours"),
        };
        self.captured(place, node)
    }

    fn captured(&mut self, place: Place, node: Node) -> Node {
        if !place.is_top {
            return node;
        }
        self.captures += 1;
        Node::Capture(self.captures - 1, vec![node])
    }

    fn separator(&self, written: char) -> Node {
        Node::One(self.config.matched_by_separator(written), Written::Separator)
    }

    fn class(&self, class: &Class) -> Node {
        let set = match self.config.language.classes {
            Classes::WithinNames => class.set.intersection(&self.in_name),
            // Where `/` stands for either separator, it does so in a class too.
            Classes::CrossSeparators => match self.config.separators().chars().next() {
                Some(written) if class.set.contains(written) => {
                    class.set.union(&self.config.matched_by_separator(written))
                }
                Some(written) => class.set.without(&self.config.matched_by_separator(written)),
                None => class.set.clone(),
            },
        };
        let one = Node::One(set, Written::Wildcard);
        if class.pairs.is_empty() {
            return one;
        }
        let letter = |letter| Node::One(CharSet::single(letter), Written::Wildcard);
        let pairs = class.pairs.iter().map(|pair| pair.map(letter).to_vec());
        Node::Choice(pairs.chain([vec![one]]).collect())
    }

    /// A tree wildcard. At the edge of a group but not of the pattern, it implies the missing separator.
    fn tree(&mut self, before: Option<char>, after: Option<char>, at: Place, out: &mut Vec<Node>) {
        // A `**` with neither separator is the whole pattern.
        let written = before.or(after).unwrap_or('/');
        let opening = (before.is_some() || !at.is_first).then(|| self.separator(written));
        let wildcard = if at.is_last {
            Node::Anything
        } else {
            Node::Directories(self.config.matched_by_separator(after.unwrap_or(written)))
        };
        let wildcard = self.captured(at, wildcard);
        match opening {
            Some(opening) if at.is_last && !at.is_first => {
                out.push(Node::Choice(vec![Vec::new(), vec![opening, wildcard]]));
            }
            _ => out.extend(opening.into_iter().chain([wildcard])),
        }
    }

    /// Only a literal matches the `.` that starts a component.
    fn hiding_dots(&mut self, tokens: &[Token]) -> Vec<Node> {
        let mut nodes = Vec::with_capacity(tokens.len());
        for component in tokens.split_inclusive(is_separator) {
            let mut lowered = self.sequence(component, Place::WHOLE).into_iter();
            match lowered.next() {
                Some(Node::Capture(index, star)) if matches!(star[..], [Node::Run(..)]) => {
                    self.leading_star(index, lowered.next(), &mut nodes);
                }
                Some(wildcard @ Node::Capture(..)) => nodes.push(without_dot(&wildcard)),
                literal => nodes.extend(literal),
            }
            nodes.extend(lowered);
        }
        nodes
    }

    /// A `*` that starts a component. If it is empty, `next` starts it, and can't be a dot either.
    fn leading_star(&self, index: u32, next: Option<Node>, nodes: &mut Vec<Node>) {
        let first = without_dot(&Node::One(self.in_name.clone(), Written::Wildcard));
        let filled = vec![first, Node::Run(self.in_name.clone(), Greed::Longest)];
        match next.as_ref().map(|next| (next, without_dot(next))) {
            Some((Node::One(_, Written::Literal(_)), Node::One(none, _))) if none.is_empty() => {
                nodes.push(Node::Capture(index, filled));
            }
            Some((wildcard @ Node::Capture(..), dotless)) if *wildcard != dotless => {
                let filled = vec![Node::Capture(index, filled), wildcard.clone()];
                let empty = vec![Node::Capture(index, Vec::new()), dotless];
                return nodes.push(Node::Choice(vec![filled, empty]));
            }
            _ => {
                // Not an empty branch: walks tell an empty `*` from something that is left out.
                let empty = vec![Node::Run(CharSet::EMPTY, Greed::Longest)];
                nodes.push(Node::Capture(index, vec![Node::Choice(vec![filled, empty])]));
            }
        }
        nodes.extend(next);
    }
}

fn is_separator(token: &Token) -> bool {
    matches!(token.kind, TokenKind::Separator(_))
}

fn literal(character: char, case: Case) -> Node {
    let set = match case {
        Case::Sensitive => CharSet::single(character),
        Case::Insensitive => unicode::case_variants(character),
    };
    Node::One(set, Written::Literal(character))
}

/// `node`, which matches one character or collating element, unable to match a dot.
fn without_dot(node: &Node) -> Node {
    let each = |nodes: &Vec<Node>| nodes.iter().map(without_dot).collect();
    match node {
        Node::One(set, written) => Node::One(set.without(&CharSet::single('.')), *written),
        Node::Capture(index, body) => Node::Capture(*index, each(body)),
        Node::Choice(branches) => Node::Choice(branches.iter().map(each).collect()),
        _ => node.clone(),
    }
}
