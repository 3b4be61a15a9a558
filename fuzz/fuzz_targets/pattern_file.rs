#![no_main]

use glob_runtime::{ErrorKind, GlobSet, GlobSetBuilder};

/// The members, or the kind and line of each error.
fn read(content: &[u8]) -> Result<String, Vec<(ErrorKind, Option<usize>)>> {
    let set = GlobSetBuilder::from_bytes(content).and_then(GlobSetBuilder::build);
    let describe =
        |set: GlobSet| format!("{set:?} {:?}", Vec::from_iter((0..set.len()).map(|i| set.line(i))));
    set.map(describe)
        .map_err(|errors| errors.iter().map(|error| (error.kind(), error.line())).collect())
}

libfuzzer_sys::fuzz_target!(|content: &[u8]| {
    let as_given = read(content);
    let Ok(text) = str::from_utf8(content) else { return };
    if text.contains(['\0', '\r', '\x1A']) {
        return;
    }
    let from_windows = format!("\u{FEFF}{} \r\n", text.replace('\n', " \r\n"));
    assert_eq!(read(from_windows.as_bytes()), as_given);
    assert_eq!(
        read(&Vec::from_iter(from_windows.encode_utf16().flat_map(u16::to_le_bytes))),
        as_given
    );
});
