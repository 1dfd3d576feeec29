use std::collections::BTreeSet;

use super::{assumptions, inspection};
use crate::lint::Severity;
use crate::protocol::tests::device;
use crate::protocol::{Command, Device, Model, Rom};
use crate::script::{Program, Script, StepKind};

fn devices() -> impl Iterator<Item = Device> {
    Model::all()
        .iter()
        .map(|model| Device::new(model, Rom::default()))
}

fn questions(script: &Script) -> Vec<&str> {
    let mut questions = Vec::new();
    for step in &script.steps {
        if let StepKind::Inspect(question) = &step.kind {
            questions.push(question.as_str());
        }
    }
    questions
}

#[test]
fn on_every_model_both_scripts_run_unconfirmed_save_nothing_and_leave_it_safe() {
    for device in devices() {
        for (script, worst) in [
            (inspection(device), None),
            (assumptions(device), Some(Severity::Warning)),
        ] {
            let name = script.name.clone().unwrap();
            let saved = Script::from_file_bytes(script.to_ron().as_bytes()).unwrap();
            assert_eq!(saved.steps, script.steps, "{name}");
            let program = Program::new(saved, device);
            let report = program.check();
            let severities = report.problems.iter().map(|problem| problem.severity);
            assert!(severities.max() <= worst, "{name}: {:?}", report.problems);
            assert!(report.problems.len() <= 2, "{name}: {:?}", report.problems);
            assert_eq!(report.hazards, [], "{name}");
            let display = program.preview().unwrap();
            assert_eq!(display.memory_writes, 0, "{name}");
            assert!(
                display.settings.outputs.iter().all(|output| !output.value),
                "{name}"
            );
            assert_eq!(display.settings.backlight.value, Some(0), "{name}");
        }
    }
}

#[test]
fn an_inspection_lights_every_dot_of_the_model() {
    for (model, lit_rows) in [
        ("DevDevil-204", 8),
        ("LCD0821", 8),
        ("Adafruit-16x2", 8),
        ("VK402-25", 7),
    ] {
        let device = device(model);
        let script = inspection(device);
        let is_question =
            |step: &std::sync::Arc<crate::script::Step>| matches!(step.kind, StepKind::Inspect(_));
        let first = script.steps.iter().position(is_question).unwrap();
        let preview = Program::new(script, device).preview_at(first).unwrap();
        let lit = preview.display.dots().concat().matches('#').count();
        assert_eq!(lit, device.cells() * 5 * lit_rows, "{model}");
    }
}

#[test]
fn an_inspection_has_the_outputs_and_keys_of_the_model() {
    for (model, outputs, keys) in [
        ("DevDevil-204", 6, Some("ABCDEFGHIJKLMNOPQRSTUVWXY")),
        ("LK162-12-old", 7, None),
        ("LCD2041", 1, None),
        ("Generic-20x4", 0, None),
    ] {
        let mut switched = Vec::new();
        let mut tested = None;
        let script = inspection(device(model));
        for step in script.steps.iter().filter(|step| !step.skipped) {
            match &step.kind {
                StepKind::Command(Command::GpoOn(number)) => switched.push(*number),
                StepKind::TestKeys { keys, .. } => tested = Some(keys.as_str()),
                _ => {}
            }
        }
        assert_eq!(
            (switched, tested),
            (Vec::from_iter(1..=outputs), keys),
            "{model}"
        );
    }
}

#[test]
fn a_question_puts_the_prediction_of_that_model_in_words() {
    for (model, question) in [
        (
            "MOS-AL-202A",
            r#"Wrap at power-up: does it show just "AB" at row 1, column 19 and "CD" at row 2, column 1?"#,
        ),
        (
            "LCD2041",
            r#"Wrap at power-up: does it show just "AB" at row 1, column 19 and "CD" at row 3, column 1?"#,
        ),
        (
            "DevDevil-204",
            r#"Carriage return: does it show just "DBC" at row 1, column 1?"#,
        ),
        (
            "MOS-AL-204",
            r#"Command lock: does it show just "ABZ" at row 1, column 1?"#,
        ),
    ] {
        let script = assumptions(device(model));
        assert!(
            questions(&script).contains(&question),
            "{:?}",
            questions(&script)
        );
    }
}

#[test]
fn each_assumption_in_the_manual_names_its_questions_or_says_why_it_has_none() {
    let mut asked = BTreeSet::new();
    for device in devices() {
        for question in questions(&assumptions(device)) {
            asked.insert(question.split_once(':').unwrap().0.to_owned());
        }
    }
    let manual = include_str!("../../../docs/models.md");
    let (_, section) = manual.split_once("## What we assume").unwrap();
    let (section, _) = section.split_once("<!--").unwrap();
    let named = BTreeSet::from_iter(section.split('*').skip(1).step_by(2).map(str::to_owned));
    assert_eq!(named, asked);
}
