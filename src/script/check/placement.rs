//! Where a step may stand: `Finally` last, and no step that sends in a firmware test.

use super::report::ReportDraft;
use crate::lint::Code;
use crate::script::{Passes, Script, StepKind};

pub(super) fn check_finally(script: &Script, findings: &mut ReportDraft) {
    if !script
        .steps
        .iter()
        .any(|step| matches!(step.kind, StepKind::Finally))
    {
        return;
    }
    let count = script.steps.len();
    let kind = |index: usize| &script.steps[index].kind;
    let acting = script.unskipped(0, count);
    let last = acting
        .filter(|&index| !matches!(kind(index), StepKind::Note(_)))
        .last();
    for index in script.unskipped(0, count) {
        if *kind(index) != StepKind::Finally {
            continue;
        }
        let end = script.block_end(index);
        if script.steps[index].depth > 0 {
            let message =
                "Finally can't stand inside another block. Move it to the end of the script.";
            findings.error(index, Code::MisplacedStep, message);
        } else if last.is_some_and(|last| last >= end) {
            let message =
                "Finally must come last, and only once. Move the later steps above it, or into it.";
            findings.error(index, Code::MisplacedStep, message);
        }
        for inner in script.unskipped(index + 1, end) {
            if kind(inner).passes() == Some(Passes::Endless) {
                let message =
                    "Finally must come to an end, and this block has none. Move it before Finally.";
                findings.error(inner, Code::MisplacedStep, message);
            }
        }
    }
}

pub(super) fn check_test(script: &Script, findings: &mut ReportDraft) {
    if !script.is_test() {
        return;
    }
    for index in script.unskipped(0, script.steps.len()) {
        let kind = &script.steps[index].kind;
        if !kind.may_stand_in_a_test() {
            let message = format!(
                "{} can't stand in a firmware test, where only the program sends. \
                 Remove it, or keep the test in a script of its own.",
                kind.name()
            );
            findings.error(index, Code::MisplacedStep, message);
        }
    }
}

impl StepKind {
    fn may_stand_in_a_test(&self) -> bool {
        use StepKind::{Count, Note, PowerCycle, Push, Repeat, Set, Wait};
        self.is_test()
            || matches!(
                self,
                Wait { .. }
                    | Repeat { .. }
                    | Count { .. }
                    | Set { .. }
                    | Push { .. }
                    | Note(_)
                    | PowerCycle
            )
    }
}
