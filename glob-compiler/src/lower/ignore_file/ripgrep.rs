//! Lowers a line of an ignore file, or an override, as ripgrep's `ignore` crate reads it.
//!
//! The `!` and the slashes at both ends mean what they do to git. The pattern between them is in
//! the globset dialect, with `literal_separator`. A rule has no alternatives, so a line becomes one
//! rule for each way through its braces: `{src,lib}/*.{c,h}` becomes four.

use glob_layout::switches::Switches;

use super::rule::{AppliesTo, Component, Piece, Rule, parse_single_name, split_negation};
use crate::limits;
use crate::parse::gitignore::lines::Line;
use crate::parse::globset::GLOBSET;
use crate::parse::{self, Case, Checked, Config, ErrorKind, ParseError, Span, Token, TokenKind};
use crate::platform::Platform;

/// Lowers the lines of one file, or some overrides.
pub struct Lowering {
    config: Config,
    unclosed_class: UnclosedClass,
    /// How many more positions the braces of all the lines may add.
    budget: u64,
}

/// What a `[` with no `]` means.
#[derive(Clone, Copy, PartialEq)]
enum UnclosedClass {
    Literal,
    Invalid,
}

impl Lowering {
    pub fn for_file(length: usize, case: Case) -> Self {
        let budget = limits::BRACE_POSITIONS + limits::BRACE_POSITIONS_PER_BYTE * length as u64;
        Self { config: config(case), unclosed_class: UnclosedClass::Literal, budget }
    }

    pub fn for_overrides(length: usize) -> Self {
        Self { unclosed_class: UnclosedClass::Invalid, ..Self::for_file(length, Case::Sensitive) }
    }

    /// Passes the rules of a line to `add`. `text` is no comment, and has no trailing spaces. The
    /// spans of an error are in `text`.
    pub fn line(&mut self, text: &str, line: Line, add: &mut dyn FnMut(Rule)) -> Checked<()> {
        let (polarity, rest) = split_negation(text.as_bytes());
        if let Some((components, applies_to)) = parse_single_name(rest, self.config.case()) {
            add(Rule { line, polarity, applies_to, components });
            return Ok(());
        }
        let has_root = rest.starts_with(b"/");
        let start = text.len() - rest.len() + usize::from(has_root);
        let (pattern, applies_to) = match text[start..].strip_suffix('/') {
            Some(rest) => (rest.strip_suffix('\\').unwrap_or(rest), AppliesTo::Directories),
            None => (&text[start..], AppliesTo::Anything),
        };
        let tokens = self.parse(pattern).map_err(|error| error.shifted(start))?;
        let mut first = Branch::default();
        if !has_root && !pattern.contains('/') {
            first.components.push(Component::Directories);
        }
        let allowed = self.budget.min(limits::POSITIONS);
        let mut expansion = Expansion { config: &self.config, budget: allowed };
        let branches = expansion.extend(vec![first], &tokens);
        self.budget -= allowed - expansion.budget;
        let branches = branches.map_err(|TooLarge| too_large(Span::new(0, text.len()), allowed))?;
        for components in branches.into_iter().filter_map(Branch::finish) {
            add(Rule { line: line.clone(), polarity, applies_to, components });
        }
        Ok(())
    }

    /// The tokens of `pattern`, in which each character stands for one byte.
    fn parse(&self, pattern: &str) -> Checked<Vec<Token>> {
        match parse::check(pattern, &self.config) {
            Ok(ast) if pattern.is_ascii() => Ok(ast.rest),
            Ok(_) => {
                let bytes = String::from_iter(pattern.bytes().map(char::from));
                let whole = Span::new(0, pattern.len());
                self.config.parse(&bytes).map_err(|e| ParseError::new(e.kind, whole, e.rule))
            }
            Err(error)
                if error.kind == ErrorKind::UnclosedClass
                    && self.unclosed_class == UnclosedClass::Literal =>
            {
                self.parse(&escape_brackets(pattern, error.span.start))
            }
            Err(error) => Err(error),
        }
    }
}

