//! Writes a call of a macro for each case, and a module as a user's build script would.

mod seeds;

use std::path::{Path, PathBuf};
use std::{env, fs};

use glob_compiler::Module;
use glob_test_support::dice::with_effort;
use glob_test_support::model::Member;
use glob_test_support::{Settings, cases};

/// How many of the random patterns also go through `Module`, whose output is linted.
const IN_MODULE: usize = 150;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=seeds.rs");
    println!("cargo::rerun-if-env-changed=GLOB_TEST_EFFORT");
    // With an effort of 0.1, every tenth case is compiled.
    let stride = 100_u64.div_ceil(with_effort(100)) as usize;
    fs::write(output("stride.rs"), stride.to_string())?;
    let (globs, sets) = (|| seeds::globs().step_by(stride), || seeds::sets().step_by(stride));
    let in_module = IN_MODULE / stride;

    let glob = |text: &str, settings: &Settings, more: &str| {
        format!("glob!({text:?}, {}{more}),\n", settings.as_arguments())
    };
    let conformance = cases::valid().into_iter().step_by(stride).map(|case| {
        let examples = format!(", matches = {:?}, rejects = {:?}", case.matches, case.rejects);
        glob(&case.glob, &case.settings, &examples)
    });
    write("conformance.rs", conformance)?;
    write("globs.rs", globs().map(|model| glob(&model.text(), &model.settings, "")))?;
    write("sets.rs", sets().map(|set| format!("glob_set!{set},\n")))?;
    let routers = sets().map(|set| {
        let arm = |(index, member): (usize, &Member)| {
            format!("{:?} => Some({index}),", member.model.text())
        };
        let arms: String = set.members.iter().enumerate().map(arm).collect();
        let options = set.settings.as_arguments();
        format!("|path| glob_match!(path, {options}, {{ {arms} _ => None }}),\n")
    });
    write("routers.rs", routers)?;

    let mut module = Module::new();
    for (index, model) in globs().take(in_module).enumerate() {
        module = module.options(model.settings.options()).glob(format!("G{index}"), model.text());
    }
    // Not by `write`, which would tell Cargo of the many random patterns that raise a warning.
    fs::write(output("module.rs"), module.generate()?)?;
    write("module_items.rs", (0..in_module).map(|index| format!("module::G{index},\n")))?;
    Ok(())
}

fn write(file: &str, items: impl Iterator<Item = String>) -> std::io::Result<()> {
    fs::write(output(file), format!("&[\n{}]", items.collect::<String>()))
}

fn output(file: &str) -> PathBuf {
    Path::new(&env::var_os("OUT_DIR").expect("Cargo sets it")).join(file)
}
