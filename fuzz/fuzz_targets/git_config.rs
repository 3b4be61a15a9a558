#![no_main]

use glob_runtime::{FileType, Ignores};

/// What comes of `content`: whether case is ignored, and whether there is an error.
fn read(content: &[u8]) -> (bool, bool) {
    let ignores = Ignores::git(glob_fuzz::repository_with(".git/config", content)).unwrap();
    (ignores.is_ignored(".GIT", FileType::Directory), ignores.take_errors().is_empty())
}

libfuzzer_sys::fuzz_target!(|content: &[u8]| {
    // An include or a list of excludes could name any file of the machine. Input that could spell
    // a way out of the scratch repository is left out.
    let leaves = content.windows(2).any(|pair| matches!(pair, b".." | b".\\" | b".\""));
    let mut in_values = content.split(|&byte| byte == b'=').skip(1);
    let is_rooted = |value: &[u8]| {
        value
            .iter()
            .find(|byte| !b" \t\r\n\\\"".contains(byte))
            .is_some_and(|first| b"/~:".contains(first))
    };
    if leaves || in_values.any(is_rooted) {
        return;
    }
    let as_given = read(content);
    if let Ok(text) = str::from_utf8(content)
        && !text.contains(['\r', '\u{FEFF}'])
    {
        assert_eq!(read(format!("\u{FEFF}{}", text.replace('\n', "\r\n")).as_bytes()), as_given);
    }
});
