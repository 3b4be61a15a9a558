//! Generates matchers from text that would like to be code.

fn main() -> Result<(), glob_compiler::Error> {
    // What Cargo sets when it builds for Windows, whatever the host is.
    std::env::set_var("CARGO_CFG_TARGET_FAMILY", "windows");
    glob_compiler::Module::new()
        .runtime_path("crate::facade::inner")
        .glob("path", "src/*.rs")
        .set_from_file("FROM_FILE", "\"]*` [x] <b>.txt")
        .options(glob_compiler::Options::new().dialect(glob_compiler::Dialect::Posix))
        .glob("HOSTILE", include_str!("hostile.txt"))
        .write("globs.rs")
}
