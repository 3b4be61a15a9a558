//! The `name = value` options of the macros.

use std::str::FromStr;

use glob_compiler::internal::Config;
use glob_compiler::{Error, Options, Platform};
use proc_macro2::{Delimiter, Span};

use crate::input::Input;
use crate::literal::Text;
use crate::output::Problem;

/// Which macro the options belong to.
#[derive(Clone, Copy, PartialEq)]
pub enum Owner {
    Glob,
    Set,
}

#[derive(Default)]
pub struct Given {
    pub options: Options,
    pub matches: Vec<Text>,
    pub rejects: Vec<Text>,
}

/// Reads options to the end of `input`, and checks them together.
pub fn read(mut input: Input, owner: Owner, target: Platform) -> Result<(Given, Config), Problem> {
    let mut given = Given::default();
    let mut seen = Vec::new();
    while !input.is_empty() {
        let expected = || "expected an option, such as `dialect = posix`";
        let key = input.identifier().ok_or_else(|| input.problem(expected()))?;
        let name = key.to_string();
        let known = match owner {
            Owner::Glob => &["dialect", "platform", "separators", "matches", "rejects"][..],
            Owner::Set => &["dialect", "platform", "separators"],
        };
        if !known.contains(&&*name) {
            let message =
                format!("unknown option `{name}`\nhelp: the options are `{}`", known.join("`, `"));
            let flag = if name.contains("case") {
                "; to ignore case, put `(?i)` in the pattern"
            } else {
                ""
            };
            return Err(Problem::new(key.span(), message + flag));
        }
        if seen.contains(&name) {
            return Err(Problem::new(key.span(), format!("`{name}` is given twice")));
        }
        if !input.eat('=') {
            return Err(input.problem(format!("expected `=` and a value after `{name}`")));
        }
        let options = given.options.clone();
        match &*name {
            "dialect" => given.options = options.dialect(choice(&mut input)?),
            "platform" => given.options = options.platform(choice(&mut input)?),
            "separators" => {
                given.options = options.separators(input.string("the separators")?.value)
            }
            "matches" => given.matches = paths(&mut input)?,
            _ => given.rejects = paths(&mut input)?,
        }
        // Checking after each option puts a conflict on the one that causes it.
        resolve(&given.options, target, input.span())?;
        seen.push(name);
        input.end_of_item()?;
    }
    let config = resolve(&given.options, target, input.span())?;
    Ok((given, config))
}

fn resolve(options: &Options, target: Platform, span: Span) -> Result<Config, Problem> {
    options.resolve(target).map_err(|error| Problem::new(span, error.text()))
}

fn choice<T: FromStr<Err = Error>>(input: &mut Input) -> Result<T, Problem> {
    let name =
        input.identifier().ok_or_else(|| input.problem("expected a name, without quotes"))?;
    name.to_string().parse().map_err(|error: Error| Problem::new(name.span(), error.text()))
}

fn paths(input: &mut Input) -> Result<Vec<Text>, Problem> {
    let expected = "expected a list of paths, such as `[\"a/b.rs\"]`";
    let mut list = input.group(Delimiter::Bracket).ok_or_else(|| input.problem(expected))?;
    let mut paths = Vec::new();
    while !list.is_empty() {
        paths.push(list.string("a path")?);
        list.end_of_item()?;
    }
    Ok(paths)
}
