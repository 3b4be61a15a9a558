#![deny(deprecated)]
use glob_runtime::{Glob, GlobSet, glob, glob_match, glob_set};

const ROUTE: Glob = glob!("routes/$id.tsx");
const NEGATED: Glob = glob!("!*.md");
const RANGE: Glob = glob!("f{1..3}");
const PLACEHOLDER: Glob = glob!("<rootDir>/src/**");
const GROUP: Glob = glob!("**/*.(t|j)s", dialect = bash);
static SCRIPTS: GlobSet = glob_set!["fine", "*.{js, ts}"];
static NOTHING: GlobSet = glob_set![!"*.md", !"*.txt"];

// The spellings that are offered raise none, and an attribute silences the original.
const SPELLED: [Glob; 2] = [glob!(r"routes/\$id.tsx"), glob!("routes/*id.tsx")];
#[allow(deprecated)]
const ALLOWED: Glob = glob!("routes/$id.tsx");

fn main() {
    glob_match!("a", { r"src\**\*.rs" => (), _ => () });
}
