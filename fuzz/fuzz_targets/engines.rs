#![no_main]

#[path = "../../tests/corpus/tests/properties/checks.rs"]
mod checks;

use glob_test_support::dice::Dice;
use glob_test_support::generate::SET_SIZES;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut dice = Dice::scripted(input);
    if dice.one_in(4) {
        let count = if dice.one_in(8) { dice.pick(&SET_SIZES[..11]) } else { dice.below(7) };
        checks::a_set_agrees_with_its_members(&mut dice, count);
    } else {
        checks::engines_agree_with_the_naive_matcher(&mut dice, 2);
    }
});
