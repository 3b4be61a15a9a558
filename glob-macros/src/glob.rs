//! Compiles the pattern of `glob!`, and checks its examples.

use glob_compiler::internal::{Reader, Usage, emit, visible};
use glob_compiler::{Pattern, Platform};
use syn::parse::ParseStream;
use syn::{Error, LitStr, Result};

use crate::options::{self, MacroOptions};
use crate::output::{Expansion, Warning, gather};
use crate::{literal, tokens};

pub fn expand(input: ParseStream<'_>, target: Platform) -> Result<Expansion> {
    let text = literal::string(input, "a pattern")?;
    tokens::end_of_item(input)?;
    let given = options::read(input, options::OF_GLOBS, target)?;
    let config = given.options.resolve(target);
    let pattern = config.and_then(|config| Pattern::with_config(&text.value(), config));
    let pattern = pattern.map_err(|error| {
        Error::new(literal::span_of(error.span(), &text), error.worded_for(Reader::Macro))
    })?;
    check_examples(&pattern, &given)?;
    let warnings = (pattern.warnings().iter())
        .map(|warning| Warning::of_pattern(warning, &text, Reader::Macro))
        .collect();
    Ok(Expansion { code: emit(&pattern.into(), Usage::Glob), warnings })
}

/// Checks the paths that the options `matches` and `rejects` list.
fn check_examples(pattern: &Pattern, given: &MacroOptions) -> Result<()> {
    if given.matches.is_empty() && given.rejects.is_empty() {
        return Ok(());
    }
    let is_match = pattern.example_checker();
    let error = |path: &LitStr, verb: &str, list: &str| {
        let pattern = visible(pattern.as_str());
        let shown = visible(&path.value());
        Error::new(
            path.span(),
            format!("`{pattern}` {verb} `{shown}`, which is listed in `{list}`"),
        )
    };
    let mut errors = Vec::new();
    for path in &given.matches {
        if !is_match(&path.value()) {
            errors.push(error(path, "does not match", "matches"));
        }
    }
    for path in &given.rejects {
        if is_match(&path.value()) {
            errors.push(error(path, "matches", "rejects"));
        }
    }
    gather(errors)
}
