//! Builds the whole message for a parse error or a lint.
//!
//! A rewrite or another dialect is suggested only after the pattern has been checked with it.

use super::rewrite::{Reading, Rewriter};
use crate::diagnostics::lint::{self, Lint, WarningKind};
use crate::diagnostics::message::{Help, Message};
use crate::diagnostics::suggestion::Suggestion;
use crate::diagnostics::{Error, Warning};
use crate::parse::{
    Ast, Config, Dialect, ErrorKind, LITERALLY, ParseError, Span, TokenKind, check,
};
use crate::platform::is_drive;

/// Whether a pattern is a single glob or a member of a set. The set has already dealt with a
/// member's leading `!`, so only a single glob gets help for one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Glob,
    Member,
}

/// The error for `pattern`, which was refused with `error`.
pub fn error(error: &ParseError, pattern: &str, config: &Config, role: Role) -> Error {
    let mut message = Message::drawn(&error.rule, pattern, error.span, error.other);
    let rewriter = Rewriter::new(config);
    let parser_help = error.help.clone().map(Help::Words);
    let helps = &mut message.helps;
    if error.kind.is_about_size() {
        helps.extend(parser_help);
    } else if let Some(rest) = config.negated(pattern).filter(|_| role == Role::Glob) {
        helps.push(Help::NegatedGlob(rewriter.for_display(rest)));
    } else {
        let suggestion = match rewriter.suggest(error, pattern) {
            Some(Suggestion::Words(words)) => Some(Help::Words(words.into())),
            Some(Suggestion::Edit(edit)) => rewriter.rewrite(&edit, pattern),
            None => None,
        };
        helps.extend(suggestion.or(parser_help));
        helps.extend(other_dialect(pattern, config).or_else(|| other_platform(pattern, config)));
    }
    Error::new(error.kind, message)
}

/// The error for an override of `IgnoreOptions`. It suggests no rewrite, which would take the `!` and
/// the slashes at the ends for part of the glob, and no dialect, which an override can't choose.
pub fn invalid_override(error: &ParseError, pattern: &str) -> Error {
    let mut message = Message::drawn(&error.rule, pattern, error.span, error.other);
    message.helps.extend(error.help.clone().map(Help::Words));
    Error::new(error.kind, message)
}

/// The warnings for a valid pattern.
pub fn warnings(ast: &Ast, config: &Config, role: Role) -> Vec<Warning> {
    let pattern = &*ast.text;
    let lints = match lint::leading_bang(pattern, config) {
        Some(bang) if role == Role::Glob => vec![bang],
        _ => lint::run(ast, config),
    };
    lints.iter().map(|lint| warning(lint, pattern, config)).collect()
}

fn warning(lint: &Lint, pattern: &str, config: &Config) -> Warning {
    let mut message = Message::drawn(lint.rule, pattern, lint.span, None);
    let helps = &mut message.helps;
    let rewriter = Rewriter::new(config);
    helps.extend(lint.likely.as_ref().and_then(|edit| rewriter.rewrite(edit, pattern)));
    match lint.kind {
        WarningKind::LeadingBang => {
            helps.push(Help::NegatedGlob(rewriter.for_display(&pattern[1..])));
        }
        WarningKind::RangeInBraces => helps.extend(other_dialect(pattern, config)),
        WarningKind::LiteralGroup | WarningKind::LiteralPipe if helps.is_empty() => {
            let words = "to match one of several alternatives, give each its own pattern";
            helps.push(other_dialect(pattern, config).unwrap_or(Help::Words(words.into())));
        }
        WarningKind::UnclosedGroup if helps.is_empty() => {
            helps.push(Help::Words("if it starts a group or a class, close it".into()));
        }
        WarningKind::Placeholder => {
            helps.insert(
                0,
                Help::Words("if it stands for a value, put that value in its place".into()),
            );
        }
        _ => {}
    }
    let rewriter = Rewriter { config, reading: Reading::Literal };
    helps.extend(rewriter.rewrite(&lint.literal, pattern));
    Warning::new(lint.kind, message)
}

/// The warning for a set that has only exclusions. `pattern` is its first member.
pub fn only_exclusions(pattern: &str, config: &Config) -> Warning {
    let rule = "this set has only exclusions, so it matches no path";
    let has_no_globstar =
        config.parse("**").is_ok_and(|tokens| matches!(tokens[0].kind, TokenKind::Star(_)));
    let all = if has_no_globstar { "*" } else { "**" };
    let helps = vec![
        Help::Words(
            format!("to match everything else, start the set with the member `{all}`").into(),
        ),
        Help::Words("to match these paths, include them instead of excluding them".into()),
    ];
    let message = Message::drawn(rule, pattern, Span::new(0, pattern.len()), None);
    Warning::new(WarningKind::OnlyExclusions, Message { helps, ..message })
}

/// The error for a member whose text starts with `!`.
pub fn leading_bang(pattern: &str, config: &Config, source: Source) -> Error {
    let rule = "the text of a set's member can't start with `!`";
    let mut message = Message::drawn(rule, pattern, Span::byte(0), None);
    let (exclusion, literal) = match source {
        Source::File => {
            (Help::Words("to exclude, start the line with one `!`".into()), r"\!".into())
        }
        Source::Code => {
            let rest = Rewriter::new(config).for_display(pattern.trim_start_matches('!'));
            (Help::NegatedMember(rest), config.literal_bang())
        }
    };
    message.helps =
        vec![exclusion, Help::Replacement { purpose: LITERALLY, old: "!".into(), new: literal }];
    Error::new(ErrorKind::LeadingBang, message)
}

/// Where a member comes from.
#[derive(Clone, Copy)]
pub enum Source {
    Code,
    File,
}

/// Names another dialect, if the pattern uses that dialect's distinctive syntax, is valid in it,
/// and has no group that the other dialect would misread.
fn other_dialect(pattern: &str, config: &Config) -> Option<Help> {
    use WarningKind::{LiteralGroup, MatchesNothing};
    let is_misread = |lint: &Lint| matches!(lint.kind, LiteralGroup | MatchesNothing);
    let is_understood = |config: Config| {
        check(pattern, &config).is_ok_and(|ast| !lint::run(&ast, &config).iter().any(is_misread))
    };
    let fits = |other: &Dialect| {
        (other.language().uses_distinctive_syntax)(pattern)
            && config.in_language(other.language()).is_some_and(is_understood)
    };
    let current = config.language.name;
    let other = Dialect::ALL.iter().copied().filter(|other| other.name() != current).find(fits)?;
    Some(Help::Dialect { other, current })
}

/// Suggests Windows, if the pattern starts with a drive or a share.
fn other_platform(pattern: &str, config: &Config) -> Option<Help> {
    let start = pattern.get(..2).filter(|_| config.custom_separators.is_none())?;
    let is_windows_prefix = is_drive(start) || matches!(start, "//" | r"\\");
    (is_windows_prefix && !config.has_prefixes() && config.language.on_windows.is_some())
        .then_some(Help::Windows)
}
