//! What is packed into bits reads back.

use glob_layout::captures::Cut;
use glob_layout::nfa::Instruction::{self, Jump, Report, Run, Save, Step, Stop, Try, TryJump};
use glob_layout::plan::Side;
use glob_layout::trie::{Slot, Target};

#[test]
fn each_instruction_reads_back() {
    let most = (1 << 29) - 1;
    let report = Report(glob_layout::report::Report(most));
    for each in [Stop, Step(most), Try(1), Run(4), TryJump(2), Jump(0), Save(3), report] {
        assert_eq!(Instruction::read(each.word()), each);
    }
}

#[test]
fn a_slot_reads_back() {
    let target = Target { base: u32::MAX, record: (1 << 27) - 1, must_stop: true };
    for slot in [Slot::EMPTY, Slot { label: 7 << 56, mask: !0x20, length: 8, target }] {
        assert_eq!(Slot::read(&slot.bytes()), slot);
    }
}

#[test]
fn each_cut_reads_back() {
    for side in [Side::Head, Side::Tail] {
        let sided = [Cut::Bytes(side, 9), Cut::Characters(side, 0), Cut::Until(side, *b"/\\")];
        for cut in sided.into_iter().chain([Cut::ThroughLast(*b"//"), Cut::Rest, Cut::RestBelow]) {
            assert_eq!(Cut::read(cut.word()), cut);
        }
    }
}
