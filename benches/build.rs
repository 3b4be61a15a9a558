//! Compiles the sets of `lists` for the tree that `benches/run` names, as a user's build script would.

#[path = "src/lists.rs"]
mod lists;
#[path = "src/tree.rs"]
#[allow(dead_code, reason = "only the benchmarks walk")]
mod tree;

use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-env-changed=GLOB_BENCH_TREE");
    let tree = env::var_os("GLOB_BENCH_TREE").and_then(|root| tree::Tree::read(root.as_ref()).ok());
    let (mut module, mut sets) = (glob_compiler::Module::new(), String::new());
    for (index, (_, members)) in tree.iter().flat_map(lists::all).enumerate() {
        module = module.set(format!("SET_{index}"), members);
        sets += &format!("&SET_{index}, ");
    }
    let source = module.generate()? + &format!("static COMPILED: &[&GlobSet] = &[{sets}];");
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("sets.rs"), source)?)
}
