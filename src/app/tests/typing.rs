//! Typing on the display while it shows a step.

use super::rig::Rig;
use crate::app::{Action, ConnectionRequest, DisplayInput, DocumentRequest, recipes};
use crate::emulator::Position;
use crate::script::Script;

impl Rig {
    fn type_at(&mut self, column: usize, row: usize, text: &str) -> &mut Self {
        let cell = Position { column, row };
        self.add(DocumentRequest::Display(DisplayInput::Click(cell)))
            .add(DocumentRequest::Display(DisplayInput::Text(text.into())))
    }
}

#[test]
fn typing_on_the_display_edits_the_selected_screen_and_sends_nothing() {
    let mut rig = Rig::connected();
    let sent = rig.bench.wire().sent.len();
    rig.open_steps(r#"Screen(["Pump 1"])"#).select(0);
    let cell = Position { column: 5, row: 0 };
    for input in [
        DisplayInput::Click(cell),
        DisplayInput::Text("2!".into()),
        DisplayInput::Backspace,
        DisplayInput::Enter,
    ] {
        rig.add(DocumentRequest::Display(input));
    }
    rig.add(DocumentRequest::Display(DisplayInput::Text("on".into())))
        .previews("Pump 2");
    assert_eq!(rig.script(), r#"Screen(["Pump 2", "on"]),"#);
    assert_eq!(rig.bench.wire().sent.len(), sent);
    assert_eq!(rig.add(Action::Undo).script(), r#"Screen(["Pump 1"]),"#);
}

#[test]
fn a_row_with_a_name_is_refused_with_the_reason_and_the_remedy() {
    let mut rig = Rig::new();
    rig.open_steps(r#"Screen(["Pump", "No. ${unit}"])"#)
        .select(0);
    rig.type_at(2, 1, "x")
        .add(DocumentRequest::Display(DisplayInput::Backspace));
    assert_eq!(
        rig.notice().unwrap(),
        "Row 2 holds ${unit}, so its characters don't line up with its cells. \
         Edit it in Rows, under the display."
    );
    assert_eq!(rig.app.caret(), Some(Position { column: 2, row: 1 }));
    assert_eq!(
        rig.type_at(0, 0, "J").script(),
        r#"Screen(["Jump", "No. ${unit}"]),"#
    );
}

#[test]
fn what_is_typed_is_plain_text() {
    let mut rig = Rig::new();
    rig.open_steps("Screen([])").select(0).type_at(0, 0, "${n}");
    assert_eq!(rig.type_at(2, 0, "m").script(), r#"Screen(["${$}{m}"]),"#);
    assert_eq!(rig.notice(), None);

    let mut rig = Rig::new();
    rig.open_steps(r#"Text("$")"#).select(0);
    assert_eq!(rig.type_at(0, 0, "{").script(), r#"Text("${$}{"),"#);
    rig.add(DocumentRequest::Display(DisplayInput::Backspace));
    assert_eq!(rig.script(), r#"Text("$"),"#);
}

#[test]
fn a_letter_lands_in_the_clicked_cell_after_a_separate_accent_or_a_voiced_katakana() {
    for (row, expected) in [("e\u{301}abc", "éaXc"), ("ガbc", "ガXc"), ("℃bc", "°CXc")] {
        let mut rig = Rig::new();
        rig.open_steps(&format!(r#"Screen(["{row}"])"#)).select(0);
        let script = rig.type_at(2, 0, "X").script();
        assert_eq!(script, format!(r#"Screen(["{expected}"]),"#));
    }
}

#[test]
fn a_name_that_is_typed_on_the_display_is_shown_recorded_and_copied_as_text() {
    let mut rig = Rig::new();
    rig.add(Action::Record);
    for text in ["$", "{", "x}", "${y}~"] {
        rig.add(ConnectionRequest::Display(DisplayInput::Text(text.into())))
            .idle();
    }
    assert!(rig.script().ends_with(r#"Text("${$}{x}${$}{y}~"),"#));
    let copy = Script::of(recipes::redraw(rig.app.expected())).steps_to_ron();
    assert!(copy.starts_with(r#"Screen(["${$}{x}${$}{y}~"#), "{copy}");
}
