use glob_runtime::glob_match;

fn main() {
    let path = "a";
    let _: u8 = glob_match!(path, { "*.c" => 1 });
    let _: u8 = glob_match!(path, { _ => 0, "*.c" => 1 });
    let _: u8 = glob_match!(path, { "**.c" => 1, _ => 0 });
    let _: &str = glob_match!(path, { "**/*.c"(stem) => stem, _ => "" });
    let _: &str = glob_match!(path, { "*.c" | "*/*.h"(stem) => stem, _ => "" });
    let _: &str = glob_match!(path, { "*/*.c"(a, _b) | "*/*.h"(_b, a) => a, _ => "" });
    let _: u8 = glob_match!(path, { "*.c"("a") => 1, _ => 0 });
    let _: u8 = glob_match!(path, { "*.c" if path.len() > 3 => 1, _ => 0 });
    let _: u8 = glob_match!(path, { "*.c" => 1, other => 0 });
    let _: u8 = glob_match!(path);
    let _: u8 = glob_match!(path, { "!*.c" => 1, _ => 0 });
    let _: &str = glob_match!(path, { "*.c" _ => "", _ => "" });
    let _: &str = glob_match!(path, { "*.c"(stem) extra => stem, _ => "" });
    // The error is in the last arm, whatever the values before it look like.
    let _: u8 = glob_match!(path, {
        "*.a" => u8::max(1, 2),
        "*.b" => if path.is_empty() { 1 } else { 2 },
        "*.c" => { 3 }
        _ if path.len() > 3 => 4,
    });
}
