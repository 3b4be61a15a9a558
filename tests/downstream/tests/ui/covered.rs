#![deny(deprecated)]
use glob_runtime::glob_match;

fn main() {
    glob_match!("a", {
        "**/*.c" => (),
        "**/*.h" => (),
        "src/*.c" => (),
        "src/*.{c,h}" => (),
        // Not covered: one of its patterns is new.
        "lib/*.c" | "lib/*.rs" => (),
        // Covered, but the proof is over budget.
        "**/*a????????????????????????b*.c" => (),
        _ => (),
    });
    // Not covered: the home directory is unknown until the program runs.
    glob_match!("a", dialect = buildkite, {
        "*.c" => (),
        "a.c" | "~/a.c" => (),
        _ => (),
    });
}
