//! Builds `driver.c` with the system's compiler and its sanitizers, and talks to it.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

/// The compiler, as strict as it gets, with `glob_set.h` where it can find it.
pub fn compiler() -> Command {
    static INCLUDE: OnceLock<PathBuf> = OnceLock::new();
    let include = INCLUDE.get_or_init(|| {
        let include =
            Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("c-{}", std::process::id()));
        fs::create_dir_all(&include).unwrap();
        fs::write(include.join("glob_set.h"), glob_compiler::C_HEADER).unwrap();
        include
    });
    let mut command = Command::new(std::env::var_os("CC").unwrap_or("cc".into()));
    command.args([
        "-std=c99",
        "-pedantic",
        "-Wall",
        "-Wextra",
        "-Wconversion",
        "-Wshadow",
        "-Werror",
        "-I",
    ]);
    command.arg(include).current_dir(include);
    command
}

#[track_caller]
pub fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[derive(Default)]
pub struct Script {
    commands: Vec<u8>,
    /// For each command, the line that it must print and what to say if it doesn't.
    expected: Vec<Option<(String, String)>>,
}

impl Script {
    pub fn send(&mut self, command: u8, bytes: &[u8], expected: Option<(String, String)>) {
        self.commands.push(command);
        self.commands.extend(u32::try_from(bytes.len()).unwrap().to_ne_bytes());
        self.commands.extend(bytes);
        self.expected.push(expected);
    }

    /// Asserts what is expected, and returns all lines.
    pub fn run(self) -> Vec<String> {
        static DRIVER: OnceLock<PathBuf> = OnceLock::new();
        let driver = DRIVER.get_or_init(|| {
            let mut compiler = compiler();
            compiler.args([
                "-O1",
                "-g",
                "-fsanitize=address,undefined",
                "-fno-sanitize-recover=all",
                "-o",
                "driver",
            ]);
            output_of(compiler.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/exports/driver.c")));
            compiler.get_current_dir().unwrap().join("driver")
        });
        let input = tempfile::NamedTempFile::new().unwrap();
        fs::write(&input, self.commands).unwrap();
        // The header allocates nothing, and the leak checker doesn't run in some containers.
        let mut command = Command::new(driver);
        let output = output_of(
            command.env("ASAN_OPTIONS", "detect_leaks=0").stdin(File::open(&input).unwrap()),
        );
        let lines: Vec<String> = output.lines().map(Into::into).collect();
        assert_eq!(lines.len(), self.expected.len());
        for (line, expected) in lines.iter().zip(self.expected) {
            if let Some((expected, case)) = expected {
                assert_eq!(*line, expected, "{case}");
            }
        }
        lines
    }
}
