//! Real crates that depend on ours: by path, by git URL and from packages.
#![cfg(unix)]

mod project;
mod rustdoc;

use std::fs;
use std::path::Path;
use std::process::Command;

use glob_compiler::internal::Reader;
use glob_runtime::{Glob, GlobSet};
use glob_test_support::{build_with, cases};
use project::{CHECKOUT, Project, by_path, copy_tree, scratch, succeed};

const CRATES: [&str; 5] =
    ["glob-compiler", "glob-core", "glob-layout", "glob-macros", "glob-runtime"];

fn with_runtime(more: &str) -> Project {
    Project::new(&format!("[dependencies]\nglob-runtime = {} {more}", by_path("glob-runtime")))
}

fn copy_sources(project: &Project, from: &str) {
    copy_tree(&Path::new(CHECKOUT).join(from), project.path());
}

#[test]
fn macros_and_generated_modules_raise_no_lint_and_keep_text_as_text() {
    const HOSTILE: &str =
        "\"#] */ \\\\ ` \u{202E}\r\n```\npanic!()\n```\n[`Missing`] <b> http://x {}";
    let (runtime, compiler) = (by_path("glob-runtime"), by_path("glob-compiler"));
    let project = Project::new(&format!(
        "[dependencies]\nrenamed = {runtime} }}\n[build-dependencies]\nglob-compiler = {compiler} }}"
    ));
    copy_sources(&project, "tests/downstream/tests/consumers/strict");
    project.write("hostile.txt", HOSTILE);
    project.write("\"]*` [x] <b>.txt", "a\n!b\n");
    assert_eq!(project.cargo(&["run"]), format!("2 lib true 1\ntrue 2\n{HOSTILE}\n"));
    project.cargo(&["clippy"]);
    succeed(project.command(&["doc", "--no-deps"]).env("RUSTDOCFLAGS", "-D warnings"));
}

#[test]
fn matching_needs_neither_std_nor_an_allocator() {
    let project = with_runtime(
        ", default-features = false }\n[lib]\ncrate-type = [\"staticlib\"]\n[profile.dev]\npanic = \"abort\"",
    );
    copy_sources(&project, "tests/downstream/tests/consumers/bare");
    project.cargo(&["build"]);

    let source = fs::read_to_string(project.path().join("src/lib.rs")).unwrap();
    let in_home = "pub const HOME: Glob = glob!(\"~/a\", dialect = buildkite);";
    let binding = "pub fn stem(path: &str) -> &str { glob_match!(path, { \"*.c\"(stem) => stem, _ => \"\" }) }";
    for (item, feature) in [(in_home, "`std`"), (binding, "`alloc`")] {
        project.write("src/lib.rs", format!("{source}{item}"));
        let errors = diagnostics(&project);
        assert!(matches!(&errors[..], [(_, only)] if only.contains(feature)), "{errors:?}");
    }
}

#[test]
fn a_run_time_pattern_without_the_feature_is_an_error_that_names_it() {
    let project = with_runtime("}");
    let calls =
        ["Glob::new(\"a\")?.is_match(\"a\")", "GlobSet::new([\"a\"])?", "GlobSet::builder()"];
    let body = calls.map(|call| format!("glob_runtime::{call};\n")).concat();
    let main = format!("fn main() -> Result<(), Box<dyn std::error::Error>> {{\n{body}Ok(()) }}");
    project.write("src/main.rs", main);
    let errors = diagnostics(&project);
    let named = errors.iter().map(|(line, text)| (*line, text.contains("the feature `parse`")));
    assert!(named.eq([(2, true), (3, true), (4, true)]), "{errors:?}");
}

