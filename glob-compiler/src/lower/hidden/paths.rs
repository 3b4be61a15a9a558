//! Says when one test of the whole path can take the place of the rewrite for hidden names.
//!
//! The rewrite changes nothing for a path that has no hidden name. And unless a pattern spells the
//! dot that starts a name, it matches no path that has one. So bash's `**/*.c` is just "ends in
//! `.c`, and has no hidden name", which is far quicker to test than its rewritten nodes are.

use glob_layout::plan::VisibleNames;

use crate::charset::CharSet;
use crate::ir::{self, HiddenPaths, Node, WrittenAs};

/// `nodes` are a whole pattern that has not been rewritten.
pub fn hidden_paths(nodes: &[Node], separators: &CharSet) -> HiddenPaths {
    // The dots of a literal prefix, as in `./*.c`, are at known offsets, so the test can skip them.
    let (mut offset, mut from) = (0, 0);
    let mut place = Place::MayStartName;
    let mut rest = nodes;
    while let [node @ Node::One(set, _), after @ ..] = rest
        && let Some(length) = set.utf8_length()
        && (set.only().is_some() || node.is_separator())
    {
        offset += length;
        place = advance(node, place, separators).unwrap_or_else(|| {
            from = offset;
            Place::InName
        });
        rest = after;
    }
    match (advance_over(rest, place, separators), separators.as_pair()) {
        (Some(_), Some(separators)) => HiddenPaths::Rejected(VisibleNames { from, separators }),
        _ => HiddenPaths::Undecided,
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    /// Inside a name, or after a star. No dot that starts a name is matched here, because the rewrite
    /// forbids that even after a star that matched nothing.
    InName,
    MayStartName,
}

fn advance_over(nodes: &[Node], place: Place, separators: &CharSet) -> Option<Place> {
    nodes.iter().try_fold(place, |place, node| advance(node, place, separators))
}

/// The place after `node`, or `None` if `node` may match the dot that starts a name.
fn advance(node: &Node, place: Place, separators: &CharSet) -> Option<Place> {
    Some(match node {
        Node::One(set, written) => {
            if place == Place::MayStartName && *written != WrittenAs::Wildcard && set.contains('.')
            {
                return None;
            }
            if set.intersects(separators) { Place::MayStartName } else { Place::InName }
        }
        Node::Run(set, _) if set.is_empty() => place,
        Node::Run(..) | Node::Anything | Node::Not(_) => Place::InName,
        Node::Directories(_) => Place::MayStartName,
        Node::Capture(_, body) => advance_over(body, place, separators)?,
        Node::Choice(branches) => branches.iter().try_fold(Place::InName, |after, branch| {
            Some(after.max(advance_over(branch, place, separators)?))
        })?,
        Node::Repeat(body, bounds) => {
            // A later round starts where the round before it ended.
            let stays_in_name = ir::max_separators(body, separators) == Some(0);
            let before = if stays_in_name { place } else { Place::MayStartName };
            let after = advance_over(body, before, separators)?;
            if bounds.min == 0 { after.max(place) } else { after }
        }
        Node::VisibleDirectories(_) | Node::Trellis(_) | Node::Mark(_) => return None,
    })
}
