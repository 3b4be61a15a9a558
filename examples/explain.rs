//! Shows what a pattern compiles to: `cargo run --example explain -- 'src/**/*.rs'`.

use std::io::{self, Write};
use std::process::ExitCode;

use glob_compiler::{Dialect, Module, Options, Pattern, Platform};

const USAGE: &str = "\
usage: explain [--dot] [--windows] [--dialect NAME] [--separators CHARS] PATTERN

Prints the plan, the table sizes and the generated code; or, with --dot, the DFA for Graphviz.";

fn main() -> ExitCode {
    match explain(std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into())) {
        Ok(text) => match io::stdout().write_all(text.as_bytes()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => fail(&error),
            _ => ExitCode::SUCCESS,
        },
        Err(error) => fail(&*error),
    }
}

fn fail(error: &dyn std::error::Error) -> ExitCode {
    eprintln!("{error}");
    ExitCode::from(2)
}

fn explain(
    mut arguments: impl Iterator<Item = String>,
) -> Result<String, Box<dyn std::error::Error>> {
    let (mut options, mut wants_graph, mut text) = (Options::new(), false, None);
    while let Some(argument) = arguments.next() {
        match &*argument {
            "-h" | "--help" => return Ok(format!("{USAGE}\n")),
            "--dot" => wants_graph = true,
            "--windows" => options = options.platform(Platform::Windows),
            "--separators" => options = options.separators(arguments.next().ok_or(USAGE)?),
            "--dialect" => {
                options = options.dialect(arguments.next().ok_or(USAGE)?.parse::<Dialect>()?)
            }
            _ if text.is_none() && !argument.starts_with("--") => text = Some(argument),
            _ => return Err(USAGE.into()),
        }
    }
    let pattern = Pattern::with_options(&text.ok_or(USAGE)?, &options)?;
    if wants_graph {
        return Ok(pattern.to_dot()?);
    }
    let code = Module::new().options(options).glob("GLOB", pattern.as_str()).generate()?;
    let regex = pattern.to_regex().map(|regex| format!("As a regular expression: {regex}\n\n"));
    Ok(format!("{}\n{}{code}", pattern.explain(), regex.unwrap_or_default()))
}
