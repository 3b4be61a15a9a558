use glob_runtime::{Dialect, ErrorKind, GlobSet, GlobSetBuilder};

/// Version 1 of the format, which every release must read.
const FIXTURE: &str = include_str!("../fixtures/patterns-1.txt");

const MEMBERS: [(usize, bool, &str); 7] = [
    (2, false, "src/**/*.rs"),
    (3, true, "src/generated/**"),
    (5, false, "docs/é *.md"),
    (6, false, "#notes"),
    (7, false, "!important"),
    (8, true, "!important/old"),
    (9, false, "trailing[ ]"),
];

fn members(set: &GlobSet) -> Vec<(usize, bool, &str)> {
    (0..set.len())
        .map(|i| (set.line(i).unwrap(), set.is_exclusion(i), set.pattern(i).unwrap()))
        .collect()
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn a_members_index_leads_back_to_its_text_and_line() {
    let set = GlobSet::from_file("tests/fixtures/patterns-1.txt").unwrap();
    assert_eq!(members(&set), MEMBERS);
    assert!(
        ["src/a.rs", "#notes", "!important", "trailing "].iter().all(|path| set.is_match(path))
    );
    assert!(!set.is_match("src/generated/a.rs"));
    assert_eq!(members(&FIXTURE.parse().unwrap()), MEMBERS);
}

#[test]
fn a_file_reads_the_same_however_it_is_saved() {
    let marked = format!("\u{FEFF}{FIXTURE}");
    let forms = [
        marked.clone().into_bytes(),
        utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        marked.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
        marked.chars().flat_map(|character| u32::from(character).to_be_bytes()).collect(),
        FIXTURE.replace('\n', "\r\n").into(),
        FIXTURE.replace('\n', "\r").into(),
        FIXTURE.replace('\n', " \t\n  ").into(),
        FIXTURE.trim_end().into(),
        format!("{FIXTURE}\n\n\x1A").into(),
    ];
    for form in forms {
        let set = GlobSetBuilder::from_bytes(&form).unwrap().build().unwrap();
        assert_eq!(members(&set), MEMBERS, "{}", form.escape_ascii());
    }
}

#[test]
fn an_encoding_that_cannot_be_told_is_not_guessed() {
    let cut_short = [utf16("\u{FEFF}a\n", u16::to_le_bytes), b"b".to_vec()].concat();
    for (content, line) in
        [(b"a\r\nb\r\ncaf\xE9".to_vec(), 3), (utf16(FIXTURE, u16::to_le_bytes), 1), (cut_short, 2)]
    {
        let error = GlobSetBuilder::from_bytes(&content).unwrap_err();
        assert_eq!((error.kind(), error.line()), (ErrorKind::UnknownEncoding, Some(line)));
        assert!(error.to_string().contains("encoding is unknown"));
    }
}

#[test]
fn all_bad_lines_are_reported_with_their_places() {
    let directory = tempfile::tempdir().unwrap();
    let file = directory.path().join("bad.txt");
    std::fs::write(&file, "ok\n  !é/**.c\n# {\n!!x\n").unwrap();
    let text = GlobSet::from_file(&file).unwrap_err().to_string();
    let places: Vec<_> = text
        .lines()
        .filter_map(|line| line.strip_prefix(file.to_str()?)?.split(' ').next())
        .collect();
    assert_eq!(places, [":2:6:", ":4:2:"]);

    let in_dialect =
        GlobSetBuilder::from_bytes(b"**.c").unwrap().dialect(Dialect::Buildkite).build();
    assert!(in_dialect.unwrap().is_match("a/b.c"));
    let missing = GlobSet::from_file(directory.path().join("missing.txt")).unwrap_err();
    assert!(missing.kind() == ErrorKind::Io && missing.to_string().contains("missing.txt"));
    assert_eq!(missing.io_kind(), Some(std::io::ErrorKind::NotFound));
}

#[test]
fn each_item_of_an_error_shows_only_its_own_line() {
    let error = "a/**.c\nfine\n[z-a]\n".parse::<GlobSet>().unwrap_err();
    let items = Vec::from_iter(error.iter().map(ToString::to_string));
    assert!(items[0].contains("a/**.c") && !items[0].contains("[z-a]"), "{}", items[0]);
    assert_eq!(items.join("\n\n"), error.to_string());
    assert!(
        error
            .iter()
            .map(|item| (item.line(), item.iter().count()))
            .eq([(Some(1), 1), (Some(3), 1)])
    );
}

#[test]
fn a_file_has_a_limit_on_its_size() {
    let error = GlobSetBuilder::from_bytes(&vec![b'#'; (64 << 20) + 1]).unwrap_err();
    assert!(error.to_string().contains("limit of 64 MiB"), "{error}");
}
