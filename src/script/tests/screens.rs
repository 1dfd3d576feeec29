use super::*;

const DESIGNED: &str = r###########"Script(
    version: 2,
    model: "LCD0821",
    variables: {"heat": "50"},
    // Ours.
    glyphs: {
        "up": ["..#..", ".###.", "#####", "..#..", "..#..", "..#..", "..#..", "....."], // an arrow
        // Two cells.
        "box": [
            "##########",
            "#........#",
            "#........#",
            "#........#",
            "#........#",
            "#........#",
            "#........#",
            "##########",
        ],
    },
    fields: {
        "level": Bar(of: "heat", width: 7, max: 100),
        "heat": Number(width: 3),
    },
    screens: { // the first is the default
        "main": ["${up}${level}", "${box}${heat}%"],
        "about": ["Żółw"],
    },
    steps: [
    ],
)
"###########;

#[test]
fn glyphs_fields_and_screens_are_saved_with_their_comments_and_in_their_order() {
    let script = Script::parse(&DESIGNED.replace("version: 2,", "")).unwrap();
    assert_eq!(script.to_ron(), DESIGNED);
    assert!(script.screens.names().eq(["main", "about"]));
}

#[test]
fn a_name_that_comes_twice_and_a_section_past_its_limit_are_refused_at_their_line() {
    let screens = |count: usize, last: &str| {
        let screens: String = (0..count)
            .map(|number| format!("\"é{number}\": [],\n"))
            .collect();
        Script::parse(&format!(
            "(screens: {{{screens}\"{last}\": []}}, steps: [])"
        ))
    };
    assert!(screens(249, "last").is_ok());
    for (count, last, words) in [
        (250, "last", "at most 250 screens"),
        (2, "e\u{301}0", "twice"),
    ] {
        let error = screens(count, last).unwrap_err();
        assert!(
            error.line == count + 1 && error.message.contains(words),
            "{error}"
        );
    }
}

const ICON: &str = "[1, 2, 3, 4, 5, 6, 7, 8]";
const SPINNER: &str = r#"fields: {"spin": Frames(texts: ["a", "b", "c"], ms: 100)},
    screens: {"spin": ["${spin}"], "other": ["x"]}"#;

fn first_row(program: &Program) -> String {
    read_back(&program.preview_to_end().unwrap().display)[0]
        .trim_end()
        .to_owned()
}

