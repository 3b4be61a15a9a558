//! What a dialect declares about itself.
//!
//! Each dialect's module has a constant [`Language`]. `docs/architecture.md` lists the steps to add
//! one.

use glob_layout::walk::{Expansion, SymlinkPolicy};

use super::escape::with_backslashes;
use super::scanner::Scanner;
use super::{Checked, Notation, ParseOptions, Token};
use crate::platform::Platform;

type Parser = fn(&mut Scanner<'_>) -> Checked<Vec<Token>>;

/// All that sets a dialect apart. Later stages ask for one of these facts, and never for the name.
#[derive(Debug)]
pub struct Language {
    /// The value of the option `dialect` that selects this dialect, in lower case.
    pub name: &'static str,
    /// The parser, which reads from the scanner's place to the end of the pattern.
    ///
    /// With [`Semantics::Glob`], the scanner may start after the pattern's leading text: of
    /// `src/lib/*.rs` the parser reads only `b/*.rs` (see [`Ast`](super::Ast)). So ASCII letters,
    /// digits, `_`, `-`, `.` and separators at the start of a pattern must stand for themselves,
    /// and must not change the meaning of what follows the last letter or digit among them.
    pub parse: Parser,
    /// Checks the parser's tokens against any rules beyond the grammar, such as wax's rule that two
    /// stars can't be neighbours.
    pub rules: fn(&[Token], &ParseOptions) -> Checked<()>,
    /// Whether a pattern uses syntax that is typical of this dialect, such as bash's `@(a|b)`. If
    /// so, and the pattern is valid here, another dialect's error for it suggests this dialect.
    pub uses_distinctive_syntax: fn(&str) -> bool,
    /// Which common mistakes to look for when a pattern is refused.
    pub mistakes: Mistakes,
    /// How a suggestion writes a literal `!` at the start of a pattern, such as `{!}`. Write `None`
    /// if the usual quoting works: the escape character, or `[!]` where there is none.
    pub literal_bang: Option<&'static str>,
    /// Whether a pattern starts with a `!` that is part of the dialect's syntax, as in bash's
    /// `!(a)`. A set doesn't take such a `!` for the mark of an exclusion.
    pub starts_with_operator: fn(&str) -> bool,
    /// Writes text as a pattern that matches just that text. This is the public
    /// [`Dialect::escape`](super::Dialect::escape).
    pub escape: fn(&str) -> String,
    /// Whether a pattern is an ordinary glob or a line of an ignore file.
    pub semantics: Semantics,
    /// The platform to use when the user sets neither `platform` nor `separators`. `None`
    /// stands for the platform that the program is built for.
    pub default_platform: Option<Platform>,
    /// The separators, the escape character and the default case on Windows. Write `None` to refuse
    /// that platform. On Unix, every dialect uses [`Notation::UNIX`].
    pub on_windows: Option<Notation>,
    /// How wildcards treat hidden names when the user doesn't set `match_hidden`.
    pub hidden_names: Hidden,
    /// Whether `*` and `?` can match a separator. If they can, the dialect also takes the option
    /// `literal_separator`, which turns that off.
    pub wildcards: Scope,
    /// Whether a class, such as `[!a]`, can match a separator.
    pub classes: Scope,
    /// Which letters match their other case when case is ignored.
    pub folding: Folding,
    /// Which symlinks a walk follows by default.
    pub symlinks: SymlinkPolicy,
    /// How `Glob::expand` finds its paths: with a walk, or as a shell does.
    pub expansion: Expansion,
}

impl Language {
    /// A dialect with the usual value of each fact. Its module states the facts that differ.
    pub(super) const fn new(name: &'static str, parse: Parser) -> Self {
        Self {
            name,
            parse,
            rules: |_, _| Ok(()),
            uses_distinctive_syntax: |_| false,
            mistakes: Mistakes::InClasses,
            literal_bang: None,
            starts_with_operator: |_| false,
            escape: |text| with_backslashes(text, "*?[]"),
            semantics: Semantics::Glob,
            default_platform: None,
            on_windows: Some(Notation::UNIX_ON_WINDOWS),
            hidden_names: Hidden::Matched,
            wildcards: Scope::WithinNames,
            classes: Scope::WithinNames,
            folding: Folding::Unicode,
            symlinks: SymlinkPolicy::Never,
            expansion: Expansion::ByWalking,
        }
    }
}

/// Which common mistakes an error in this dialect is checked for, to suggest a rewrite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mistakes {
    /// No checks are made, so an error has only the suggestion that the parser gave it.
    None,
    /// The dialect refuses little but a malformed class.
    InClasses,
    /// The dialect refuses most syntax of other notations, as wax does.
    All,
}

/// What it means that a pattern matches a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Semantics {
    /// The path matches, and that says nothing about the paths below it.
    Glob,
    /// The path is ignored, and so is everything below it. A set therefore checks each ancestor of
    /// a path. A pattern file is read as git reads it, and its invalid lines are skipped.
    Gitignore,
}

/// Whether wildcards and classes match the dot that starts a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hidden {
    /// `*` matches `.git`.
    Matched,
    /// `*` doesn't match `.git`, but `.*` does.
    NeedLiteralDot,
}

/// Whether a wildcard or a class can match a separator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    WithinNames,
    CrossSeparators,
}

/// Which letters have another case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Folding {
    Unicode,
    Ascii,
}
