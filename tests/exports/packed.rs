//! Packed sets, run by the C header.

use glob_compiler::{Dialect, Options, PatternList, Platform};
use glob_runtime::GlobSet;
use glob_test_support::dice::for_seeds;
use glob_test_support::model::Member;
use glob_test_support::tally::Tally;
use glob_test_support::{Settings, build_with, cases, generate, paths};

use crate::executor::{Script, compiler, output_of};

/// Version 1 of the format, which every release must run.
const FIXTURE: &[u8] = include_bytes!("../fixtures/packed-1.bin");

fn fixture_rules() -> PatternList {
    let rules = ["src/**", "**/*.rs", "*/é?/*[0-9]", "**/Makefile", "**/a/b*", "**/x/y/z"];
    PatternList::from_iter(rules)
        .exclude("**/target/**")
        .options(Options::new().platform(Platform::Unix))
}

const FIXTURE_ANSWERS: [(&str, &str); 7] = [
    ("src/lib.rs", "1 0 1"),
    ("src/é日/v2", "1 0 2"),
    ("src/target/a/b.rs", "0 0 1 4 !6"),
    ("d/Makefile", "1 3"),
    ("w/x/y/z", "1 5"),
    ("README", "0"),
    ("", "0"),
];

impl Script {
    fn open(&mut self, block: &[u8]) {
        self.send(b'B', block, Some(("0".into(), "the block opens".into())));
    }

    /// Expects the answers of the same members in Rust.
    fn compare(&mut self, members: &[(String, bool)], settings: &Settings, paths: &[Vec<u8>]) {
        let (mut list, mut builder) =
            (PatternList::new().options(settings.options()), GlobSet::builder());
        for (text, excludes) in members {
            // With exclusions such a set is refused, which `tests/api/gitignore.rs` checks.
            (list, builder) = match *excludes && settings.dialect != Dialect::Gitignore {
                true => (list.exclude(text), builder.exclude(text)),
                false => (list.include(text), builder.include(text)),
            };
        }
        let set = build_with!(builder, settings).unwrap();
        self.open(&list.to_packed().unwrap());
        for path in paths {
            let rule =
                |index| format!(" {}{index}", if set.is_exclusion(index) { "!" } else { "" });
            let line = u8::from(set.is_match(path)).to_string()
                + &set.matches(path).map(rule).collect::<String>();
            let expected = Some((line, format!("{members:?} on {}", path.escape_ascii())));
            self.send(b'8', path, expected.clone());
            // Each U+FFFD becomes a lone surrogate: a trailing one, or at the end a leading one.
            let mut units: Vec<u16> = String::from_utf8_lossy(path).encode_utf16().collect();
            units
                .last_mut()
                .filter(|unit| **unit == 0xFFFD)
                .into_iter()
                .for_each(|unit| *unit = 0xD800);
            let lone = |unit| if unit == 0xFFFD { 0xDC00 } else { unit };
            self.send(
                b'W',
                &units.into_iter().map(lone).flat_map(u16::to_ne_bytes).collect::<Vec<_>>(),
                expected,
            );
        }
    }
}

#[test]
fn the_answers_equal_rusts_on_the_conformance_cases() {
    let mut script = Script::default();
    let cases = cases::valid();
    let alone = cases.chunks(1);
    for group in alone.chain(cases.chunk_by(|left, right| left.settings == right.settings)) {
        let members: Vec<_> =
            group.iter().enumerate().map(|(i, case)| (case.glob.clone(), i % 5 == 4)).collect();
        let paths = group.iter().step_by(group.len().div_ceil(30)).flat_map(|case| case.paths());
        script.compare(
            &members,
            &group[0].settings,
            &paths.map(|path| path.0.into()).collect::<Vec<_>>(),
        );
    }
    script.run();
}

