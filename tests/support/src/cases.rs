//! The cases in `tests/conformance`.

use serde_json::Value;

use crate::{Settings, Switches};

const FILES: [(&str, &str); 8] = [
    ("wax", include_str!("../../conformance/wax.jsonl")),
    ("posix", include_str!("../../conformance/posix.jsonl")),
    ("buildkite", include_str!("../../conformance/buildkite.jsonl")),
    ("go", include_str!("../../conformance/go.jsonl")),
    ("bash", include_str!("../../conformance/bash.jsonl")),
    ("globset", include_str!("../../conformance/globset.jsonl")),
    ("gitignore", include_str!("../../conformance/gitignore.jsonl")),
    ("manuals", include_str!("../../conformance/manuals.jsonl")),
];

#[derive(Clone, Debug)]
pub struct Case {
    pub glob: String,
    pub settings: Settings,
    pub matches: Vec<String>,
    pub rejects: Vec<String>,
    /// For each of `matches`, or empty.
    pub captures: Vec<Vec<String>>,
    pub fix: Option<String>,
    is_error: bool,
}

impl Case {
    /// Each path with whether it matches.
    pub fn paths(&self) -> impl Iterator<Item = (&str, bool)> {
        let matches = self.matches.iter().map(|path| (path.as_str(), true));
        matches.chain(self.rejects.iter().map(|path| (path.as_str(), false)))
    }
}

pub fn valid() -> Vec<Case> {
    all().filter(|case| !case.is_error).collect()
}

pub fn refused() -> Vec<Case> {
    all().filter(|case| case.is_error).collect()
}

fn all() -> impl Iterator<Item = Case> {
    FILES.into_iter().flat_map(|(file, lines)| lines.lines().map(move |line| read(file, line)))
}

fn read(file: &str, line: &str) -> Case {
    let case: Value = serde_json::from_str(line).unwrap();
    let text = |key: &str| case[key].as_str();
    let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
    let texts =
        |value: &Value| list(value).iter().map(|v| v.as_str().unwrap().to_owned()).collect();
    Case {
        glob: text("glob").unwrap().to_owned(),
        settings: Settings {
            dialect: text("dialect").unwrap_or(file).parse().unwrap(),
            platform: text("platform").unwrap_or("unix").parse().unwrap(),
            separators: text("separators").map(str::to_owned),
            switches: Switches::NAMES.into_iter().fold(Switches::UNSET, |switches, name| {
                case[name].as_bool().map_or(switches, |value| switches.with(name, value))
            }),
        },
        matches: texts(&case["match"]),
        rejects: texts(&case["reject"]),
        captures: list(&case["captures"]).iter().map(texts).collect(),
        fix: text("fix").map(str::to_owned),
        is_error: case["error"] == true,
    }
}
