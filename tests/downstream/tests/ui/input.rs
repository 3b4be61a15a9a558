use glob_runtime::glob;

const PATTERN: &str = "*";

fn main() {
    glob!();
    glob!(PATTERN);
    glob!(concat!("*", ".rs"));
    glob!(b"*");
    glob!("a" "b");
    glob!("a", "b");
    glob!("*", case = insensitive);
    glob!("*", dialect);
    glob!("*", dialect = zsh);
    glob!("*", dialect = "posix");
    glob!("*", dialect = go, dialect = go);
    glob!("*", dialect = posix, platform = windows);
    glob!("*", separators = "→");
    glob!("*", matches = "a");
    glob!("*.rs", matches = ["a.rs", "a/b.rs"], rejects = ["b.rs"]);
}