#[test]
fn generated_code_and_errors_work_in_every_edition_with_lints_forbidden() {
    let compiler = by_path("glob-compiler");
    for edition in ["2015", "2018", "2024"] {
        let project =
            with_runtime(&format!("}}\n[build-dependencies]\nglob-compiler = {compiler} }}"));
        let manifest = fs::read_to_string(project.path().join("Cargo.toml")).unwrap();
        project.write(
            "Cargo.toml",
            manifest.replace("edition = \"2021\"", &format!("edition = {edition:?}")),
        );
        copy_sources(&project, "tests/downstream/tests/consumers/editions");
        assert_eq!(project.cargo(&["run"]), "true true true lib\n", "in {edition}");

        let source = fs::read_to_string(project.path().join("src/main.rs")).unwrap();
        let slips = "fn slips() { glob!(\"**.c\"); glob_set![1]; glob_match!(\"\"); }";
        project.write("src/main.rs", format!("{source}{slips}"));
        let errors = diagnostics(&project);
        let starts = ["`**` must be", "expected a pattern", "expected `glob_match!"];
        assert_eq!(errors.len(), starts.len(), "{errors:?}");
        assert!(
            errors.iter().zip(starts).all(|(error, start)| error.1.starts_with(start)),
            "{errors:?}"
        );
    }
}

/// The line and the text of each error and warning, where `cargo check` fails.
fn diagnostics(project: &Project) -> Vec<(u64, String)> {
    let output = project.failure(&["check", "--message-format=json"]);
    let lines = str::from_utf8(&output.stdout).unwrap().lines();
    let read = |line| {
        let message = &serde_json::from_str::<serde_json::Value>(line).unwrap()["message"];
        Some((message["spans"][0]["line_start"].as_u64()?, message["message"].as_str()?.to_owned()))
    };
    lines.filter_map(read).collect()
}

#[test]
fn the_macros_refuse_what_run_time_refuses_with_the_same_advice() {
    let (mut items, mut errors) = (Vec::new(), Vec::new());
    for case in cases::refused() {
        items.push(format!("Glob = glob!({:?}, {})", case.glob, case.settings.as_arguments()));
        errors.push(build_with!(Glob::builder(&case.glob), case.settings).unwrap_err());
    }
    let (long, many) = ("a".repeat(70_000), vec!["a"; 100_001]);
    items.extend([format!("Glob = glob!({long:?})"), format!("GlobSet = glob_set!{many:?}")]);
    errors.extend([Glob::new(&long).unwrap_err(), GlobSet::new(many).unwrap_err()]);

    let project = with_runtime("}");
    let items: String = items.iter().map(|item| format!("const _: {item};\n")).collect();
    project.write("src/main.rs", items + "use glob_runtime::*;\nfn main() {}");
    let mut found = diagnostics(&project);
    found.sort();
    assert_eq!(
        found,
        Vec::from_iter((1..).zip(errors.iter().map(|error| error.worded_for(Reader::Macro))))
    );
}

#[test]
fn the_build_script_example_stays_fresh_and_reports_bad_and_suspect_lines() {
    let (runtime, compiler) = (by_path("glob-runtime"), by_path("glob-compiler"));
    let project = with_runtime(&format!(
        "}}\n[build-dependencies]\nglob-runtime = {runtime} }}\nglob-compiler = {compiler} }}"
    ));
    let manifest = fs::read(project.path().join("Cargo.toml")).unwrap();
    copy_sources(&project, "examples/build-script");
    project.write("Cargo.toml", manifest);
    let before = project.cargo(&["run"]);
    assert!(before.contains("css/site.css: style, 19 bytes, cached by line 2\n"), "{before}");
    assert!(
        before.contains("img/draft-logo.svg: image, 62 bytes, not cached by line 6\n"),
        "{before}"
    );

    let odd = if cfg!(windows) { "new/'odd'.css" } else { "new/\"odd\".css" };
    project.write(&format!("assets/{odd}"), "");
    assert_eq!(project.cargo(&["run"]), before + odd + ": style, 0 bytes, not cached\n");

    project.write("cached.txt", "css/**\n*.{js, ts}\n$a\u{1B}\u{85}cargo\\:\\:error=x\n");
    let built = project.command(&["build"]).output().unwrap();
    let report = String::from_utf8(built.stderr).unwrap();
    assert!(built.status.success() && !report.contains('\u{1B}'), "{report}");
    for part in ["cached.txt:2: this space is", "write `*.{js,ts}`", "cached.txt:3: this `$` is"] {
        let is_warned = |line: &str| line.starts_with("warning: ") && line.contains(part);
        assert!(report.lines().any(is_warned), "{report}");
    }

    project.write("cached.txt", "css/**\n!img/**.svg\n[z-a]\n");
    let report = String::from_utf8(project.failure(&["build"]).stderr).unwrap();
    for part in [
        "cached.txt:2:6: `**` must be a whole path component\n",
        "img/**.svg\n          ^^\n",
        "cached.txt:3:2: ",
    ] {
        assert!(report.contains(part), "{report}");
    }
}