#[test]
fn any_letter_is_drawn_in_text_in_a_screen_and_at_start_up() {
    for steps in [
        r#"Clear, Text("Zaż"), Text("ółć")"#,
        r#"Screen(["Zażółć"])"#,
        r#"StartupScreen(["Zażółć"]), PowerCycle"#,
    ] {
        let program = program("DevDevil-204", steps);
        assert_eq!(program.check().problems, []);
        let preview = program.preview_to_end().unwrap();
        assert_eq!(
            read_back(&preview.display)[0].trim_end(),
            "Zażółć",
            "{steps}"
        );
        assert!(
            preview.display.screen.codes()[0][2..6]
                .iter()
                .all(|&code| code < 8)
        );
        assert_eq!(program.script.version(), 1);
    }
    let startup = program("DevDevil-204", r#"StartupScreen(["Zażółć"])"#).preview();
    assert_eq!(
        startup.unwrap().memory_writes,
        5,
        "four glyphs and the screen"
    );
}

#[test]
fn a_slot_that_the_script_uses_anywhere_is_never_taken() {
    let steps = format!(r#"Clear, Text("żł"), DefineGlyph(slot: 0, rows: {ICON}), Raw("0x01")"#);
    let codes = program("LCD2041", &steps).preview().unwrap().screen.codes();
    assert!(
        codes[0][..2].iter().all(|code| (2..8).contains(code)),
        "{codes:?}"
    );
}

#[test]
fn play_runs_its_screens_clock_up_to_and_including_the_last_moment() {
    for (steps, shown) in [
        (r#"Play(screen: "spin", ms: 199)"#, "b"),
        (r#"Play(screen: "spin", ms: 200)"#, "c"),
        (
            r#"Play(screen: "spin", ms: 150), Wait(ms: 100), Home, Play(screen: "spin", ms: 50)"#,
            "c",
        ),
        (r#"Play(screen: "spin", ms: 100), Show("spin")"#, "b"),
        (
            r#"Play(screen: "spin", ms: 100), Show("other"), Show("spin")"#,
            "a",
        ),
        (r#"Play(screen: "spin", ms: 100), Clear, Show("spin")"#, "a"),
        (r#"Play(screen: "spin", ms: 3000000000000100)"#, "b"),
    ] {
        let program = designed("LCD0821", &format!("{SPINNER}, steps: [{steps}]"));
        assert_eq!(
            (first_row(&program).as_str(), program.check().problems),
            (shown, vec![]),
            "{steps}"
        );
    }
    let program = designed(
        "LCD0821",
        &format!(r#"{SPINNER}, steps: [Play(screen: "spin", ms: 250)]"#),
    );
    let beats: Vec<_> = Walk::new(&program)
        .filter_map(|(_, op)| match op {
            Ok(Op::Picture { after, bytes }) => Some((after.as_millis(), bytes.last().copied())),
            _ => None,
        })
        .collect();
    assert_eq!(beats, [(100, Some(b'b')), (100, Some(b'c')), (50, None)]);
}

#[test]
fn show_sends_no_clear_to_redraw_the_screen_that_is_up() {
    let program = designed(
        "LCD0821",
        r#"variables: {"v": "12345678"}, screens: {"s": ["${v}"]},
        steps: [Show("s"), Show("s"), Set(variable: "v", to: " "), Show("s")]"#,
    );
    let sent: Vec<_> = Walk::new(&program).map(|(_, op)| op.unwrap()).collect();
    assert_eq!(sent[1].bytes(), b"");
    assert!(sent[3].bytes().ends_with(b"        "));
}

#[test]
fn a_problem_of_a_screen_is_reported_once_at_its_line_and_one_of_a_value_at_its_step() {
    let program = designed(
        "LCD0821",
        r#"variables: {"n": "1"},
        fields: {"n": Number(width: 3), "lost": Number(of: "m", width: 1)},
        screens: {
            "wide": ["123456789"],
            "good": ["${n}"],
        },
        steps: [Show("wide"), Show("wide"), Show("god"), Set(variable: "n", to: "1,5"), Show("good")]"#,
    );
    let report = program.check();
    let header: Vec<_> = report
        .of_header()
        .iter()
        .map(|problem| {
            (
                program.script.line_of(&problem.place),
                problem.entry().unwrap().1,
            )
        })
        .collect();
    assert_eq!(header, [(2, "lost"), (4, "wide")]);
    assert!(
        report.of_header()[1]
            .message
            .contains("row 1 takes 9 cells")
    );
    assert!(matches!(report.of_steps(0..5), [unknown, comma]
        if unknown.step().unwrap() == 2 && unknown.message.contains("Did you mean \"good\"?")
            && comma.step().unwrap() == 4 && comma.message.contains("decimal comma")));
}

#[test]
fn the_fault_of_a_play_is_not_blamed_on_the_next_step() {
    let inside = r#"variables: {"n": "1"}, fields: {"n": Number(width: 1)}, screens: {"s": ["${n}"]},
        steps: [Set(variable: "n", to: "22"), Play(screen: "s", ms: 100), Home]"#;
    let problems = designed("LCD2041", inside).check().problems;
    let found = Vec::from_iter(
        problems
            .iter()
            .map(|problem| (problem.step(), problem.code)),
    );
    assert_eq!(found, [(Some(1), Code::NumberTooWide)]);
}

#[test]
fn a_screen_has_no_slot_between_an_init_and_the_next_clear() {
    let errors = |steps: &str| {
        let inside =
            format!(r#"glyphs: {{"g": {ICON}}}, screens: {{"s": ["${{g}}"]}}, steps: [{steps}]"#);
        let report = designed("LCD2041", &inside).check();
        report
            .first_at_least(Severity::Warning)
            .map(|problem| (problem.step().unwrap(), problem.severity))
    };
    assert_eq!(
        errors(r#"InitWideBars, Show("s")"#),
        Some((1, Severity::Error))
    );
    assert_eq!(errors(r#"InitWideBars, Clear, Show("s")"#), None);
}

#[test]
fn a_broken_field_and_an_overlap_are_marked_in_the_preview() {
    let program = designed(
        "LCD2041",
        r#"variables: {"n": "x", "t": "1"},
        fields: {"n": Number(width: 2), "t": Big(width: 3, height: 2)},
        screens: {"s": ["?${n}${t}", "    x"]}, steps: []"#,
    );
    let faults = program.preview_screen("s", &[]).unwrap().faults;
    let faults: Vec<_> = faults.iter().map(|cell| (cell.column, cell.row)).collect();
    assert_eq!(faults, [(1, 0), (2, 0), (3, 1), (4, 1), (5, 1)]);
}

#[test]
fn a_screen_for_a_smaller_display_narrows_its_bar_before_it_loses_its_end() {
    let program = designed(
        "LCD2041",
        r#"variables: {"v": "5"}, fields: {"bar": Bar(of: "v", width: 18, max: 9)},
        screens: {"s": ["", "${bar} %", "end"]}, steps: [Home, Show("s")]"#,
    );
    let Conversion { script, changes } = program
        .script
        .converted(&program.device, &device("LCD0821"));
    assert_eq!(script.screens.get("s").unwrap()[..], ["${bar} %", "end"]);
    assert!(script.to_ron().contains("width: 6"));
    assert!(changes.len() == 2 && changes.iter().all(|change| change.step.is_none()));
}
