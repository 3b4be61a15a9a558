//! Choices that come from a seed, or from a fuzzer's bytes.

use std::collections::VecDeque;

pub struct Dice {
    /// Used up first, one for each choice.
    script: VecDeque<u8>,
    state: u64,
}

impl Dice {
    pub fn seeded(seed: u64) -> Self {
        Self { script: VecDeque::new(), state: seed }
    }

    /// What [`for_seeds`] gives for `seed`.
    pub fn of_round(seed: u64) -> Self {
        Self::seeded(seed.wrapping_mul(0xA076_1D64_78BD_642F))
    }

    pub fn scripted(script: &[u8]) -> Self {
        Self { script: script.iter().copied().collect(), state: 0 }
    }

    /// Other dice for each `key`, so that loops over the same seeds don't draw the same cases.
    pub fn fork(&self, key: usize) -> Self {
        Self::of_round(self.state ^ key as u64)
    }

    /// A number from 0 up to `bound`, which is left out.
    pub fn below(&mut self, bound: usize) -> usize {
        if let Some(byte) = self.script.pop_front() {
            return usize::from(byte) % bound;
        }
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let product = u128::from(self.state) * u128::from(self.state ^ 0xD6E8_FEB8_6659_FD93);
        (((product >> 64) as u64 ^ product as u64) % bound as u64) as usize
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }
}

/// Runs `test` with `rounds` seeds, or that many times `GLOB_TEST_EFFORT`. A failure names its
/// seed, and `GLOB_TEST_SEED` runs just that one.
pub fn for_seeds(rounds: u64, mut test: impl FnMut(&mut Dice)) {
    struct Notice(u64);
    impl Drop for Notice {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("to repeat this case, set GLOB_TEST_SEED={}", self.0);
            }
        }
    }
    let seeds = match repeated_seed() {
        Some(seed) => seed..seed + 1,
        None => 0..with_effort(rounds),
    };
    for seed in seeds {
        let _notice = Notice(seed);
        test(&mut Dice::of_round(seed));
    }
}

/// The one seed that `GLOB_TEST_SEED` asks for, if it is set.
pub fn repeated_seed() -> Option<u64> {
    setting("GLOB_TEST_SEED")
}

/// `count` times `GLOB_TEST_EFFORT`, which is a fraction under an emulator.
pub fn with_effort(count: u64) -> u64 {
    (count as f64 * setting("GLOB_TEST_EFFORT").unwrap_or(1.0)).ceil() as u64
}

fn setting<T: std::str::FromStr>(name: &str) -> Option<T> {
    // A WebAssembly test has no environment, so it takes the effort of its build.
    #[cfg(target_family = "wasm")]
    let text = option_env!("GLOB_TEST_EFFORT").filter(|_| name == "GLOB_TEST_EFFORT");
    #[cfg(not(target_family = "wasm"))]
    let text = std::env::var(name).ok();
    text.map(|text| text.parse().ok().expect(name))
}
