//! Drawing glyphs, for the slots and for the script.

use super::rig::Rig;
use crate::app::{History, Page, Preference, StudioRequest};
use crate::layout::Drawing;
use crate::protocol::Glyph;

/// Its one screen shows a glyph of so many cells, all alike.
fn with_rule(cells: usize) -> String {
    let rows = vec!["#.#.#".repeat(cells); 8];
    format!(
        r#"(model: "DevDevil-204", glyphs: {{"rule": {rows:?}}}, screens: {{"a": ["${{rule}}"]}}, steps: [])"#
    )
}

#[test]
fn undo_in_the_studio_takes_back_only_what_was_drawn_in_that_slot() {
    let mut rig = Rig::new();
    rig.send("DefineGlyph(slot: 0, rows: [1, 1, 1, 1, 1, 1, 1, 1]), DefineGlyph(slot: 1, rows: [2, 2, 2, 2, 2, 2, 2, 2])");
    rig.add(Preference::Page(Page::Glyphs)).idle();
    let first_rows = |rig: &mut Rig| {
        [0, 1].map(|slot| rig.idle().app.expected().slots[slot].value.glyph.rows()[0])
    };
    let undo = || StudioRequest::Step(History::Undo);

    rig.add(StudioRequest::Draw(Ok(Drawing::from(Glyph::FULL))));
    assert_eq!(
        first_rows(rig.add(StudioRequest::ChooseSlot(1)).add(undo())),
        [31, 2]
    );
    rig.add(StudioRequest::Draw(Ok(Drawing::default())));
    assert_eq!(first_rows(&mut rig), [31, 0]);
    assert_eq!(first_rows(rig.add(undo()).add(undo())), [31, 2]);
    assert_eq!(
        first_rows(rig.add(StudioRequest::ChooseSlot(0)).add(undo())),
        [1, 2]
    );
}

#[test]
fn pasted_glyphs_go_to_the_slots_that_they_name() {
    let mut rig = Rig::new();
    rig.send("DefineGlyph(slot: 2, rows: [9, 9, 9, 9, 9, 9, 9, 9])");
    rig.add(StudioRequest::Paste(
        "$CustomChar(2,4,4,4,4,4,4,4,4)$CustomChar(4,1,1,1,1,1,1,1,1)".into(),
    ));
    let first_rows = rig
        .idle()
        .app
        .expected()
        .slots
        .map(|slot| slot.value.glyph.rows()[0]);
    assert_eq!(first_rows, [0, 4, 9, 1, 0, 0, 0, 0]);
}

#[test]
fn a_glyph_of_eight_cells_opens_in_the_studio() {
    let mut rig = Rig::new();
    rig.open("a.ron", &with_rule(8))
        .add(StudioRequest::EditNamed("rule".into()));
    assert_eq!(rig.app.settings().page, Page::Glyphs);
    assert_eq!(rig.app.studio().named(), Some("rule"));
    assert_eq!(rig.app.studio().drawing().shape(), [8, 1]);
}

#[test]
fn a_glyph_of_more_than_8_cells_is_edited_in_the_script_and_never_goes_to_the_slots() {
    let mut rig = Rig::new();
    rig.open("a.ron", &with_rule(12))
        .add(Preference::Page(Page::Screens));
    assert!(!rig.app.design().unwrap().has_error());

    let mut requests = rig.app.requests();
    requests.edit_glyph("rule");
    rig.app.apply_all(requests);
    assert_eq!(rig.app.settings().page, Page::Glyphs);
    let inverted = rig
        .app
        .studio()
        .drawing()
        .transformed(crate::layout::Transform::Invert);
    assert_eq!(inverted.shape(), [12, 1]);
    rig.add(StudioRequest::Draw(Ok(inverted.clone())));
    assert_eq!(
        rig.app.workspace().script().glyphs.get("rule"),
        Some(&inverted)
    );

    rig.add(StudioRequest::LeaveNamed)
        .add(StudioRequest::Draw(Ok(inverted)));
    assert!(
        rig.app
            .studio()
            .problem()
            .unwrap()
            .to_string()
            .contains("12 glyphs")
    );
    assert_eq!(rig.app.studio().drawing().shape(), [1, 1]);
}

#[test]
fn the_drawing_for_the_slots_outlasts_quitting_while_a_scripts_glyph_is_edited() {
    let mut rig = Rig::new();
    let drawing = Drawing::from(Glyph::FULL);
    rig.open("a.ron", &with_rule(2))
        .add(StudioRequest::Draw(Ok(drawing.clone())))
        .add(StudioRequest::EditNamed("rule".into()));
    rig.app.finish();
    let next = Rig::in_folder(rig.folder.clone());
    assert_eq!(*next.app.studio().drawing(), drawing);
}

#[test]
fn the_canvas_stays_on_its_glyph_whether_a_new_name_is_taken_or_refused() {
    let source =
        r#"(glyphs: {"a": [1, 1, 1, 1, 1, 1, 1, 1], "b": [2, 2, 2, 2, 2, 2, 2, 2]}, steps: [])"#;
    let mut rig = Rig::new();
    rig.open("a.ron", source)
        .add(StudioRequest::EditNamed("a".into()));
    for (new, name) in [("b", "a"), ("c", "c")] {
        let studio = rig.add(StudioRequest::RenameNamed(new.into())).app.studio();
        assert_eq!(studio.named(), Some(name));
        assert_eq!(studio.drawing().cells()[0].rows()[0], 1);
    }
}
