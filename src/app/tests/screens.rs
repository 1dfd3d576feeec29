//! Designing screens, and how the display and the recording follow.

use super::rig::Rig;
use crate::app::{
    Action, Centre, DesignRequest, DisplayInput, DocumentRequest, Edit, Following, Gesture, Page,
    Preference, ScreenEdit,
};
use crate::emulator::Position;
use crate::layout::Section;

const GAUGE: &str = r#"Script(model: "DevDevil-204", variables: {"n": "1"},
    fields: {"n": Number(width: 3)}, screens: {"a": ["${n} kg"], "b": ["x${n}  y"]}, steps: [])"#;

fn cell(column: usize, row: usize) -> Position {
    Position { column, row }
}

impl Rig {
    fn designing(&mut self, source: &str) -> &mut Self {
        self.open("gauge.ron", source)
            .add(Preference::Page(Page::Screens))
    }

    fn set(&mut self, value: u32) -> &mut Self {
        self.add(DesignRequest::SetValue("n".into(), value.to_string()))
    }

    fn typed(&mut self, text: &str) -> &mut Self {
        self.add(ScreenEdit::Display(DisplayInput::Text(text.into())))
    }

    fn chosen(&self) -> &str {
        self.app.design().unwrap().name().unwrap()
    }

    fn rows(&self, screen: &str) -> Vec<String> {
        self.app
            .workspace()
            .script()
            .screens
            .get(screen)
            .unwrap()
            .to_vec()
    }

    #[track_caller]
    fn display_starts_with(&mut self, text: &str) -> &mut Self {
        self.until(text, |rig| {
            rig.app.bench().unit().display().text()[0].starts_with(text)
        })
    }
}

#[test]
fn opening_the_panel_sends_nothing_and_a_slider_sends_only_the_latest() {
    let mut rig = Rig::connected();
    let greeting = rig.idle().bench.wire().sent.len();
    rig.designing(GAUGE).idle();
    assert_eq!(rig.bench.wire().sent.len(), greeting);

    rig.set(2).display_starts_with("  2 kg").idle();
    let before = rig.bench.wire().sent.len();
    for value in 3..=500 {
        rig.set(value);
    }
    rig.display_starts_with("500 kg").idle();
    let sent = rig.bench.wire().sent.len() - before;
    assert!(sent <= 16, "{sent} bytes are more than two pictures");
    assert!(
        !rig.app.is_enabled(Action::Undo),
        "trying a value edits nothing"
    );
    rig.add(DesignRequest::ResetValues)
        .display_starts_with("  1 kg");
    rig.set(7).add(DesignRequest::KeepValues);
    assert_eq!(rig.app.workspace().script().variables["n"], "7");
    rig.add(Action::Undo).display_starts_with("  1 kg");
}

#[test]
fn a_recorded_drag_is_one_set_and_one_show_and_the_scripts_value_stays() {
    let mut rig = Rig::new();
    rig.designing(GAUGE).add(Action::Record);
    rig.set(5)
        .set(6)
        .set(7)
        .add(DocumentRequest::EndGesture(Gesture::Value(0)));
    rig.add(DesignRequest::Choose(1))
        .display_starts_with("x  7  y");
    assert_eq!(
        rig.script(),
        r#"Set(variable: "n", to: "7"), Show("a"), Show("b"),"#
    );
    assert_eq!(rig.app.workspace().script().variables["n"], "1");
}

