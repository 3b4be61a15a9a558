//! Prints the assets that `build.rs` embedded: `cargo run -p build-script-example`.

include!(concat!(env!("OUT_DIR"), "/globs.rs"));

static ASSETS: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/assets.rs"));

fn main() {
    for (name, content) in ASSETS {
        let kind = if STYLES.is_match(name) { "style" } else { "image" };
        let verdict = if CACHED.is_match(name) { "cached" } else { "not cached" };
        print!("{name}: {kind}, {} bytes, {verdict}", content.len());
        match CACHED.last_match(name).and_then(|rule| CACHED.line(rule)) {
            Some(line) => println!(" by line {line}"),
            None => println!(),
        }
    }
}
