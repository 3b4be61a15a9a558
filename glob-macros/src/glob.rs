//! `glob!`

use glob_compiler::internal::{Reader, emit_glob, visible};
use glob_compiler::{Pattern, Platform};
use syn::parse::ParseStream;
use syn::{Error, LitStr, Result};

use crate::options::{self, Given};
use crate::output::{Expansion, Warning, gather};
use crate::{literal, tokens};

pub fn expand(input: ParseStream<'_>, target: Platform) -> Result<Expansion> {
    let text = literal::string(input, "a pattern")?;
    tokens::end_of_item(input)?;
    let given = options::read(input, options::OF_GLOBS, target)?;
    let config = given.options.resolve(target);
    let pattern = config.and_then(|config| Pattern::with_config(&text.value(), config));
    let pattern = pattern
        .map_err(|error| literal::place(error.worded_for(Reader::Macro), error.span(), &text))?;
    check_examples(&pattern, &given)?;
    let warning = |own| Warning::of_pattern(&own, &text, Reader::Macro);
    let warnings = pattern.warnings().into_iter().map(warning).collect();
    Ok(Expansion { code: emit_glob(&pattern), warnings })
}

fn check_examples(pattern: &Pattern, given: &Given) -> Result<()> {
    if given.matches.is_empty() && given.rejects.is_empty() {
        return Ok(());
    }
    let is_match = pattern.example_checker();
    let error = |path: &LitStr, verb: &str, list: &str| {
        let (pattern, shown) = (visible(pattern.as_str()), visible(&path.value()));
        Error::new(
            path.span(),
            format!("`{pattern}` {verb} `{shown}`, which is listed in `{list}`"),
        )
    };
    let missed = given.matches.iter().filter(|path| !is_match(&path.value()));
    let matched = given.rejects.iter().filter(|path| is_match(&path.value()));
    let missed = missed.map(|path| error(path, "does not match", "matches"));
    gather(missed.chain(matched.map(|path| error(path, "matches", "rejects"))))
}
