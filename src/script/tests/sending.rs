use proptest::prelude::*;

use super::*;
use crate::export::{Format, Options, export};
use crate::protocol::tests::{any_device, for_all};

fn bytes(program: &Program) -> Vec<u8> {
    export(program, Format::Bin, &Options::default())
        .unwrap()
        .bytes
}

#[test]
fn blocks_repeat_and_skipped_steps_send_nothing() {
    let steps = r#"Repeat(times: 2, steps: [Text("a"), Repeat(times: 2, steps: [Text("b")])]),
        Repeat(times: 0, steps: [Text("x")]),
        Skip(Repeat(times: 2, steps: [Text("x")])), Note("x"), Repeat(times: 4000000000, steps: []),
        Loop(steps: [Text("c")]), Text("d")"#;
    assert_eq!(bytes(&program("LCD2041", steps)), b"abbabbcd");
}

#[test]
fn a_value_stays_text() {
    let mut script =
        Script::parse_steps(r#"Text("${a} ${$}{b} ${"), SetSerialNumber("${n}")"#).unwrap();
    script.variables = [("a", "${n}"), ("n", "")]
        .map(|(name, value)| (name.to_owned(), value.to_owned()))
        .into();
    let mut program = Program::new(script, device("MOS-AL-202A"));
    assert_eq!(
        (
            program.unfilled().collect::<Vec<_>>(),
            program.check().first_at_least(Severity::Error)
        ),
        (vec!["n"], None)
    );
    program.set("n", "4660").unwrap();
    assert_eq!(bytes(&program), b"${n} ${b} ${\xFE\x34\x12\x34");
    assert!(
        program
            .set("nn", "1")
            .unwrap_err()
            .to_string()
            .contains("Did you mean \"n\"?")
    );
}

#[test]
fn the_preview_at_a_step_is_the_screen_when_that_step_is_first_done() {
    let program = program(
        "LCD0821",
        r#"Repeat(times: 3, steps: [Text("a"), Contrast(999), Text("b")]), Text("c")"#,
    );
    let at = |step| {
        program.preview_at(step).unwrap().display.text()[0]
            .trim_end()
            .to_owned()
    };
    assert_eq!(
        [at(0), at(1), at(3), at(4)],
        ["ababab", "a", "ab", "abababc"]
    );
}

#[test]
fn screen_sends_only_what_has_changed() {
    let update = |first: &str, second: &str| {
        let before = bytes(&program("LK082-12", &format!("Screen({first})"))).len();
        bytes(&program(
            "LK082-12",
            &format!("Screen({first}), Screen({second})"),
        ))[before..]
            .to_vec()
    };
    let full = r#"["abcdefgh", "ijklmnop"]"#;
    assert_eq!(update(full, full), b"");
    assert_eq!(
        update(full, r#"["abcdefgh", "i1k2mnop"]"#),
        b"\xFE\x47\x02\x021k2"
    );
    assert_eq!(
        update(full, r#"["abcdefg1", "2jklmnop"]"#),
        b"\xFE\x47\x08\x0112"
    );
    assert_eq!(update(full, r#"["a1cdefgh", "ijklmnop"]"#), b"a1");
    assert_eq!(update(full, r#"["x"]"#), b"\xFE\x58x");
}

#[test]
fn screen_is_right_whatever_came_before() {
    let before = prop::sample::select(vec![
        "Home",
        "CursorLeft",
        "Text(\"xyz\")",
        "Text(\"\\n\")",
        "Raw(\"FE 43\")",
        "Raw(\"FE 44\")",
        "AutoScroll(true)",
        "Clear",
        "Note(\"\")",
    ]);
    let frame = (
        before,
        prop::collection::vec((0..160_usize, "[ ab]"), 0..40),
    );
    for_all(
        300,
        (
            any_device(),
            any::<[bool; 2]>(),
            prop::collection::vec(frame, 1..6),
        ),
        |(device, [wrap, scroll], frames)| {
            let mut display = Emulator::new(device);
            display.feed(&[
                0xFE,
                if wrap { 0x43 } else { 0x44 },
                0xFE,
                if scroll { 0x51 } else { 0x52 },
            ]);
            display.feed(b"left over from an earlier run");
            let (mut cells, mut steps, mut wanted) = (
                vec!["c".to_owned(); device.cells()],
                String::new(),
                Vec::new(),
            );
            for (before, changes) in frames {
                changes
                    .into_iter()
                    .for_each(|(cell, letter)| cells[cell % device.cells()] = letter);
                wanted.push(
                    cells
                        .chunks(device.columns as usize)
                        .map(<[String]>::concat)
                        .collect::<Vec<_>>(),
                );
                steps += &format!("{before}, Screen({:?}),", wanted.last().unwrap());
            }
            let program = Program::new(Script::parse_steps(&steps).unwrap(), device);
            for (index, op) in Walk::new(&program) {
                let op = op.unwrap();
                display.feed(op.bytes());
                if index % 2 == 1 {
                    assert_eq!(display.text(), wanted[index / 2]);
                    let mut splitter = crate::protocol::Splitter::new(device);
                    assert!(
                        splitter
                            .split(op.bytes())
                            .all(|frame| frame.command().is_some()
                                || frame.bytes.iter().all(|&byte| byte >= 0x20))
                    );
                }
            }
        },
    );
}

#[test]
fn a_run_from_inside_a_block_finishes_that_pass_and_makes_the_others_whole() {
    let steps = r#"Text("<"), Repeat(times: 2, steps: [Text("a"), Repeat(times: 3, steps: [Text("b"), Text("c")])]),
        Skip(Repeat(times: 2, steps: [Text("x")])), Text(">")"#;
    for (start, sent) in [
        (5, "cbcbcabcbcbc>"),
        (3, "bcbcbcabcbcbc>"),
        (7, ">"),
        (9, ""),
    ] {
        let program = program("LCD2041", steps).starting_at(start);
        let ops: Vec<_> = Walk::new(&program).map(|(_, op)| op.unwrap()).collect();
        let bytes: Vec<_> = ops.iter().flat_map(Op::bytes).copied().collect();
        assert_eq!(bytes, sent.as_bytes());
        assert_eq!(program.check().length, ops.len() as u64);
    }
    let hazards = |times: u32| {
        let steps = format!("Repeat(times: {times}, steps: [BaudRate(9600), Home])");
        let program = program("DevDevil-204", &steps).starting_at(2);
        program.check().hazards.len()
    };
    assert_eq!([hazards(1), hazards(2)], [0, 1]);
}

#[test]
fn a_walk_says_which_pass_it_is_in() {
    let program = program("LCD2041", "Loop(steps: [Repeat(times: 2, steps: [Home])])");
    let mut walk = Walk::new(&program);
    assert_eq!(walk.nth(7).map(|(index, _)| index), Some(2));
    let pass = |block, number, of| Pass { block, number, of };
    assert_eq!(walk.passes(), [pass(0, 2, None), pass(1, 2, Some(2))]);
}

#[test]
fn a_failing_step_previews_itself_with_its_faulty_cells() {
    let program = program(
        "LCD0821",
        r#"Screen(["earlier"]), Screen(["a☃b", "123456789"]), Home, Text("x☃"), Skip(Screen(["skipped"])),
        StartupScreen(["1", "2", "3"])"#,
    );
    let at = |step| {
        let Preview {
            display, faults, ..
        } = program.preview_at(step).unwrap();
        let faults: Vec<_> = faults.iter().map(|cell| (cell.column, cell.row)).collect();
        (display.text().join("|"), faults)
    };
    assert_eq!(at(0), ("earlier |        ".into(), vec![]));
    assert_eq!(at(1), ("a?b     |12345678".into(), vec![(1, 0), (7, 1)]));
    assert_eq!(at(3), ("x?b     |12345678".into(), vec![(1, 0)]));
    assert_eq!(at(4), ("skipped |        ".into(), vec![]));
    assert_eq!(
        at(5),
        (
            "1       |2       ".into(),
            (0..8).map(|column| (column, 1)).collect()
        )
    );
}

#[test]
fn one_walk_gives_the_same_previews_as_one_for_each_step() {
    let program = program(
        "LCD0821",
        r#"Screen(["a"]), Repeat(times: 2, steps: [Screen(["b"]), Screen(["too long a row"])]),
        Screen(["c"]), Skip(Loop(steps: [Screen(["d"])]))"#,
    );
    let previews = program.previews_of(&[0, 2, 3, 4, 6]);
    let rows: Vec<_> = previews
        .iter()
        .map(|(_, display)| display.text().remove(0))
        .collect();
    assert_eq!(
        rows,
        ["a       ", "b       ", "too long", "c       ", "d       "]
    );
    for (step, display) in previews {
        assert_eq!(
            display.dots(),
            program.preview_at(step).unwrap().display.dots()
        );
    }
}

#[test]
fn no_example_leaves_a_cell_of_a_real_display_unknown() {
    for (name, script) in examples() {
        let device = script.device(None).unwrap();
        let mut display = Emulator::unknown(device);
        for (_, op) in Walk::finite(&Program::new(script, device)) {
            op.unwrap().play(&mut display);
        }
        let mut cells = display.screen.positions();
        assert_eq!(
            cells.find(|&cell| display.cell_dots(cell).is_none()),
            None,
            "{name}"
        );
    }
}