#[test]
fn the_answers_equal_rusts_on_random_sets_and_bytes() {
    let mut script = Script::default();
    let (mut packable, mut matches) = (Tally::new("packable members"), Tally::new("matches"));
    for_seeds(150, |dice| {
        let mut set = generate::set(dice, 8);
        let options = set.settings.options();
        let packs = |text| PatternList::from_iter([text]).options(options.clone()).to_packed();
        set.members.retain(|member| {
            member.model.text().len() < 40 && packable.count(packs(member.model.text()).is_ok())
        });
        let path = |member: &Member| {
            let path = paths::path(dice, &member.model);
            matches.count(member.model.is_match(&path));
            path
        };
        let paths = Vec::from_iter(set.members.iter().cycle().take(30).map(path));
        let members = set.members.iter().map(|member| (member.model.text(), member.is_exclusion));
        script.compare(&Vec::from_iter(members), &set.settings, &paths);
    });
    packable.assert_percent(90..=100);
    matches.assert_percent(25..=75);
    script.run();
}

#[test]
fn the_stored_block_runs_as_a_new_one_does() {
    let fresh = fixture_rules().to_packed().unwrap();
    let mut script = Script::default();
    for block in [FIXTURE, &fresh] {
        script.open(block);
        for (path, line) in FIXTURE_ANSWERS {
            script.send(b'8', path.as_bytes(), Some((line.into(), path.into())));
        }
    }
    script.run();
}

#[test]
fn a_truncated_or_damaged_block_is_refused() {
    let mut script = Script::default();
    for at in 0..FIXTURE.len() {
        let mut damaged = FIXTURE.to_vec();
        damaged[at] ^= 1 << (at % 8);
        let status = [(8, 1), (12, 2), (16, 3)]
            .into_iter()
            .find(|field| at < field.0)
            .map_or(4, |field| field.1);
        for (block, status) in [(&FIXTURE[..at], 3), (&damaged, status)] {
            script.send(b'B', block, Some((status.to_string(), format!("at byte {at}"))));
            script.send(
                b'8',
                b"src/lib.rs",
                Some(("0".into(), "a refused set matches nothing".into())),
            );
        }
    }
    script.run();
}

#[test]
fn a_forged_block_with_a_right_checksum_is_refused_or_harmless() {
    let mut script = Script::default();
    for_seeds(3000, |dice| {
        let mut block = FIXTURE.to_vec();
        for _ in 0..=dice.below(4) {
            let small = dice.below(300) as u32;
            let word =
                dice.pick(&[small % 8, small % 64, small, small, u32::MAX, u32::MAX / 2, 1 << 30]);
            let reach = dice.pick(&[14, FIXTURE.len() / 4 - 5, FIXTURE.len() / 4 - 5]);
            block[20 + 4 * dice.below(reach)..][..4].copy_from_slice(&word.to_le_bytes());
        }
        let shift = |crc: u32, _| crc >> 1 ^ if crc & 1 == 1 { 0xEDB8_8320 } else { 0 };
        let checksum =
            !block[20..].iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), shift));
        block[16..20].copy_from_slice(&checksum.to_le_bytes());
        script.send(b'B', &block, None);
        FIXTURE_ANSWERS.iter().for_each(|(path, _)| script.send(b'8', path.as_bytes(), None));
    });
    let lines = script.run();
    let statuses = || lines.iter().step_by(FIXTURE_ANSWERS.len() + 1);
    assert!(statuses().any(|status| status == "0") && statuses().any(|status| status == "4"));
}

#[test]
fn the_header_needs_no_library() {
    let mut compiler = compiler();
    let directory = compiler.get_current_dir().unwrap().to_owned();
    let source = "#include \"glob_set.h\"\n\
        size_t run(const void *block, size_t size, const char *utf8, const uint16_t *utf16, uint32_t *ids) {\n\
            glob_set set;\n\
            if (glob_set_open(&set, block, size) || !glob_set_is_match_utf8(&set, utf8, size)) return 0;\n\
            return glob_set_rules_utf16(&set, utf16, size, 0, ids, size);\n\
        }\n";
    std::fs::write(directory.join("alone.c"), source).unwrap();
    output_of(compiler.args(["-O2", "-ffreestanding", "-fno-stack-protector", "-c", "alone.c"]));
    assert_eq!(
        output_of(std::process::Command::new("nm").arg("-u").arg(directory.join("alone.o"))),
        ""
    );
}
