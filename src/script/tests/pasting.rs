use super::*;

const SOURCE: &str = r#"Script(
    variables: {"heat": "60", "spare": "1"},
    glyphs: {
        "flame": [1, 2, 3, 4, 5, 6, 7, 8], // hot
        "unused": [1, 1, 1, 1, 1, 1, 1, 1],
    },
    fields: {"heat": Number(width: 3), "blink": Frames(texts: ["${flame}", ""], ms: 100)},
    screens: {"main": ["${blink}${heat}"], "other": ["${unused}"]},
    steps: [Show("main"), Home],
)"#;

fn paste(text: &str, into: &mut Script) {
    let steps = into.adopt(Script::parse_steps(text).unwrap()).unwrap();
    into.insert(into.end(), &steps).unwrap();
}

fn dots(script: &Script, step: usize) -> Vec<String> {
    let program = Program::new(script.clone(), device("LCD2041"));
    assert_eq!(program.check().of_header(), []);
    program.preview_at(step).unwrap().display.dots()
}

#[test]
fn a_step_brings_what_it_uses_and_no_more() {
    let source = Script::parse(SOURCE).unwrap();
    assert_eq!(source.clipboard(&Selection::from([1])), "Home,\n");
    let copied = source.clipboard(&Selection::from([0]));
    let mut target = Script::default();
    paste(&copied, &mut target);
    paste(&copied, &mut target);
    assert!(target.variables.keys().eq(["heat"]) && target.glyphs.names().eq(["flame"]));
    assert!(target.fields.names().eq(["heat", "blink"]) && target.screens.names().eq(["main"]));
    assert!(target.to_ron().contains("// hot"));
    assert_eq!(dots(&target, 1), dots(&source, 0));

    let screen = Script::parse(&source.screen_clipboard("other")).unwrap();
    assert!(screen.glyphs.names().eq(["unused"]) && screen.steps.is_empty());
}

#[test]
fn what_differs_from_its_namesake_is_renamed_and_both_draw_as_before() {
    let source = Script::parse(SOURCE).unwrap();
    let other = SOURCE
        .replace("7, 8]", "7, 9]")
        .replace("width: 3", "width: 4");
    let before = Script::parse(&other).unwrap();
    let mut target = before.clone();
    paste(&source.clipboard(&Selection::from([0])), &mut target);
    assert_eq!(
        target.screens.get("main2").unwrap()[..],
        ["${blink2}${heat2}"]
    );
    assert_eq!(dots(&target, 0), dots(&before, 0));
    assert_eq!(dots(&target, 2), dots(&source, 0));
}

#[test]
fn a_new_name_reaches_all_that_named_the_old_one() {
    let steps =
        r#"Show("main"), Set(variable: "heat", to: "1"), Contrast("${heat}"), Screen(["${heat}"])"#;
    let mut script = Script::parse(&SOURCE.replace("Show(\"main\"), Home", steps)).unwrap();
    let before = dots(&script, 3);
    script.rename(Section::Variables, "heat", "power").unwrap();
    script.rename(Section::Screens, "main", "home").unwrap();
    let renamed = r#"Show("home"), Set(variable: "power", to: "1"), Contrast("${power}"), Screen(["${heat}"])"#;
    assert_eq!(script.steps, Script::parse_steps(renamed).unwrap().steps);
    assert_eq!(dots(&script, 3), before);
    assert_eq!(
        script.rename(Section::Glyphs, "flame", "power"),
        Err(EditError::NameTaken)
    );
    assert_eq!(
        script.rename(Section::Glyphs, "flame", "a}"),
        Err(EditError::BadName)
    );
}

#[test]
fn a_new_variable_needs_a_name_that_can_be_written_and_is_not_taken() {
    use EditError::{BadName, EqualsInName, NameTaken};
    let script = Script::parse(&SOURCE.replace("spare", "é")).unwrap();
    for (name, refusal) in [
        ("blink", None),
        ("e\u{301}", Some(NameTaken)),
        ("flame", Some(NameTaken)),
        ("a=b", Some(EqualsInName)),
        ("${a}", Some(BadName)),
    ] {
        assert_eq!(script.check_new_variable(name).err(), refusal, "{name}");
    }
}

#[test]
fn a_paste_past_a_limit_changes_nothing() {
    let mut full = Script::default();
    for number in 0..Section::Screens.limit() {
        full.screens.insert(&number.to_string(), vec![]);
    }
    let before = full.clone();
    let refused = full.adopt(Script::parse(SOURCE).unwrap());
    assert_eq!(
        (refused, full),
        (Err(EditError::TooMany(Section::Screens)), before)
    );
}