/// A `\` is an escape on Windows too, so the platform is always Unix.
fn config(case: Case) -> Config {
    let switches = Switches {
        ignore_case: Some(case == Case::Insensitive),
        literal_separator: Some(true),
        ..Switches::UNSET
    };
    Config::new(&GLOBSET, None, Platform::Unix, None, switches).expect("every dialect has Unix")
}

/// Makes each `[` from the offset `start` on literal.
fn escape_brackets(pattern: &str, start: usize) -> String {
    let mut escaped = pattern[..start].to_owned();
    let mut is_escaped = false;
    for character in pattern[start..].chars() {
        if character == '[' && !is_escaped {
            escaped.push('\\');
        }
        escaped.push(character);
        is_escaped = character == '\\' && !is_escaped;
    }
    escaped
}

/// `allowed` is the budget that the line had.
fn too_large(span: Span, allowed: u64) -> Box<ParseError> {
    if allowed == limits::POSITIONS {
        return parse::too_many_positions(span);
    }
    let rule = "when they are expanded, the braces of all the patterns together exceed the limit";
    ParseError::new(ErrorKind::TooManyPositions, span, rule)
}

/// One way through the braces that have been read so far.
#[derive(Clone, Default)]
struct Branch {
    components: Vec<Component>,
    /// The name that is being read.
    name: Vec<Piece>,
    /// How many tokens it has taken.
    positions: u64,
}

impl Branch {
    fn end_name(&mut self) {
        self.components.push(Component::Name(std::mem::take(&mut self.name)));
    }

    /// Returns `None` if a name is empty, as in `a//b`, since no path can match that.
    fn finish(mut self) -> Option<Vec<Component>> {
        self.end_name();
        let is_empty = |part: &Component| matches!(part, Component::Name(name) if name.is_empty());
        (!self.components.iter().any(is_empty)).then_some(self.components)
    }
}

/// Writes out the braces of one line.
struct Expansion<'a> {
    config: &'a Config,
    /// How many more positions the braces may add. A line without braces uses none.
    budget: u64,
}

struct TooLarge;

impl Expansion<'_> {
    /// Appends `tokens` to each of `branches`.
    fn extend(
        &mut self,
        mut branches: Vec<Branch>,
        tokens: &[Token],
    ) -> Result<Vec<Branch>, TooLarge> {
        for token in tokens {
            self.spend(branches.len() as u64 - 1)?;
            let mut extended = Vec::new();
            for branch in branches {
                self.append(branch, &token.kind, &mut extended)?;
            }
            branches = extended;
        }
        Ok(branches)
    }

    /// Appends one token to `branch`, and adds the branches that result to `extended`.
    fn append(
        &mut self,
        mut branch: Branch,
        token: &TokenKind,
        extended: &mut Vec<Branch>,
    ) -> Result<(), TooLarge> {
        branch.positions += 1;
        match token {
            TokenKind::Alternative(alternatives) => {
                for tokens in alternatives {
                    self.spend(branch.positions)?;
                    extended.extend(self.extend(vec![branch.clone()], tokens)?);
                }
                return Ok(());
            }
            TokenKind::Separator(_) => branch.end_name(),
            TokenKind::Directories(_) => {
                // A `**/` that starts a branch can be inside a name, as in `a{**/b,c}`. It then
                // matches either nothing, or the rest of that name and any directories after it.
                if !branch.name.is_empty() {
                    self.spend(branch.positions)?;
                    extended.push(branch.clone());
                    branch.name.push(Piece::Star);
                    branch.end_name();
                }
                branch.components.push(Component::Directories);
            }
            // The parser gives this token only at the start of a name.
            TokenKind::Globstar => {
                branch.components.push(Component::Directories);
                branch.name.push(Piece::Star);
            }
            _ => branch.name.extend(Piece::of(token, self.config)),
        }
        extended.push(branch);
        Ok(())
    }

    fn spend(&mut self, positions: u64) -> Result<(), TooLarge> {
        self.budget = self.budget.checked_sub(positions).ok_or(TooLarge)?;
        Ok(())
    }
}
