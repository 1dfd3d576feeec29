use super::*;

fn outline(script: &Script) -> String {
    script
        .steps
        .iter()
        .map(|step| format!("{}{}", ">".repeat(step.depth.into()), step.kind.name()))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn a_step_is_nudged_into_a_block_through_it_and_out_again() {
    let mut script = Script::parse_steps("Clear, Loop(steps: [Home])").unwrap();
    let places = [
        "Clear Loop >Home",
        "Loop >Clear >Home",
        "Loop >Home >Clear",
        "Loop >Home Clear",
    ];
    let mut selection = Selection::from([0]);
    for (way, place) in [
        (Nudge::Down, 1),
        (Nudge::Down, 2),
        (Nudge::Down, 3),
        (Nudge::Down, 3),
        (Nudge::Up, 2),
        (Nudge::Up, 1),
        (Nudge::Up, 0),
        (Nudge::Up, 0),
    ] {
        selection = script.nudge(&selection, way).unwrap();
        assert_eq!(outline(&script), places[place]);
    }
}

#[test]
fn a_block_moves_whole_and_never_into_itself() {
    let mut script =
        Script::parse_steps("Loop(steps: [Home, Clear]), CursorLeft, CursorRight").unwrap();
    script
        .move_to(&Selection::from([0]), Place { index: 2, depth: 1 })
        .unwrap();
    assert_eq!(outline(&script), "Loop >Home >Clear CursorLeft CursorRight");
    let moved = script
        .move_to(&Selection::from([0, 1]), Place { index: 4, depth: 0 })
        .unwrap();
    assert_eq!(
        (outline(&script).as_str(), &moved),
        (
            "CursorLeft Loop >Home >Clear CursorRight",
            &Selection::from([1])
        )
    );
    script
        .wrap(&Selection::from([1, 4]), StepKind::Repeat { times: 2 })
        .unwrap();
    assert_eq!(
        outline(&script),
        "CursorLeft Repeat >Loop >>Home >>Clear >CursorRight"
    );
}

#[test]
fn a_selection_takes_along_the_glyphs_that_it_draws_with() {
    let glyph = |slot| format!("DefineGlyph(slot: {slot}, rows: [1, 1, 1, 1, 1, 1, 1, 1])");
    let steps = format!(
        r#"{}, {}, Screen(["a\u{{1}}"]), Screen(["b\u{{1}}"])"#,
        glyph(0),
        glyph(1)
    );
    let whole = program("LCD0821", &steps);
    let part = Program::new(whole.script.standalone(&Selection::from([3])), whole.device);
    assert_eq!(outline(&part.script), "DefineGlyph Screen");
    assert_eq!(
        part.preview().unwrap().dots(),
        whole.preview().unwrap().dots()
    );
}

#[test]
fn a_selection_takes_nothing_from_a_skipped_block_and_loads_the_bars_for_a_variable() {
    let script = Script::parse_steps(
        r#"InitWideBars, Skip(Repeat(times: 1, steps: [InitMediumDigits])), VerticalBar(column: 1, height: "${n}")"#,
    );
    let part = script.unwrap().standalone(&Selection::from([3]));
    assert_eq!(outline(&part), "InitWideBars VerticalBar");
}

#[test]
fn a_reload_keeps_the_ids_of_steps_that_are_unchanged_or_edited_in_place() {
    let old = Script::parse_steps("Clear, Contrast(1), Home, Wait(ms: 1), GpoOn(1), Home").unwrap();
    let mut new = Script::parse_steps(
        r#"Note("new"), Clear, Text("x"), Contrast(2), Home, GpoOff(1), GpoOn(1)"#,
    )
    .unwrap();
    new.keep_ids_of(&old);
    let was: Vec<_> = new.steps.iter().map(|step| old.position(step.id)).collect();
    assert_eq!(
        was,
        [None, Some(0), None, Some(1), Some(2), Some(3), Some(4)]
    );
}

#[test]
fn a_reload_follows_a_hundred_thousand_steps_that_have_all_changed() {
    let waits = |from: u64| (from..from + 100_000).map(|ms| StepKind::Wait { ms });
    let old = Script::of(waits(0));
    let mut new = Script::of(waits(200_000));
    new.keep_ids_of(&old);
    assert!(
        old.steps
            .iter()
            .zip(&new.steps)
            .all(|(was, is)| was.id == is.id)
    );
}
