//! Patterns as trees that tests build directly, so that the right answer needs no parser.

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
    /// wax's lone `**`, or Buildkite's anywhere else.
    Anything,
    Choice(Vec<Vec<Piece>>),
    Repeat(Vec<Piece>, usize, Option<usize>),
}

impl Model {
    pub fn text(&self) -> String {
        let mut ignores_case = self.settings.platform == Platform::Windows;
        let mut text = String::new();
        self.write(&self.pieces, &mut ignores_case, &mut text);
        text
    }

    /// Fails if the pieces break one of wax's rules, which the generator doesn't all know.
    pub fn pattern(&self) -> Result<Pattern, glob_compiler::Error> {
        Pattern::with_options(&self.text(), &self.settings.options())
    }

    /// The separator as the pattern writes it.
    pub fn separator(&self) -> char {
        self.settings.path_separators().chars().next().unwrap_or('/')
    }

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
                Piece::Separator => text.push(separator),
                Piece::One => text.push('?'),
                Piece::Star => text.push('*'),
                Piece::LazyStar => text.push('$'),
                Piece::Class { is_negated, ranges } => {
                    text.push('[');
                    let bang = matches!(dialect, Dialect::Wax | Dialect::Posix);
                    text.extend(is_negated.then_some(if bang { '!' } else { '^' }));
                    for &(low, high) in ranges {
                        text.push(low);
                        text.extend((high != low).then_some(['-', high]).into_iter().flatten());
                    }
                    text.push(']');
                }
                Piece::Directories => text.extend(['*', '*', separator]),
                Piece::Below => text.extend([separator, '*', '*']),
                Piece::Anything => text.push_str("**"),
                Piece::Choice(branches) => {
                    for (index, branch) in branches.iter().enumerate() {
                        text.push(if index == 0 { '{' } else { ',' });
                        self.write(branch, flag, text);
                    }
                    text.push('}');
                }
                Piece::Repeat(body, min, max) => {
                    text.push('<');
                    self.write(body, flag, text);
                    let max = max.map(|max| max.to_string()).unwrap_or_default();
                    text.push_str(&format!(":{min},{max}>"));
                }
            }
        }
    }
}