/// Builds and runs a program that matches and walks, and has a build script.
fn check_installed(project: &Project) {
    project.write(
        "build.rs",
        r#"fn main() { glob_compiler::Module::new().glob("G", "*.toml").write("g.rs").unwrap() }"#,
    );
    let main = r#"
        include!(concat!(env!("OUT_DIR"), "/g.rs"));
        fn main() {
            for entry in glob_runtime::glob!("**/*.rs").walk(".").sorted(true).chain(G.walk(".")) {
                println!("{}", entry.unwrap().relative_path().display());
            }
        }"#;
    project.write("src/main.rs", main);
    assert_eq!(project.cargo(&["run"]).replace('\\', "/"), "build.rs\nsrc/main.rs\nCargo.toml\n");
}

#[test]
fn a_consumer_builds_from_the_packages() {
    let (target, unpacked) = (scratch("package"), tempfile::tempdir().unwrap());
    let mut package = Command::new(env!("CARGO"));
    // The consumer's build is the verification.
    package
        .args(["package", "--offline", "--allow-dirty", "--no-verify", "--target-dir"])
        .arg(&target);
    succeed(package.args(CRATES.iter().flat_map(|name| ["-p", name])).current_dir(CHECKOUT));

    let version = env!("CARGO_PKG_VERSION");
    let mut tables = format!(
        "[dependencies]\nglob-runtime = {{ version = \"{version}\", features = [\"ignore\", \"parallel\"] }}\n\
         glob-compiler = \"{version}\"\n[build-dependencies]\nglob-compiler = \"{version}\"\n[patch.crates-io]\n"
    );
    for name in CRATES {
        let archive = target.join(format!("package/{name}-{version}.crate"));
        succeed(Command::new("tar").arg("-xzf").arg(archive).current_dir(&unpacked));
        let root = unpacked.path().join(format!("{name}-{version}"));
        assert!(
            ["README.md", "LICENSE-MIT", "LICENSE-APACHE"]
                .iter()
                .all(|file| root.join(file).is_file())
        );
        tables += &format!("{name} = {{ path = {root:?} }}\n");
    }
    let project = Project::new(&tables);
    check_installed(&project);

    let mut document =
        project.command(&["doc", "--no-deps", "-p", "glob-runtime", "-p", "glob-compiler"]);
    succeed(document.env("RUSTDOCFLAGS", "-D warnings"));
    for name in ["glob_runtime", "glob_compiler"] {
        rustdoc::check(&scratch("consumers/doc").join(name));
    }
}

#[test]
fn a_consumer_builds_from_a_git_url() {
    // A repository of the files as they are now, committed or not.
    // Its path is always the same, because Cargo keeps a clone for each URL.
    let repository = scratch("repository");
    _ = fs::remove_dir_all(&repository);
    for part in CRATES.into_iter().chain(["examples", "tests"]) {
        copy_tree(&Path::new(CHECKOUT).join(part), &repository.join(part));
    }
    fs::copy(Path::new(CHECKOUT).join("Cargo.toml"), repository.join("Cargo.toml")).unwrap();
    let identity =
        ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
    for arguments in [&["init"][..], &["add", "."], &["commit", "-m", "Add the crates"]] {
        succeed(Command::new("git").args(identity).args(arguments).current_dir(&repository));
    }

    let path = repository.to_str().unwrap().replace('\\', "/");
    let source = format!("{{ git = \"file:///{}\" }}", path.trim_start_matches('/'));
    let project = Project::new(&format!(
        "[dependencies]\nglob-runtime = {source}\n[build-dependencies]\nglob-compiler = {source}"
    ));
    // Offline, Cargo won't clone even a local repository.
    project.write("src/main.rs", "fn main() {}");
    succeed(project.command(&["check"]).env_remove("CARGO_NET_OFFLINE"));
    check_installed(&project);
}
