#![no_main]

#[path = "../../tests/properties/checks.rs"]
mod checks;

use glob_test_support::dice::Dice;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut dice = Dice::scripted(input);
    if dice.one_in(4) {
        checks::a_set_agrees_with_its_members(&mut dice, 4);
    } else {
        checks::engines_agree_with_the_naive_matcher(&mut dice, 2);
    }
});
