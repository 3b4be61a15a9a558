//! A list whose members have all been checked.

use super::{Bang, Entry, PatternList, Polarity};
use crate::automaton::Budget;
use crate::error::{Error, ErrorKind, Fault};
use crate::limits;
use crate::machine::Machine;
use crate::options::{Config, Dialect};
use crate::pattern::Pattern;
use crate::syntax::Span;

#[derive(Clone, Debug)]
pub struct Set {
    pub config: Config,
    pub members: Vec<Member>,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub pattern: Pattern,
    pub polarity: Polarity,
    pub line: Option<usize>,
}

impl Set {
    pub fn machine(&self) -> Machine {
        let members = self.members.iter().map(|member| (member.pattern.ir(), member.polarity));
        Machine::new(members, &self.config, Budget::embedded)
    }
}

pub fn check(list: &PatternList, config: Config) -> Result<Set, Error> {
    let too_large = |rule: &str| {
        let error = Error::plain(ErrorKind::SetTooLarge, rule);
        Err(if let Some(file) = &list.file { error.at(file) } else { error })
    };
    if list.len() > limits::MEMBERS {
        return too_large("the set has more members than the limit of 100,000");
    }
    let (mut members, mut errors, mut positions) = (Vec::new(), Vec::new(), 0);
    for (index, entry) in list.entries.iter().enumerate() {
        match check_member(entry, &config) {
            Ok((pattern, count)) => {
                positions += count;
                let line = entry.place.map(|place| place.line);
                members.push(Member { pattern, polarity: entry.polarity, line });
            }
            Err(error) => errors.push(list.locate(error, index)),
        }
        if positions > limits::SET_POSITIONS {
            return too_large("the set's members exceed the limit of 10,000,000 positions");
        }
    }
    Error::gather(errors)?;
    Ok(Set { config, members })
}

fn check_member(entry: &Entry, config: &Config) -> Result<(Pattern, u64), Error> {
    if entry.bang == Bang::Literal || !entry.text.starts_with('!') {
        return Pattern::counted(&entry.text, config.clone());
    }
    let literal = match (config.dialect, config.escape()) {
        _ if entry.place.is_some() => "\\!".to_owned(),
        (Dialect::Wax, _) => "{!}".to_owned(),
        (_, Some(escape)) => format!("{escape}!"),
        (_, None) => "[!]".to_owned(),
    };
    let exclude = match entry.place {
        Some(_) => "start the line with one `!`",
        None => "write `!\"…\"` in the macro, call `exclude`, or give serde `{\"exclude\": \"…\"}`",
    };
    let rule = "the text of a set's member can't start with `!`";
    let help = format!("to exclude, {exclude}; to match a `!`, write `{literal}`");
    let fault = Fault::new(ErrorKind::LeadingBang, Span::new(0, 1), rule).help(help);
    Err(Error::from_fault(&fault, &entry.text, config))
}
