//! Generates matchers, and a list of the assets with their content.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use glob_compiler::Module;
use glob_runtime::glob;

fn main() -> Result<(), Box<dyn Error>> {
    Module::new()
        .glob("STYLES", "**/*.css")
        .set_from_file("CACHED", "cached.txt")
        .write("globs.rs")?;

    // Cargo watches all that is below a directory, so a new file makes this script run again.
    println!("cargo::rerun-if-changed=assets");
    let assets = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("assets");
    let mut list = String::new();
    for entry in glob!("**/*.{css,svg}").walk(assets).files_only(true).sorted(true) {
        let entry = entry?;
        let [Some(name), Some(path)] = [entry.relative_path(), entry.path()].map(Path::to_str)
        else {
            return Err(format!("the name of {} isn't UTF-8", entry.path().display()).into());
        };
        let name = name.replace(std::path::MAIN_SEPARATOR, "/");
        // `{:?}` writes a Rust literal, whatever the name holds.
        list += &format!("({name:?}, include_bytes!({path:?})),\n");
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("assets.rs"), format!("&[\n{list}]"))?;
    Ok(())
}
