//! The `name = value` options of the macros.

use std::str::FromStr;

use glob_compiler::internal::Switches;
use glob_compiler::{Options, Platform};
use syn::parse::ParseStream;
use syn::{Error, LitBool, LitStr, Result, Token, bracketed, token};

use crate::literal::string;
use crate::tokens::{self, end_of_item};

/// The options that each macro takes, besides those that all the macros take.
pub const OF_SETS: &[&str] = &[];
pub const OF_GLOBS: &[&str] = &["matches", "rejects"];

/// The options that a macro call gives.
#[derive(Default)]
pub struct MacroOptions {
    /// [`read`] has checked that these are valid for the target platform.
    pub options: Options,
    pub matches: Vec<LitStr>,
    pub rejects: Vec<LitStr>,
}

/// Reads options to the end of `input`, and checks that they don't conflict. `extra` names the
/// options that only this macro takes.
pub fn read(input: ParseStream<'_>, extra: &[&str], target: Platform) -> Result<MacroOptions> {
    let known = [&["dialect", "platform", "separators"], &Switches::NAMES[..], extra].concat();
    let mut given = MacroOptions::default();
    let mut seen = Vec::new();
    let mut conflict: Option<Error> = None;
    while !input.is_empty() {
        let key = tokens::name(input, "expected an option, such as `dialect = posix`")?;
        let name = key.to_string();
        let error_at_key = |message| Err(Error::new(key.span(), message));
        if !known.contains(&&*name) {
            let known = known.join("`, `");
            return error_at_key(format!(
                "unknown option `{name}`\nhelp: the options are `{known}`"
            ));
        }
        if seen.contains(&name) {
            return error_at_key(format!("`{name}` is given twice"));
        }
        if input.parse::<Option<Token![=]>>()?.is_none() {
            return error_at_key(format!("expected `=` and a value after `{name}`"));
        }
        let options = given.options.clone();
        let value_span = input.span();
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
        // A conflict is reported at the option that first caused it, unless a later option
        // resolves it.
        let span = conflict.map_or(value_span, |earlier| earlier.span());
        conflict = given.options.resolve(target).err().map(|error| Error::new(span, error));
        seen.push(name);
        end_of_item(input)?;
    }
    conflict.map_or(Ok(given), Err)
}

fn switch(input: ParseStream<'_>) -> Result<bool> {
    let value = input
        .parse::<LitBool>()
        .map_err(|error| Error::new(error.span(), "expected `true` or `false`"))?;
    Ok(value.value)
}

fn choice<T: FromStr<Err = glob_compiler::Error>>(input: ParseStream<'_>) -> Result<T> {
    let name = tokens::name(input, "expected a name, without quotes")?;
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
