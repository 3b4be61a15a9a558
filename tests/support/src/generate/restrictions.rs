//! Where a dialect reads the text of some pieces as other pieces.

use crate::model::{GitPiece, Piece};

/// `pieces` as git reads their text. `None` if nothing is left to match.
pub fn as_gitignore_line(mut pieces: Vec<Piece>) -> Option<Vec<Piece>> {
    let end = match pieces.pop_if(|last| *last == Piece::Separator) {
        Some(_) => GitPiece::DirectoryEnd,
        None => GitPiece::End,
    };
    let is_boundary = |piece: &Piece| matches!(piece, Piece::Separator | Piece::Directories);
    let is_anchored = pieces.iter().any(is_boundary);
    let mut line = Vec::from_iter((!is_anchored).then_some(Piece::Git(GitPiece::AnyDepth)));
    for (index, piece) in pieces.iter().enumerate() {
        let is_whole_component = pieces[..index].last().is_none_or(is_boundary)
            && pieces.get(index + 1).is_none_or(is_boundary);
        line.push(match piece {
            Piece::Separator if index == 0 => Piece::Git(GitPiece::Anchor),
            Piece::Anything if is_anchored => Piece::Git(GitPiece::Names),
            Piece::Star | Piece::Anything if is_whole_component => Piece::Git(GitPiece::Name),
            _ => piece.clone(),
        });
    }
    line.push(Piece::Git(end));
    (!pieces.is_empty()).then_some(line)
}

/// Whether bash's braces do more than a group would. bash writes them out as text first, so two
/// stars that then meet can be a `**`, two separators are one, and a separator can become the root.
/// The tests against bash itself cover those patterns.
pub fn braces_change_neighbours(pieces: &[Piece]) -> bool {
    let after_root = pieces.strip_prefix(&[Piece::Separator]).unwrap_or(pieces);
    ends(after_root, vec![Last::Separator]).is_none()
}

/// What the text so far ends with.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Last {
    Separator,
    Star,
    Other,
}

/// What the text can end with after `pieces`. `None` if two stars or two separators can meet.
fn ends(pieces: &[Piece], before: Vec<Last>) -> Option<Vec<Last>> {
    pieces.iter().try_fold(before, |before, piece| {
        let last = match piece {
            Piece::Choice(branches) => {
                let each = branches.iter().map(|branch| ends(branch, before.clone()));
                let mut all = each.collect::<Option<Vec<_>>>()?.concat();
                all.sort();
                all.dedup();
                return Some(all);
            }
            Piece::Directories => return Some(vec![Last::Separator]),
            Piece::Separator => Last::Separator,
            Piece::Star => Last::Star,
            _ => Last::Other,
        };
        (last == Last::Other || !before.contains(&last)).then(|| vec![last])
    })
}
