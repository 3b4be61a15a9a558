#![no_main]

use glob_runtime::{FileType, GlobSetBuilder, Ignores, Platform};

// A byte of options, an ignore file, and paths with `0xFF` before each. Where all is ASCII, the
// index that `Ignores` makes of the file and the automata of the dialect must agree.
libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((options, rest)) = input.split_first() else { return };
    let (mut parts, ignores_case) = (rest.split(|&byte| byte == 0xFF), options & 1 == 1);
    let content = parts.next().unwrap_or_default();
    let config = format!("[core]\nexcludesFile = none\nignoreCase = {ignores_case}");
    glob_fuzz::repository_with(".git/config", config.as_bytes());
    let ignores = Ignores::git(glob_fuzz::repository_with(".gitignore", content)).unwrap();
    let set = GlobSetBuilder::from_gitignore(content)
        .and_then(|own| own.platform(Platform::Unix).ignore_case(ignores_case).build());
    let lines = content.split(|byte| b"\n!".contains(byte));
    for path in parts.take(8).chain(lines.take(8)).map(String::from_utf8_lossy) {
        let is_name = |name: &str| !["", ".", "..", ".git"].contains(&&*name.to_lowercase());
        if !path.split('/').all(is_name) {
            continue;
        }
        for (file_type, end) in [(FileType::File, ""), (FileType::Directory, "/")] {
            let is_ignored = ignores.is_ignored(&*path, file_type);
            assert_eq!(
                ignores.rule(&*path, file_type).is_some_and(|own| !own.is_negated()),
                is_ignored
            );
            if let (Ok(set), true) = (&set, path.is_ascii() && content.is_ascii()) {
                assert_eq!(set.is_match(&format!("{path}{end}")), is_ignored, "{path:?}{end}");
            }
        }
    }
});
