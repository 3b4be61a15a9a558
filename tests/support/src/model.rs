//! Patterns as trees that tests build directly, so that the right answer needs no parser.

use std::fmt;

use glob_compiler::{Dialect, Pattern, Platform};

use crate::Settings;

#[derive(Clone, Debug)]
pub struct Model {
    pub settings: Settings,
    pub pieces: Vec<Piece>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Literal {
        character: char,
        ignores_case: bool,
    },
    Separator,
    /// `?`
    One,
    /// `*`
    Star,
    /// `$`
    LazyStar,
    Class {
        is_negated: bool,
        ranges: Vec<(char, char)>,
    },
    /// `**/`, where a component starts.
    Directories,
    /// wax's final `/**`.
    Below,
    /// A `**` that is the whole pattern or ends it. Buildkite has it anywhere.
    Anything,
    Choice(Vec<Vec<Piece>>),
    Repeat(Vec<Piece>, usize, Option<usize>),
    /// bash's `@(a|b)` and its like.
    Extglob(Operator, Vec<Vec<Piece>>),
    Git(GitPiece),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Once,
    AtMostOnce,
    AnyNumber,
    AtLeastOnce,
    Not,
}

/// What a line of a `.gitignore` means by its shape.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum GitPiece {
    /// The unwritten start of a line with no inner `/`, which holds at any depth.
    AnyDepth,
    /// A leading `/`, which only anchors the line.
    Anchor,
    /// A `*` that is a whole component, and so never empty.
    Name,
    /// A final `**`: one name or more.
    Names,
    /// The unwritten end of a line, which also ignores all below what it matches.
    End,
    /// A final `/`, which does so for directories alone.
    DirectoryEnd,
}

impl Piece {
    /// The sequences directly inside a group.
    pub fn branches(&self) -> &[Vec<Self>] {
        match self {
            Self::Choice(branches) | Self::Extglob(_, branches) => branches,
            Self::Repeat(body, ..) => std::slice::from_ref(body),
            _ => &[],
        }
    }

    /// Whether this piece, or one inside it, passes `test`.
    pub fn contains(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.branches().iter().flatten().any(|inner| inner.contains(test))
    }

    /// Whether the piece is a capture, where it stands outside all groups.
    pub fn captures(&self) -> bool {
        match self {
            Self::Git(piece) => matches!(piece, GitPiece::Name | GitPiece::Names),
            _ => !matches!(self, Self::Literal { .. } | Self::Separator),
        }
    }
}

impl Model {
    pub fn text(&self) -> String {
        let mut ignores_case = self.settings.literals_ignore_case();
        let mut text = String::new();
        self.write(&self.pieces, &mut ignores_case, &mut text);
        text
    }

    /// Fails if the pieces break one of their dialect's rules, which the generator doesn't all know.
    pub fn pattern(&self) -> Result<Pattern, glob_compiler::Error> {
        Pattern::with_options(&self.text(), &self.settings.options())
    }

    /// The separator as the pattern writes it.
    pub fn separator(&self) -> char {
        self.settings.path_separators().chars().next().unwrap_or('/')
    }

    /// Whether any piece, at any depth, passes `test`.
    pub fn contains(&self, test: impl Fn(&Piece) -> bool) -> bool {
        self.pieces.iter().any(|piece| piece.contains(&test))
    }

