//! The start of a member that tells a walk where to begin: its literal text, up to the last
//! component that no listing has. That is a root, a drive or a share, `.`, `..`, or an empty name.

use glob_layout::walk::Case;

use crate::ir::{Bounds, Node, Written};
use crate::platform::{Platform, is_drive};

#[derive(Default)]
pub struct Lead {
    pub nodes: Vec<Node>,
    /// With `/` for each separator.
    pub spelling: String,
    pub case: Case,
    /// Whether `nodes` end in a separator, after which the branch may name more.
    pub continues: bool,
    /// Whether the branch matches with no component beyond these.
    pub matches_itself: bool,
}

/// The character that `node` was written as, if it is a literal that a name can hold, or `/`.
fn spelled(node: &Node) -> Option<char> {
    match *node {
        _ if node.is_separator() => Some('/'),
        Node::One(_, Written::Literal(character)) if character != '/' => Some(character),
        _ => None,
    }
}

impl Lead {
    /// The first `written` nodes come before any group. Separators that meet only because a group
    /// was left out name nothing.
    pub fn of(nodes: &[Node], written: usize, target: Platform) -> Self {
        // Nearly every member has none, and this finds that out without allocating.
        let is_telling = |pair: &[Node]| {
            matches!(
                (spelled(&pair[0]), spelled(&pair[1])),
                (Some('/'), Some('.' | '/')) | (_, Some(':'))
            )
        };
        let first = nodes.first().and_then(spelled);
        if !matches!(first, Some('/' | '.')) && !nodes.windows(2).any(is_telling) {
            return Self::default();
        }
        let mut spelling: String = nodes.iter().map_while(spelled).collect();
        let has_prefixes = target == Platform::Windows;
        let is_share = has_prefixes && spelling.starts_with("//") && written != 1;
        let (mut read, mut length, mut bytes) = ((0, 0), 0, 0);
        for (index, component) in spelling.split_inclusive('/').enumerate() {
            read = (read.0 + component.chars().count(), read.1 + component.len());
            let name = component.strip_suffix('/').or((read.0 == nodes.len()).then_some(component));
            let is_lead = name.is_some_and(|name| match name {
                "." | ".." => true,
                _ if is_share && index < 4 => true,
                "" => index == 0 || read.0 <= written,
                _ => has_prefixes && index == 0 && is_drive(name),
            });
            if is_lead {
                (length, bytes) = read;
            }
        }
        spelling.truncate(bytes);
        let nodes = nodes[..length].to_vec();
        let (case, continues) = (case(&nodes), spelling.ends_with('/'));
        Self { nodes, spelling, case, continues, matches_itself: false }
    }
}

/// Case is ignored only if it is for each letter.
fn case(nodes: &[Node]) -> Case {
    let folds = |node: &Node| match node {
        Node::One(set, Written::Literal(_)) if set.only().is_none() => Some(true),
        Node::One(_, Written::Literal(letter)) => letter.is_ascii_alphabetic().then_some(false),
        _ => None,
    };
    match nodes.iter().filter_map(folds).min() {
        Some(true) => Case::Insensitive,
        _ => Case::Sensitive,
    }
}

/// Whether the group at `at` can add to the lead of `nodes`. It must then be multiplied out for a
/// walk to be right, and not just for speed.
pub fn goes_on_in_group(nodes: &[Node], at: usize, target: Platform) -> bool {
    matches!(nodes.get(at), Some(Node::Choice(_) | Node::Repeat(..))) && {
        let before = read(NOTHING | OPEN, &nodes[..at], target) & !FOUND;
        // A pattern can end in what would close a lead, as `{.,src}` does.
        read(before, &nodes[at..], target) & (FOUND | CLOSABLE) != 0
    }
}

/// What the text so far can be, with a bit for each of the constants below.
type Reading = u16;

const NOTHING: Reading = 1;
/// The last component is empty so far, one dot, two dots, or some other literal.
const OPEN: Reading = 1 << 1;
const DOT: Reading = 1 << 2;
const DOTS: Reading = 1 << 3;
const NAME: Reading = 1 << 4;
/// On Windows, the whole text is `C`, `C:`, `/`, `//server` or `//server/share`.
const LETTER: Reading = 1 << 5;
const DRIVE: Reading = 1 << 6;
const ROOT: Reading = 1 << 7;
const SERVER: Reading = 1 << 8;
const SHARE: Reading = 1 << 9;
/// A further component of a lead has been read.
const FOUND: Reading = 1 << 10;
/// A separator would make it so.
const CLOSABLE: Reading = DOT | DOTS | DRIVE | SHARE;

fn read(start: Reading, nodes: &[Node], target: Platform) -> Reading {
    nodes.iter().fold(start, |reading, node| {
        let next = match node {
            _ if reading & !FOUND == 0 => 0,
            Node::Choice(branches) => {
                branches.iter().fold(0, |all, each| all | read(reading, each, target)) & !NOTHING
            }
            // A second round matters only to `<.:2>`, which is too odd to look for.
            Node::Repeat(body, bounds) => {
                (read(reading, body, target) | if bounds.min == 0 { reading } else { 0 }) & !NOTHING
            }
            _ => spelled(node).map_or(0, |character| after(reading, character, target)),
        };
        next | reading & FOUND
    })
}

fn after(reading: Reading, character: char, target: Platform) -> Reading {
    let go = |from: Reading, to: Reading| if reading & from != 0 { to } else { 0 };
    let anywhere = match character {
        '/' => OPEN | go(NOTHING | CLOSABLE, FOUND),
        '.' => go(OPEN, DOT) | go(DOT, DOTS) | go(DOTS | NAME, NAME),
        _ => NAME,
    };
    let on_windows = match character {
        '/' => go(NOTHING, ROOT) | go(ROOT, SERVER) | go(SERVER, SHARE),
        ':' => go(LETTER, DRIVE) | reading & (SERVER | SHARE),
        _ => go(NOTHING, LETTER) | reading & (SERVER | SHARE),
    };
    if target == Platform::Windows { anywhere | on_windows } else { anywhere }
}

/// The ways that a group can start: its branches, or one round of a repeat and then the others.
pub fn first_rounds(group: &Node) -> Option<Vec<Vec<Node>>> {
    match group {
        Node::Repeat(body, Bounds { min, max: max @ (None | Some(2..)) }) => {
            let others = Bounds { min: min.saturating_sub(1), max: max.map(|max| max - 1) };
            let once = [body.clone(), vec![Node::Repeat(body.clone(), others)]].concat();
            Some([once].into_iter().chain((*min == 0).then(Vec::new)).collect())
        }
        _ => group.branches(),
    }
}