#[test]
fn under_remember_a_screen_writes_no_memory() {
    let mut rig = Rig::new();
    let last_cell = GAUGE.replace(r#"["${n} kg"]"#, r#"["", "", "", "                 ${n}"]"#);
    rig.send("AutoScroll(true), Remember(true)").idle();
    let writes = rig.app.expected().memory_writes;
    rig.designing(&last_cell).set(123).idle();
    let following = |rig: &Rig| rig.app.workspace().designer().following();
    rig.until("it held back", |rig| {
        following(rig) == Following::HeldByRemember
    });
    assert_eq!(rig.app.expected().memory_writes, writes);
    rig.send("Remember(false)").until("it was sent", |rig| {
        rig.app.bench().unit().display().text()[3].ends_with("123")
    });
}

#[test]
fn a_wider_field_takes_blanks_first_and_loses_no_text_on_any_screen() {
    let mut rig = Rig::new();
    let (from, column, width) = (cell(0, 0), 0, 5);
    rig.designing(GAUGE).add(ScreenEdit::Resize {
        from,
        column,
        width,
    });
    assert_eq!([rig.rows("a"), rig.rows("b")], [["${n}kg"], ["x${n}y"]]);
}

#[test]
fn typing_skips_fields_and_runs_off_the_display_and_is_undone_as_one() {
    let mut rig = Rig::new();
    rig.designing(GAUGE).typed("0123456789").typed("abcdefghij");
    assert_eq!(rig.rows("a"), ["${n}0123456789abcdefghij"]);
    assert_eq!(rig.app.design().unwrap().crossed(), [cell(19, 0)]);
    assert_eq!(rig.add(Action::Undo).rows("a"), ["${n} kg"]);
}

#[test]
fn a_field_takes_its_variable_along_until_something_else_uses_that() {
    let mut rig = Rig::new();
    let rename = |old: &str, new: &str| ScreenEdit::Rename(Section::Fields, old.into(), new.into());
    let variables =
        |rig: &Rig| Vec::from_iter(rig.app.workspace().script().variables.keys().cloned());
    rig.designing(GAUGE)
        .add(ScreenEdit::NewField(cell(0, 1), 4));
    assert_eq!(variables(rig.add(rename("value", "air"))), ["air", "n"]);

    rig.add(rename("air", "n"));
    assert_eq!(rig.rows("a"), ["${n} kg", "${air}"], "that name is taken");
    assert_eq!(variables(&rig), ["air", "n"]);

    rig.add(ScreenEdit::Erase(cell(1, 1)))
        .add(ScreenEdit::Erase(cell(1, 0)));
    assert_eq!(variables(&rig), ["n"], "the other screen still shows it");
    assert_eq!(rig.rows("a"), ["    kg"]);
}

#[test]
fn undo_and_redo_turn_to_the_screen_that_they_change() {
    let mut rig = Rig::new();
    rig.designing(GAUGE)
        .add(ScreenEdit::Display(DisplayInput::Click(cell(2, 1))));
    rig.typed("o")
        .typed("n")
        .add(DesignRequest::Choose(1))
        .typed("z");

    assert_eq!(rig.add(Action::Undo).chosen(), "b");
    assert_eq!(rig.add(Action::Undo).chosen(), "a");
    assert_eq!(rig.rows("a"), ["${n} kg"]);
    assert_eq!(rig.app.caret(), Some(cell(2, 1)));

    assert_eq!(
        rig.add(DesignRequest::Choose(1)).add(Action::Redo).chosen(),
        "a"
    );
    assert_eq!(rig.app.caret(), Some(cell(4, 1)));
    assert_eq!(rig.add(Action::Redo).chosen(), "b");
}

#[test]
fn undo_and_redo_turn_to_a_screen_that_they_bring_back() {
    let mut rig = Rig::new();
    rig.designing(GAUGE)
        .add(DesignRequest::Choose(1))
        .add(ScreenEdit::Delete);
    assert_eq!(rig.chosen(), "a");
    assert_eq!(rig.add(Action::Undo).chosen(), "b");

    rig.add(DesignRequest::Choose(0)).add(ScreenEdit::Add);
    assert_eq!(rig.add(Action::Undo).chosen(), "a");
    assert_eq!(rig.add(Action::Redo).chosen(), "screen");
}

#[test]
fn undoing_a_step_leaves_the_chosen_screen() {
    let mut rig = Rig::new();
    rig.designing(GAUGE).add(Edit::Paste("Home".into()));
    rig.add(DocumentRequest::Show(Centre::Panel))
        .add(DesignRequest::Choose(1));
    assert_eq!(rig.add(Action::Undo).chosen(), "b");
}

#[test]
fn moving_the_caret_is_no_change_and_sends_nothing() {
    let mut rig = Rig::connected();
    let sent = rig.idle().bench.wire().sent.len();
    rig.designing(GAUGE)
        .add(ScreenEdit::Display(DisplayInput::Click(cell(8, 0))))
        .add(ScreenEdit::Display(DisplayInput::Right));
    assert_eq!(rig.idle().bench.wire().sent.len(), sent);
    rig.typed("!").display_starts_with("  1 kg   !");
}

#[test]
fn it_makes_no_difference_how_an_editor_saved_the_accents_of_names() {
    let source = r#"(model: "DevDevil-204", variables: {"débit": "1"},
        glyphs: {"clé": [1, 1, 1, 1, 1, 1, 1, 1]}, fields: {"f": Number(of: "débit", width: 3)},
        screens: {"a": ["${clé}${f}"]}, steps: [])"#;
    for accent in ["é", "e\u{301}"] {
        let mut rig = Rig::new();
        rig.designing(&source.replace('é', accent));
        let variable = rig.app.design().unwrap().dials()[0].variable.clone();
        rig.add(DesignRequest::SetValue(variable, "7".into()));
        assert!(rig.first_row().ends_with("  7"));
        rig.add(DesignRequest::KeepValues);
        let values =
            |rig: &Rig| Vec::from_iter(rig.app.workspace().script().variables.values().cloned());
        assert_eq!(values(&rig), ["7"]);

        rig.add(ScreenEdit::RemoveGlyph(format!("cl{accent}")));
        assert_eq!(rig.rows("a"), [" ${f}"]);
        assert!(values(rig.add(ScreenEdit::Erase(cell(1, 0)))).is_empty());
    }
}

#[test]
fn a_name_that_is_typed_on_a_screen_stays_text() {
    let mut rig = Rig::new();
    rig.designing(r#"Script(variables: {"n": "1"}, screens: {"a": []}, steps: [])"#);
    rig.typed("$").typed("{n").typed("}");
    assert_eq!(rig.rows("a"), ["${$}{n}"]);
    rig.add(ScreenEdit::NewField(cell(0, 0), 4));
    assert_eq!(rig.app.workspace().script().variables["value"], "${n}");
}
