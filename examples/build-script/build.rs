//! Generates a list of the assets with their content, and matchers to classify them.

use std::error::Error;
use std::path::{MAIN_SEPARATOR, Path};
use std::{env, fs};

use glob_runtime::glob;

fn main() -> Result<(), Box<dyn Error>> {
    // Cargo watches everything below a directory, so a new file makes this script run again.
    println!("cargo::rerun-if-changed=assets");
    let assets = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("assets");

    let mut rows = String::new();
    for entry in glob!("**/*.{css,svg}").walk(assets).files_only(true).sorted(true) {
        let entry = entry?;
        let path = entry.path().to_str().ok_or("an asset's path isn't UTF-8")?;
        let name = entry.relative_path().to_string_lossy().replace(MAIN_SEPARATOR, "/");
        // `{:?}` writes a Rust string literal, whatever characters the text holds.
        rows += &format!("({name:?}, include_bytes!({path:?})),\n");
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("assets.rs"), format!("&[\n{rows}]"))?;

    glob_compiler::Module::new()
        .glob("STYLES", "**/*.css")
        .set_from_file("CACHED", "cached.txt")
        .write("globs.rs")?;
    Ok(())
}
