//! Matches the files of a git commit without checking it out, and reads only the trees that can
//! hold a match: `cargo run --example git_tree -- 'glob-*/src/*.rs' HEAD`.

use std::error::Error;
use std::io::{self, Write};
use std::process::Command;

use glob_runtime::{Below, Glob};

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    let glob = Glob::new(&arguments.next().unwrap_or_else(|| "**/Cargo.toml".into()))?;
    let commit = arguments.next().unwrap_or_else(|| "HEAD".into());

    let mut trees_read = 0;
    let mut pending = vec![(commit, String::new(), glob.position())];
    while let Some((tree, directory, position)) = pending.pop() {
        let arguments = ["ls-tree", "-z", "--full-tree", "--end-of-options", &tree];
        let listing = Command::new("git").args(arguments).output()?;
        if !listing.status.success() {
            return Err(String::from_utf8_lossy(&listing.stderr).trim().into());
        }
        trees_read += 1;
        for line in String::from_utf8_lossy(&listing.stdout).split_terminator('\0') {
            let (details, name) = line.split_once('\t').ok_or("git listed something odd")?;
            let child = position.step(name);
            match details.split_once(" tree ") {
                Some(_) if child.below() == Below::Nothing => {}
                Some((_, id)) => {
                    pending.push((id.to_owned(), format!("{directory}{name}/"), child))
                }
                None if child.is_match() => match writeln!(io::stdout(), "{directory}{name}") {
                    Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return Ok(()),
                    written => written?,
                },
                None => {}
            }
        }
    }
    eprintln!("read {trees_read} trees");
    Ok(())
}
