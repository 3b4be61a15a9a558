//! No `std` and no allocator. As a static library, it links only if neither is needed.
#![no_std]

use glob_runtime::{glob, glob_match, glob_set, Glob};

const BORROWED: &Glob = &glob!("**/*a????????????????????????b*");

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}

#[no_mangle]
pub extern "C" fn classify(path: &[u8; 32]) -> usize {
    let members = glob_set!["src/**", !"**/*.md"].matches(path).count();
    members + usize::from(BORROWED.is_match(path)) + glob_match!(path, { "*.c" | "*.h" => 1, _ => 0 })
}
