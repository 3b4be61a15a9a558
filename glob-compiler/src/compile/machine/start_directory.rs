//! Finds a member's *start directory*: where a walk for it must begin.
//!
//! # The idea
//!
//! A walk finds paths by listing directories. But no listing holds a root, a drive, a share, `.`,
//! `..` or an empty name, so a walk can't come across those components, and must be told of them.
//! The literal text of a member, up to the last such component, names its start directory. The walk
//! opens that directory by its path, and matches the rest of the member from there.
//!
//! # Examples
//!
//! | Member | Start directory | Matched from there |
//! | --- | --- | --- |
//! | `src/*.rs` | none, so the walk's base | `src/*.rs` |
//! | `../lib/*.rs` | `../` | `lib/*.rs` |
//! | `a/../b/*` | `a/../` | `b/*` |
//! | `/etc/*.conf` | `/` | `etc/*.conf` |
//! | `C:/Users/*`, on Windows | `C:/` | `Users/*` |
//! | `{..,src}/*.c` | `../`, and the base | `*.c`, and `src/*.c` |
//!
//! The last row shows that a group can hold such a component. [`can_extend_into_group`] detects
//! that, so that the group is multiplied out and [`spelling`] sees each branch as a literal.

use glob_layout::walk::Case;

use crate::ir::{self, Bounds, Node, WrittenAs};
use crate::platform::Platform;

/// The character that `node` was written as, if it is a literal that a name can hold, or `/`.
fn spelled(node: &Node) -> Option<char> {
    match *node {
        _ if node.is_separator() => Some('/'),
        Node::One(_, WrittenAs::Literal(character)) if character != '/' => Some(character),
        _ => None,
    }
}

/// The text of the start path of the branch `nodes`, with one character for each node and `/` for
/// each separator. The *start path* is the part that names the start directory, and may be empty.
///
/// The first `written` nodes came before any group. Two separators that meet after those, only
/// because a group was empty, name no directory.
pub fn spelling(nodes: &[Node], written: usize, target: Platform) -> String {
    let mut states = AT_START | EMPTY_NAME;
    let mut length = 0;
    for (at, node) in nodes.iter().enumerate() {
        let Some(character) = spelled(node) else { break };
        let ends_empty_name = character == '/' && states & EMPTY_NAME != 0 && at < written;
        states = step(states, character, target);
        // Only a letter starts a drive, so `1:` is none.
        if at == 0 && !character.is_ascii_alphabetic() {
            states &= !LETTER;
        }
        // A share's two separators must be written together, so `/{/a,b}` starts none.
        if at == 0 && written == 1 {
            states &= !ROOT;
        }
        // No listing has a server, so each component of a share counts as soon as it is closed.
        let is_closed = character == '/' || at + 1 == nodes.len();
        if ends_empty_name || (is_closed && states & (FOUND | FOUND_IF_CLOSED | SERVER) != 0) {
            length = at + 1;
        }
    }
    nodes[..length].iter().filter_map(spelled).collect()
}

/// A start path ignores case only if it has letters, and all of them ignore case.
pub fn case(nodes: &[Node]) -> Case {
    let mut case = Case::Sensitive;
    for node in nodes {
        let Node::One(set, WrittenAs::Literal(character)) = node else { continue };
        if set.only().is_none() {
            case = Case::Insensitive;
        } else if character.is_ascii_alphabetic() {
            return Case::Sensitive;
        }
    }
    case
}

/// Whether the start path of `nodes` can extend into the group at `at`, or past it. The group must
/// then be multiplied out for a walk to be right, and not just for speed.
pub fn can_extend_into_group(nodes: &[Node], at: usize, target: Platform) -> bool {
    if !matches!(nodes.get(at), Some(Node::Choice(_) | Node::Repeat(..))) {
        return false;
    }
    let before = read(AT_START | EMPTY_NAME, &nodes[..at], target) & !FOUND;
    // The end of the pattern closes a component as a separator does, as in `{.,src}`.
    read(before, &nodes[at..], target) & (FOUND | FOUND_IF_CLOSED) != 0
}

/// The states of a small NFA, with a bit for each of the constants below. The NFA looks for a
/// component that no listing has, and can [`read`] all the branches of a pattern's groups at once.
/// A wildcard ends every state but `FOUND`.
type StateSet = u16;

/// Nothing has been read.
const AT_START: StateSet = 1;
/// The current component is so far empty, one dot, two dots, or some other literal.
const EMPTY_NAME: StateSet = 1 << 1;
const DOT: StateSet = 1 << 2;
const TWO_DOTS: StateSet = 1 << 3;
const NAME: StateSet = 1 << 4;
/// On Windows, the whole text so far is like `C`, `C:`, `/`, `//server` or `//server/share`.
const LETTER: StateSet = 1 << 5;
const DRIVE: StateSet = 1 << 6;
const ROOT: StateSet = 1 << 7;
const SERVER: StateSet = 1 << 8;
const SHARE: StateSet = 1 << 9;
/// A whole component that no listing has was read.
const FOUND: StateSet = 1 << 10;
/// The states from which a separator leads to `FOUND`.
const FOUND_IF_CLOSED: StateSet = DOT | TWO_DOTS | DRIVE | SHARE;

/// The states that `nodes` can lead to from `states`.
fn read(mut states: StateSet, nodes: &[Node], target: Platform) -> StateSet {
    for node in nodes {
        if states & !FOUND == 0 {
            break;
        }
        let next = match node {
            Node::Choice(branches) => {
                branches.iter().fold(0, |next, branch| next | read(states, branch, target))
                    & !AT_START
            }
            // The body is read once. A second time matters only to `<.:2>`, which is too odd to
            // look for.
            Node::Repeat(body, bounds) => {
                let if_skipped = if bounds.min == 0 { states } else { 0 };
                (read(states, body, target) | if_skipped) & !AT_START
            }
            _ => spelled(node).map_or(0, |character| step(states, character, target)),
        };
        states = next | states & FOUND;
    }
    states
}

fn step(states: StateSet, character: char, target: Platform) -> StateSet {
    let edge = |from: StateSet, to: StateSet| if states & from != 0 { to } else { 0 };
    let everywhere = match character {
        '/' => EMPTY_NAME | edge(AT_START | FOUND_IF_CLOSED, FOUND),
        '.' => edge(EMPTY_NAME, DOT) | edge(DOT, TWO_DOTS) | edge(TWO_DOTS | NAME, NAME),
        _ => NAME,
    };
    let on_windows = match character {
        '/' => edge(AT_START, ROOT) | edge(ROOT, SERVER) | edge(SERVER, SHARE),
        ':' => edge(LETTER, DRIVE) | states & (SERVER | SHARE),
        _ => edge(AT_START, LETTER) | states & (SERVER | SHARE),
    };
    if target == Platform::Windows { everywhere | on_windows } else { everywhere }
}

/// The sequences that `group` is one of. A repeat gives its body followed by the remaining
/// repeats, and also the empty sequence if it is optional.
pub fn unroll_once(group: &Node) -> Option<Vec<Vec<Node>>> {
    match group {
        Node::Repeat(body, bounds @ Bounds { max: None | Some(2..), .. }) => {
            let remaining = Node::Repeat(body.clone(), ir::after_rounds(*bounds, 1));
            let once = [body.clone(), vec![remaining]].concat();
            Some(if bounds.min == 0 { vec![once, Vec::new()] } else { vec![once] })
        }
        _ => group.branches(),
    }
}