    /// `flag` is the state of wax's `(?i)`.
    fn write(&self, pieces: &[Piece], flag: &mut bool, text: &mut String) {
        let (dialect, separator) = (self.settings.dialect, self.separator());
        for piece in pieces {
            match piece {
                &Piece::Literal { character, ignores_case } => {
                    if dialect == Dialect::Wax
                        && std::mem::replace(flag, ignores_case) != ignores_case
                    {
                        text.push_str(if ignores_case { "(?i)" } else { "(?-i)" });
                    }
                    match (character, dialect, self.settings.platform) {
                        ('*' | '[', Dialect::Buildkite, Platform::Windows) => {
                            text.extend(['/', character])
                        }
                        ('*' | '[', ..) => text.extend(['\\', character]),
                        _ => text.push(character),
                    }
                }
                Piece::Separator | Piece::Git(GitPiece::Anchor | GitPiece::DirectoryEnd) => {
                    text.push(separator)
                }
                Piece::One => text.push('?'),
                Piece::Star | Piece::Git(GitPiece::Name) => text.push('*'),
                Piece::LazyStar => text.push('$'),
                Piece::Class { is_negated, ranges } => {
                    text.push('[');
                    let takes_bang = !matches!(dialect, Dialect::Buildkite | Dialect::Go);
                    text.extend(is_negated.then_some(if takes_bang { '!' } else { '^' }));
                    for &(low, high) in ranges {
                        text.push(low);
                        text.extend((high != low).then_some(['-', high]).into_iter().flatten());
                    }
                    text.push(']');
                }
                Piece::Directories => text.extend(['*', '*', separator]),
                Piece::Below => text.extend([separator, '*', '*']),
                Piece::Anything | Piece::Git(GitPiece::Names) => text.push_str("**"),
                Piece::Choice(branches) => self.write_group(branches, ['{', ',', '}'], flag, text),
                Piece::Repeat(body, min, max) => {
                    text.push('<');
                    self.write(body, flag, text);
                    let max = max.map(|max| max.to_string()).unwrap_or_default();
                    text.push_str(&format!(":{min},{max}>"));
                }
                Piece::Extglob(operator, branches) => {
                    text.push(match operator {
                        Operator::Once => '@',
                        Operator::AtMostOnce => '?',
                        Operator::AnyNumber => '*',
                        Operator::AtLeastOnce => '+',
                        Operator::Not => '!',
                    });
                    self.write_group(branches, ['(', '|', ')'], flag, text);
                }
                Piece::Git(GitPiece::AnyDepth | GitPiece::End) => {}
            }
        }
    }

    fn write_group(
        &self,
        branches: &[Vec<Piece>],
        [opening, divider, closing]: [char; 3],
        flag: &mut bool,
        text: &mut String,
    ) {
        for (index, branch) in branches.iter().enumerate() {
            text.push(if index == 0 { opening } else { divider });
            self.write(branch, flag, text);
        }
        text.push(closing);
    }
}

/// A set whose members share their options.
#[derive(Clone, Debug)]
pub struct SetModel {
    pub settings: Settings,
    pub members: Vec<Member>,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub model: Model,
    pub is_exclusion: bool,
}

impl SetModel {
    pub fn list(&self) -> glob_compiler::PatternList {
        let empty = glob_compiler::PatternList::new().options(self.settings.options());
        self.members.iter().fold(empty, |list, member| match member.is_exclusion {
            true => list.exclude(member.model.text()),
            false => list.include(member.model.text()),
        })
    }

    #[cfg(feature = "engines")]
    pub fn build(&self) -> glob_runtime::GlobSet {
        self.build_after(String::new).unwrap()
    }

    /// The set in which each member's text follows what `prefix` gives for it.
    #[cfg(feature = "engines")]
    pub fn build_after(
        &self,
        mut prefix: impl FnMut() -> String,
    ) -> Result<glob_runtime::GlobSet, glob_compiler::Error> {
        let builder = self.members.iter().fold(glob_runtime::GlobSet::builder(), |set, member| {
            let text = prefix() + &member.model.text();
            if member.is_exclusion { set.exclude(text) } else { set.include(text) }
        });
        crate::build_with!(builder, self.settings)
    }
}

/// Writes the members and the options as `glob_set!` takes them.
impl fmt::Display for SetModel {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("[")?;
        for Member { model, is_exclusion } in &self.members {
            write!(formatter, "{}{:?},", if *is_exclusion { "!" } else { "" }, model.text())?;
        }
        write!(formatter, "; {}]", self.settings.as_arguments())
    }
}
