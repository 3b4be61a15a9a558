//! Says what each path of a Cargo project is: `cargo run --example route -- src/net/tcp.rs`.

use glob_runtime::glob_match;

fn describe(path: &str) -> String {
    glob_match!(path, {
        "src/lib.rs" | "src/main.rs" => "the crate's root".to_owned(),
        "src/bin/*.rs" | "src/bin/*/main.rs"(name) => format!("the program `{name}`"),
        "src/**/*/mod.rs" | "src/**/*.rs"(parents, name) => {
            format!("the module `{}{name}`", parents.replace('/', "::"))
        }
        "{test,example}s/*.rs"(kind, name) => format!("the {kind} `{name}`"),
        "**/*.md" | "docs/**" => "documentation".to_owned(),
        _ => "something else".to_owned(),
    })
}

fn main() {
    let mut paths: Vec<String> =
        std::env::args_os().skip(1).map(|path| path.to_string_lossy().into()).collect();
    if paths.is_empty() {
        paths = ["src/lib.rs", "src/net/tcp.rs", "src/bin/tool/main.rs", "LICENSE"]
            .map(Into::into)
            .into();
    }
    for path in paths {
        println!("{path}: {}", describe(&path));
    }
}
