//! `Module`, called directly. `consumers` has it in real build scripts.

use std::fs::{self, File};
use std::time::SystemTime;

use glob_compiler::{ErrorKind, Module, PatternList};

#[test]
fn the_output_is_the_same_each_time_and_is_not_rewritten() {
    let module = || {
        let list = PatternList::new().include("**/*.{c,h}").exclude("*/*a*b*");
        Module::new()
            .glob("A", "**/(?i)test*/*.rs")
            .set_from_list("B", list)
            .set_from_file("C", "tests/fixtures/patterns-1.txt")
    };
    assert_eq!(module().generate().unwrap(), module().generate().unwrap());

    let directory = tempfile::tempdir().unwrap();
    let file = directory.path().join("globs.rs");
    let modified = || file.metadata().unwrap().modified().unwrap();
    module().write(&file).unwrap();
    File::options().write(true).open(&file).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    module().write(&file).unwrap();
    assert_eq!(modified(), SystemTime::UNIX_EPOCH);
    module().glob("D", "*").write(&file).unwrap();
    assert_ne!(modified(), SystemTime::UNIX_EPOCH);
}

#[test]
fn bad_names_and_paths_are_refused() {
    for name in ["", "1A", "A-B", "fn", "_", "A: u8 = 0; const B", "A\n"] {
        assert_eq!(
            Module::new().glob(name, "*").generate().unwrap_err().kind(),
            ErrorKind::InvalidName
        );
    }
    for path in ["", "a::", "super::a", "a; fn b() {}"] {
        assert_eq!(
            Module::new().runtime_path(path).generate().unwrap_err().kind(),
            ErrorKind::InvalidName
        );
    }
    let twice = Module::new().glob("A", "*").set("A", ["*"]).generate().unwrap_err();
    assert_eq!(twice.to_string(), "the name `A` is used twice");
}

#[test]
fn all_errors_come_at_once_with_their_places() {
    let directory = tempfile::tempdir().unwrap();
    let file = directory.path().join("rules.txt");
    fs::write(&file, "a//b\nok\n[z-a]\n").unwrap();
    let error = Module::new()
        .glob("ONE", "{")
        .set_from_file("TWO", &file)
        .set("THREE", ["ok", "<"])
        .generate()
        .unwrap_err();
    let places: Vec<_> = error
        .to_string()
        .lines()
        .filter(|line| !line.starts_with([' ', 'h']))
        .filter_map(|line| Some(line.split_once(": ")?.0.to_owned()))
        .collect();
    assert_eq!(
        places,
        [
            "ONE".into(),
            format!("{}:1:3", file.display()),
            format!("{}:3:2", file.display()),
            "THREE".into()
        ]
    );
    assert_eq!(error.iter().count(), 4);
}

#[test]
fn a_file_name_cannot_start_another_directive() {
    let error = Module::new()
        .set_from_file("A", "x\ncargo::rustc-cfg=broken")
        .write("/dev/null")
        .unwrap_err();
    assert!(
        error.to_string().starts_with(r"x\ncargo::rustc-cfg=broken: Cargo can't watch"),
        "{error}"
    );
}

#[test]
fn a_relative_file_needs_a_build_script() {
    let error = Module::new().glob("A", "*").write("globs.rs").unwrap_err();
    assert!(error.to_string().starts_with("`OUT_DIR` is not set"), "{error}");
}
