//! What belongs to a script stays with that script.

use super::rig::{Rig, steps};
use crate::app::request::FileRequest;
use crate::app::{
    Action, BenchRequest, DialogAnswer, DocumentRequest, Edit, ExportOrder, ExportTarget, Page,
    Preference, RunMark, RunOutcome, WorkspaceRequest,
};
use crate::export::Format;

#[test]
fn a_question_about_a_script_that_has_been_closed_is_dropped() {
    let mut rig = Rig::new();
    rig.open_steps("Clear").add(Edit::Paste("Home".into()));
    let other = rig.write("b.ron", r#"(steps: [Text("b")])"#);
    rig.add(WorkspaceRequest::Open(other)).asked("Save a.ron?");

    let changed = rig.write("a.ron", r#"(steps: [Text("a, changed on disk")])"#);
    let seen = crate::app::workspace::script_file::look(&changed, None);
    rig.add(FileRequest::Seen(seen)).choose("Don't save");
    assert_eq!(rig.question(), None);
    assert_eq!(rig.script(), r#"Text("b"),"#);
}

#[test]
fn a_path_for_a_script_that_has_been_closed_is_no_longer_asked_for() {
    let mut rig = Rig::new();
    rig.open_steps("Clear")
        .add(Action::SaveByPath)
        .asked("Save the script");
    assert_eq!(rig.open("b.ron", "(steps: [Home])").question(), None);
}

#[test]
fn a_request_for_a_script_that_has_been_closed_is_dropped() {
    let mut rig = Rig::new();
    let mut late = rig.app.requests();
    late.add(Edit::Paste("Home".into()));
    rig.open_steps("Clear").app.apply_all(late);
    assert_eq!(rig.script(), "Clear,");
}

#[test]
fn an_export_asks_for_a_value_that_only_another_script_was_given() {
    let source = r#"(model: "LCD0821", variables: {"unit": ""}, steps: [Text("${unit}")])"#;
    let unit = |value: &str| DialogAnswer::Values([("unit".to_owned(), value.to_owned())].into());
    let mut rig = Rig::new();
    rig.open("a.ron", source)
        .add(Action::Run)
        .answer(unit("0042"))
        .ended(RunOutcome::Sent);

    let order = ExportOrder {
        script: rig.open("b.ron", source).app.workspace().script().clone(),
        format: Format::Hex,
        target: ExportTarget::Clipboard,
    };
    rig.add(DocumentRequest::Export(order))
        .asked("Values for this export")
        .answer(unit("AJ"));
    rig.until("it was copied", |rig| rig.app.dialogs().notice().is_some());
    assert_eq!(rig.app.take_text_to_copy().unwrap().trim(), "41 4A");
}

#[test]
fn add_this_screen_adds_what_the_display_shows() {
    let mut rig = Rig::new();
    rig.open_steps(r#"Clear, Text("shown")"#)
        .send(r#"Clear, Text("live")"#)
        .select(1)
        .previews("shown");
    assert!(
        rig.add(Action::AddScreen)
            .script()
            .ends_with(r#"Screen(["shown"]),"#)
    );
}

#[test]
fn a_run_from_inside_a_repeat_makes_the_other_passes() {
    let mut rig = Rig::new();
    rig.open_steps(r#"Text("0"), Repeat(times: 3, steps: [Text("a"), Text("b")]), Text("!")"#);
    rig.send("Clear")
        .select(3)
        .add(Action::RunFromHere)
        .ended(RunOutcome::Sent);
    assert_eq!(rig.first_row(), "babab!");
}

#[test]
fn breakpoints_outlast_a_reload() {
    let mut rig = Rig::new();
    rig.open_steps("Clear, Home")
        .select(1)
        .add(Action::Breakpoint);
    rig.write("a.ron", "(steps: [CursorLeft, Clear, Home, CursorRight])");
    rig.add(FileRequest::Look)
        .until("it was loaded again", |rig| {
            rig.app.workspace().script().steps.len() == 4
        });
    let workspace = rig.app.workspace();
    let marked: Vec<_> = workspace
        .script()
        .steps
        .iter()
        .map(|step| workspace.has_breakpoint(step.id))
        .collect();
    assert_eq!(marked, [false, false, true, false]);
}

#[test]
fn two_windows_keep_each_others_settings() {
    let mut first = Rig::new();
    let mut second = Rig::in_folder(first.folder.clone());
    first
        .add(Preference::OutputName(1, "Pump".into()))
        .app
        .finish();
    second.add(Preference::Page(Page::Save)).app.finish();
    let third = Rig::in_folder(first.folder.clone());
    assert_eq!(third.app.output_name(1), "Pump");
    assert_eq!(third.app.settings().page, Page::Save);
}

#[test]
fn the_names_of_outputs_travel_with_the_script() {
    let mut rig = Rig::new();
    rig.open_steps("GpoOn(2)")
        .add(Edit::NameOutput(2, "Fan".into()));
    let saved = rig.app.workspace().script().to_ron();
    assert!(saved.contains("version: 2"), "{saved}");
    assert_eq!(Rig::new().open("b.ron", &saved).app.output_name(2), "Fan");
}

#[test]
fn the_last_script_opens_again_unless_it_was_put_away() {
    let mut rig = Rig::new();
    rig.open_steps("Home").app.finish();
    let mut rig = Rig::in_folder(rig.folder.clone());
    assert_eq!(rig.script(), "Home,");
    rig.add(Action::New).app.finish();
    assert_eq!(Rig::in_folder(rig.folder.clone()).script(), "");
}

#[test]
fn a_failed_run_leaves_ticks_a_cross_and_a_verdict_that_stays() {
    let mut rig = Rig::new();
    rig.open_steps(r#"Clear, Expect(query: ReadVersion, reply: "1.0"), Home"#)
        .add(Action::Run)
        .ended(RunOutcome::Failed);
    rig.send("Clear").select(0).idle();
    let workspace = rig.app.workspace();
    assert_eq!(workspace.verdict().unwrap().headline, "Failed at step 2");
    let marks = [0, 1, 2].map(|step| workspace.mark_of(step..step + 1));
    assert_eq!(marks, [Some(RunMark::Passed), Some(RunMark::Failed), None]);
}

#[test]
fn a_conversion_says_what_it_will_change_and_is_one_undo() {
    let mut rig = Rig::new();
    rig.open_steps("Contrast(140), Brightness(255)")
        .add(BenchRequest::ChooseModel("VK204-25".into()));
    rig.until("the changes were listed", |rig| {
        rig.app.workspace().analysis().changes_to_convert().len() == 2
    });
    let converted = rig.add(Edit::Convert).app.workspace().script().clone();
    assert_eq!(
        converted.steps.last().unwrap().kind,
        steps("VfdBrightness(percent: 100)")[0]
    );
    assert_eq!(converted.model.as_deref(), Some("VK204-25"));
    assert_eq!(
        rig.add(Action::Undo).script(),
        "Contrast(140), Brightness(255),"
    );
}
