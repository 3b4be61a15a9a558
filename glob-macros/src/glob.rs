//! `glob!`

use glob_compiler::internal::{emit_glob, visible};
use glob_compiler::{Pattern, Platform};

use crate::input::Input;
use crate::literal::Text;
use crate::options::{self, Given, Owner};
use crate::output::{Expansion, Problem, Problems};

pub fn expand(mut input: Input, target: Platform) -> Result<Expansion, Problems> {
    let text = input.string("a pattern")?;
    input.end_of_item()?;
    let (given, config) = options::read(input, Owner::Glob, target)?;
    let pattern = Pattern::with_config(&text.value, config).map_err(|e| text.problem(&e))?;
    check_examples(&pattern, &given)?;
    Ok(emit_glob(&pattern).into())
}

fn check_examples(pattern: &Pattern, given: &Given) -> Result<(), Problems> {
    if given.matches.is_empty() && given.rejects.is_empty() {
        return Ok(());
    }
    let is_match = pattern.example_checker();
    let problem = |path: &Text, verb: &str, list: &str| {
        let (pattern, shown) = (visible(pattern.as_str()), visible(&path.value));
        Problem::new(
            path.span(),
            format!("`{pattern}` {verb} `{shown}`, which is listed in `{list}`"),
        )
    };
    let missed = given.matches.iter().filter(|path| !is_match(&path.value));
    let matched = given.rejects.iter().filter(|path| is_match(&path.value));
    let missed = missed.map(|path| problem(path, "does not match", "matches"));
    Problems::gather(
        missed.chain(matched.map(|path| problem(path, "matches", "rejects"))).collect(),
    )
}
