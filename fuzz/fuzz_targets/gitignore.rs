#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| glob_fuzz::parser(
    glob_runtime::Dialect::Gitignore,
    input
));
