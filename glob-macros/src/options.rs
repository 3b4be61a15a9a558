//! The `name = value` options of the macros.

use std::str::FromStr;

use glob_compiler::internal::Switches;
use glob_compiler::{Options, Platform};
use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, LitBool, LitStr, Result, Token, bracketed, token};

use crate::literal::string;
use crate::tokens::{self, end_of_item};

/// The options that each macro takes, beside those that all do.
pub const OF_SETS: &[&str] = &[];
pub const OF_GLOBS: &[&str] = &["matches", "rejects"];

#[derive(Default)]
pub struct Given {
    /// They resolve for the target.
    pub options: Options,
    pub matches: Vec<LitStr>,
    pub rejects: Vec<LitStr>,
}

/// Reads options to the end of `input`, and checks them together.
pub fn read(input: ParseStream<'_>, own: &[&str], target: Platform) -> Result<Given> {
    let known = [&["dialect", "platform", "separators"], &Switches::NAMES[..], own].concat();
    let (mut given, mut seen, mut conflict) = (Given::default(), Vec::new(), None);
    while !input.is_empty() {
        let key = name(input, "expected an option, such as `dialect = posix`")?;
        let (name, at_key) = (key.to_string(), |message| Err(Error::new(key.span(), message)));
        if !known.contains(&&*name) {
            let known = known.join("`, `");
            return at_key(format!("unknown option `{name}`\nhelp: the options are `{known}`"));
        }
        if seen.contains(&name) {
            return at_key(format!("`{name}` is given twice"));
        }
        if input.parse::<Option<Token![=]>>()?.is_none() {
            return at_key(format!("expected `=` and a value after `{name}`"));
        }
        let (options, value) = (given.options.clone(), input.span());
        match &*name {
            "dialect" => given.options = options.dialect(choice(input)?),
            "platform" => given.options = options.platform(choice(input)?),
            "separators" => {
                given.options = options.separators(string(input, "the separators")?.value())
            }
            "matches" => given.matches = paths(input)?,
            "rejects" => given.rejects = paths(input)?,
            _ => given.options = options.switch(&name, switch(input)?),
        }
        // A conflict is put on the option that causes it, unless a later one settles it.
        conflict = given
            .options
            .resolve(target)
            .err()
            .map(|error| (conflict.map_or(value, |(first, _)| first), error));
        seen.push(name);
        end_of_item(input)?;
    }
    conflict.map_or(Ok(given), |(value, error)| Err(Error::new(value, error)))
}

fn switch(input: ParseStream<'_>) -> Result<bool> {
    let value = input
        .parse::<LitBool>()
        .map_err(|error| Error::new(error.span(), "expected `true` or `false`"))?;
    Ok(value.value)
}

fn name(input: ParseStream<'_>, expected: &str) -> Result<Ident> {
    Ident::parse_any(input).map_err(|error| Error::new(error.span(), expected))
}

fn choice<T: FromStr<Err = glob_compiler::Error>>(input: ParseStream<'_>) -> Result<T> {
    let name = name(input, "expected a name, without quotes")?;
    name.to_string().parse().map_err(|error| Error::new(name.span(), error))
}

fn paths(input: ParseStream<'_>) -> Result<Vec<LitStr>> {
    if !input.peek(token::Bracket) {
        return Err(tokens::error(input, "expected a list of paths, such as `[\"a/b.rs\"]`"));
    }
    let list;
    bracketed!(list in input);
    tokens::list(&list, |input| string(input, "a path"))
}
