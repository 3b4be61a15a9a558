//! The `name = value` options of the macros.

use std::str::FromStr;

use glob_compiler::{Options, Platform};
use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, LitStr, Result, Token, bracketed, token};

use crate::literal::string;
use crate::tokens::{self, end_of_item};

/// The options that each macro takes.
pub const OF_SETS: &[&str] = &["dialect", "platform", "separators"];
pub const OF_GLOBS: &[&str] = &["dialect", "platform", "separators", "matches", "rejects"];

#[derive(Default)]
pub struct Given {
    /// They resolve for the target.
    pub options: Options,
    pub matches: Vec<LitStr>,
    pub rejects: Vec<LitStr>,
}

/// Reads options to the end of `input`, and checks them together.
pub fn read(input: ParseStream<'_>, known: &[&str], target: Platform) -> Result<Given> {
    let (mut given, mut seen) = (Given::default(), Vec::new());
    while !input.is_empty() {
        let key = name(input, "expected an option, such as `dialect = posix`")?;
        let (name, at_key) = (key.to_string(), |message| Err(Error::new(key.span(), message)));
        if !known.contains(&&*name) {
            let flag = if name.contains("case") {
                "; to ignore case, put `(?i)` in the pattern"
            } else {
                ""
            };
            let known = known.join("`, `");
            return at_key(format!(
                "unknown option `{name}`\nhelp: the options are `{known}`{flag}"
            ));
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
            _ => given.rejects = paths(input)?,
        }
        // Checking after each option puts a conflict on the one that causes it.
        given.options.resolve(target).map_err(|error| Error::new(value, error))?;
        seen.push(name);
        end_of_item(input)?;
    }
    Ok(given)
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
