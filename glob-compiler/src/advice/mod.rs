//! Turns a fault or a suspicion into the whole message. No rewrite or dialect is offered until it has compiled.

mod mend;

use crate::dialect::Dialect;
use crate::error::Error;
use crate::fault::{ErrorKind, Fault, Remedy, Span};
use crate::lint::{self, Suspicion, WarningKind};
use crate::message::{Help, Message};
use crate::platform::is_drive;
use crate::syntax::{Config, TokenKind, check};
use crate::warning::Warning;
use mend::{Leaning, Mender};

/// Whether a pattern is a glob of its own. A set has had its say on a member's leading `!`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Glob,
    Member,
}

pub fn error(fault: &Fault, pattern: &str, config: &Config, role: Role) -> Error {
    let (mut message, mender) =
        (Message::drawn(&fault.rule, pattern, fault.span, fault.other), Mender::new(config));
    let helps = &mut message.helps;
    if fault.kind.is_of_size() {
        helps.extend(fault.help.clone().map(Help::Words));
    } else if let Some(rest) = config.negated(pattern).filter(|_| role == Role::Glob) {
        helps.push(Help::NegatedGlob(mender.shown(rest)));
    } else {
        let remedy = mender.remedy(fault, pattern);
        helps.extend(match &remedy {
            Some(Remedy::Words(words)) => Some(Help::Words((*words).into())),
            Some(Remedy::Edit(edit)) => mender.rewrite(edit, pattern),
            None => None,
        });
        if helps.is_empty() {
            helps.extend(fault.help.clone().map(Help::Words));
        }
        helps.extend(other_dialect(pattern, config).or_else(|| other_platform(pattern, config)));
    }
    Error::new(fault.kind, message)
}

/// `pattern` is valid.
pub fn warnings(pattern: &str, config: &Config, role: Role) -> Vec<Warning> {
    let warning = |Suspicion { kind, rule, span, likely, other }| {
        let spelling = |edit, leaning| Mender { config, leaning }.spelling(edit, pattern);
        let likely = match (kind, &likely) {
            (_, Some(edit)) => spelling(edit, Leaning::Likely),
            (WarningKind::LeadingBang, _) => {
                Some(Help::NegatedGlob(Mender::new(config).shown(&pattern[1..])))
            }
            _ => None,
        };
        let dialect = (kind == WarningKind::RangeInBraces).then(|| other_dialect(pattern, config));
        let helps = [likely, dialect.flatten(), spelling(&other, Leaning::Other)];
        let helps = helps.into_iter().flatten().collect();
        Warning::new(kind, Message { helps, ..Message::drawn(rule, pattern, span, None) })
    };
    match lint::leading_bang(pattern, config).filter(|_| role == Role::Glob) {
        Some(bang) => vec![warning(bang)],
        None => lint::suspicions(pattern, config).into_iter().map(warning).collect(),
    }
}

/// For a set whose first member is `pattern`.
pub fn only_exclusions(pattern: &str, config: &Config) -> Warning {
    let rule = "this set has only exclusions, so it matches no path";
    let is_flat = (config.language.parse)("**", config)
        .is_ok_and(|tokens| matches!(tokens[0].kind, TokenKind::Star(_)));
    let all = if is_flat { "*" } else { "**" };
    let helps = vec![
        Help::Words(format!("to match all else, start the set with the member `{all}`").into()),
        Help::Words("to match these paths, include them and don't exclude them".into()),
    ];
    let message = Message::drawn(rule, pattern, Span::new(0, pattern.len()), None);
    Warning::new(WarningKind::OnlyExclusions, Message { helps, ..message })
}

/// For a member whose text starts with `!`.
pub fn leading_bang(pattern: &str, config: &Config, source: Source) -> Error {
    let rule = "the text of a set's member can't start with `!`";
    let mut message = Message::drawn(rule, pattern, Span::new(0, 1), None);
    let (exclusion, literal) = match source {
        Source::File => {
            (Help::Words("to exclude, start the line with one `!`".into()), r"\!".into())
        }
        Source::Code => {
            let rest = Mender::new(config).shown(pattern.trim_start_matches('!'));
            (Help::NegatedMember(rest), config.literal_bang())
        }
    };
    let purpose = "to match the character itself";
    message.helps = vec![exclusion, Help::Replacement { purpose, old: "!".into(), new: literal }];
    Error::new(ErrorKind::LeadingBang, message)
}

/// Where a member comes from.
#[derive(Clone, Copy)]
pub enum Source {
    Code,
    File,
}

/// The dialect whose own syntax the pattern uses, if it is valid there.
fn other_dialect(pattern: &str, config: &Config) -> Option<Help> {
    let is_its = |other: &Dialect| {
        (other.language().owns)(pattern)
            && config.in_language(other.language()).is_some_and(|its| check(pattern, &its).is_ok())
    };
    let own = config.language.name;
    let other = Dialect::ALL.iter().copied().filter(|other| other.name() != own).find(is_its)?;
    Some(Help::Dialect { other, own })
}

fn other_platform(pattern: &str, config: &Config) -> Option<Help> {
    let start = pattern.get(..2).filter(|_| config.custom_separators.is_none())?;
    let is_of_windows = is_drive(start) || matches!(start, "//" | r"\\");
    (is_of_windows && !config.has_prefixes() && config.language.on_windows.is_some())
        .then_some(Help::Windows)
}
