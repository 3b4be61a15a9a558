use glob_runtime::{GlobSet, glob_set};

static TWO_BAD: GlobSet = glob_set![
    "fine",
    "**.c",
    !"a//b",
];
static BANG: GlobSet = glob_set!["!*.md"];
static NO_SEMICOLON: GlobSet = glob_set!["*", dialect = go];
static EXAMPLES: GlobSet = glob_set!["*"; matches = ["a"]];

fn main() {}
