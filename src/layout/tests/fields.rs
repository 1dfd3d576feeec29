use super::bench::Bench;
use crate::layout::drawing::GlyphShapeError;
use crate::layout::*;
use crate::protocol::Rom;

/// What the field shows of each value, up to a `|` that stands after it.
fn shows(field: &str, cases: &[(&str, &str)]) {
    let mut bench = Bench::with(&format!("\"v\": {field}"));
    for (value, wanted) in cases {
        bench.set(value).show(&["${v}|"]);
        assert_eq!(bench.row(0), format!("{wanted}|"), "{field} of {value:?}");
    }
}

#[test]
fn a_number_is_rounded_as_it_is_written() {
    #[rustfmt::skip]
    shows("Number(width: 5, decimals: 2)", &[
        ("2.675", " 2.68"), ("1.005", " 1.01"), ("-2.675", "-2.68"), ("-0.004", " 0.00"), ("-0.005", "-0.01"),
        ("+.5", " 0.50"), (" 7. ", " 7.00"), ("99.994999999999999999999999999999999999999999", "99.99"),
        ("99.995", "100.0"), ("1e-2", " 0.01"), ("1E999999999", "#####"), ("0e999999999", " 0.00"),
        ("1e-999999999", " 0.00"), ("−3", "-3.00"), ("", "     "), ("NaN", "-----"), ("1,5", "-----"),
        ("-", "-----"), (".", "-----"), ("--1", "-----"), ("1 2", "-----"),
    ]);
    shows(
        "Number(width: 3, zeros: true)",
        &[
            ("-7", "-07"),
            ("7", "007"),
            ("-0.4", "000"),
            ("-100", "###"),
        ],
    );
    shows(
        "Number(width: 5, decimals: 1, zeros: true)",
        &[("-1", "-01.0")],
    );
}

#[test]
#[rustfmt::skip]
fn a_number_has_a_sign_a_unit_and_a_base_and_loses_decimals_before_it_overflows() {
    shows("Number(width: 4, decimals: 1)", &[("-12.3", " -12"), ("-12.5", " -13"), ("9999.5", "####"), ("--", "----")]);
    // From the value, and not from the 1.45 that two decimals would give.
    shows("Number(width: 3, decimals: 3)", &[("1.4451", "1.4")]);
    shows("Number(width: 7, decimals: 1, align: Left, plus: true, unit: \"°C\")", &[
        ("2.5", "+2.5°C "), ("0.04", "0.0°C  "), ("-0.05", "-0.1°C "), ("123.4", "+123°C "), ("", "       "), ("--", "-------"),
    ]);
    shows("Number(width: 4, hex: true, zeros: true)", &[("42", "002A"), ("65536", "####"), ("-1", "----"), ("1.5", "----")]);
}

#[test]
#[rustfmt::skip]
fn a_time_is_rounded_down() {
    shows("Time(width: 6)", &[("59.9", " 00:59"), ("6000", "100:00"), ("60000", "######"), ("-0.1", "------"), ("", "      ")]);
    shows("Time(width: 5, format: \"hh:mm\")", &[("8159", "02:15")]);
    shows("Time(width: 8, format: \"hh:mm:ss\")", &[("31530", "08:45:30")]);
    let mut bench = Bench::with(r#""v": Big(width: 20, height: 2, format: "hh:mm:ss")"#);
    assert_eq!(bench.set("31530").check(&["${v}"]), []);
}

/// How many dots are lit in each column of the display's first `cells` columns.
fn lit_columns(bench: &mut Bench, value: &str, cells: usize) -> Vec<usize> {
    bench.set(value).show(&["${v}"]);
    let dots = bench.display.dots();
    (0..5 * cells)
        .map(|x| dots.iter().filter(|row| row.as_bytes()[x] == b'#').count())
        .collect()
}

#[test]
fn a_bar_grows_upward_or_either_way() {
    let mut upright = Bench::with(r#""v": Bar(width: 1, height: 4, max: 100)"#);
    for (value, dots) in [
        ("1.5", 0),
        ("1.5625", 1),
        ("50", 16),
        ("200", 32),
        ("--", 0),
    ] {
        assert_eq!(lit_columns(&mut upright, value, 1), [dots; 5], "{value}");
    }
    // Three cells have no middle edge, so the left one of the two counts.
    let mut centred = Bench::with(r#""v": Bar(width: 3, min: -15, max: 15, from: 0)"#);
    for (value, lit) in [
        ("0", 0..0),
        ("6", 5..8),
        ("-4", 3..5),
        ("-15", 0..5),
        ("99", 5..13),
    ] {
        let wanted: Vec<_> = (0..15)
            .map(|x| if lit.contains(&x) { 8 } else { 0 })
            .collect();
        assert_eq!(lit_columns(&mut centred, value, 3), wanted, "{value}");
    }
}

#[test]
fn a_graph_shows_its_last_numbers_at_the_right() {
    let mut bench = Bench::with(r#""v": Graph(width: 5, height: 2, max: 80)"#);
    for (value, heights) in [
        ("15 -- 900", [0, 0, 4, 0, 16]),
        ("80 -3 4.9 5 40 70", [0, 0, 2, 8, 14]),
    ] {
        let columns = lit_columns(&mut bench, value, 5);
        assert_eq!(
            Vec::from_iter(columns.into_iter().step_by(5)),
            heights,
            "{value}"
        );
    }
    assert_eq!(
        bench
            .composer()
            .budget(Rows::Named(&["${v}".into()]), 8)
            .holders
            .len(),
        3
    );
}

#[test]
fn a_field_inside_another_keeps_the_screens_clock() {
    let mut bench = Bench::with(
        r#""blink": Frames(texts: ["hot", ""], ms: 100), "v": Choice(texts: ["ok", "${blink}!"], width: 6, align: Right)"#,
    );
    for (now, value, wanted) in [
        (0, "0", "    ok|"),
        (100, "1", "     !|"),
        (200, "1", "  hot!|"),
    ] {
        bench.clock.now = now;
        bench.set(value).show(&["${v}|"]);
        assert_eq!(bench.row(0), wanted);
    }
}

#[test]
fn a_kana_is_never_cut_from_its_voicing_mark() {
    let codes = |field: &str, now| {
        let mut bench = Bench::with(&format!("\"v\": {field}"));
        bench.set("アガギ").scene(&["${v}"]);
        bench.clock.now = now;
        Vec::from_iter(
            bench.scene(&["${v}"]).tiles[..2]
                .iter()
                .map(|tile| tile.fallback()),
        )
    };
    assert_eq!(codes("Text(width: 2)", 0), [0xB1, b' ']);
    assert_eq!(codes("Text(width: 2, scroll_ms: 1)", 1), [0xB6, 0xDE]);
    assert_eq!(codes("Text(width: 2, scroll_ms: 1)", 2), [b' ', b' ']);
}

#[test]
fn a_decimal_comma_is_named() {
    let mut bench = Bench::with(r#""v": Number(width: 5)"#);
    let faults = bench.set("201,5").check(&["${v}"]);
    assert!(faults[0].is_error() && faults[0].to_string().contains("decimal comma"));
}

#[test]
fn text_is_aligned_and_cut_and_stays_text() {
    shows(
        "Text(width: 6)",
        &[
            ("ab", "ab    "),
            ("${i0}xyz", "${i0}x"),
            ("\0\n\u{c}þ日", "???þ? "),
        ],
    );
    shows("Text(width: 5, align: Centre)", &[("ab", " ab  ")]);
    shows(
        "Text(width: 3, align: Right)",
        &[("e\u{301}", "  é"), ("abcd", "abc")],
    );
}

#[test]
fn a_long_text_goes_round_and_a_new_one_starts_from_its_beginning() {
    let mut bench = Bench::with(r#""v": Text(width: 4, scroll_ms: 100, length: 6)"#);
    let mut at = |now, value| {
        bench.clock.now = now;
        let next = bench.set(value).scene(&["${v}|"]).next_change;
        bench.show(&["${v}|"]);
        (bench.row(0), next)
    };
    assert_eq!(at(0, "abcdefgh"), ("abcd|".into(), Some(100)));
    assert_eq!(at(399, "abcdefgh"), ("def |".into(), Some(400)));
    assert_eq!(at(600, "abcdefgh"), ("   a|".into(), Some(700)));
    assert_eq!(at(900, "abcdefgh"), ("abcd|".into(), Some(1000)));
    assert_eq!(at(1050, "12345"), ("1234|".into(), Some(1150)));
    assert_eq!(at(1150, "12345"), ("2345|".into(), Some(1250)));
    assert_eq!(at(1200, "fits"), ("fits|".into(), None));
}

#[test]
fn a_bar_is_as_long_as_the_nearest_dot() {
    for rom in Rom::ALL {
        let field = r#""v": Bar(width: 2, min: -0.5, max: 0.5)"#;
        let mut bench = Bench::new("LK202-25", rom, field);
        #[rustfmt::skip]
        let cases = [("-9e99", 0), ("-0.451", 0), ("-0.45", 1), ("0", 5), ("0.149", 6), ("0.15", 7), ("9e99", 10)];
        for (value, dots) in cases {
            bench.set(value).show(&["${v}"]);
            let wanted = format!("{:.<100}", "#".repeat(dots));
            assert_eq!(bench.display.dots()[..8], vec![wanted; 8], "{value}");
        }
        let slots = if rom == Rom::European { 2 } else { 1 };
        let budget = bench.composer().budget(Rows::Named(&["${v}".into()]), 8);
        assert_eq!(budget.holders.len(), slots);
    }
}

#[test]
fn frames_take_turns_and_a_choice_is_numbered_from_zero() {
    let mut bench = Bench::with(r#""f": Frames(texts: ["on", ""], ms: 200)"#);
    for (now, wanted, next) in [(0, "on|", 200), (200, "  |", 400), (599, "on|", 600)] {
        bench.clock.now = now;
        assert_eq!(bench.scene(&["${f}|"]).next_change, Some(next));
        bench.show(&["${f}|"]);
        assert_eq!(bench.row(0), wanted);
    }
    #[rustfmt::skip]
    shows(r#"Choice(texts: ["Fan", "Lüfter"])"#, &[
        ("0", "Fan   "), ("1.0", "Lüfter"), ("2", "------"), ("-1", "------"), ("0.5", "------"), ("", "      "),
    ]);
}

#[test]
fn big_digits_differ_and_take_five_slots_at_most() {
    for (model, rom) in [("LK204-25", Rom::European), ("VK204-25", Rom::Japanese)] {
        for height in [2, 4] {
            let field = format!("\"v\": Big(width: 7, height: {height})");
            let mut bench = Bench::new(model, rom, &field);
            let texts = "0,1,2,3,4,5,6,7,8,9,-, ,11,1:1,1.1,1 ".split(',');
            let mut seen = Vec::new();
            for text in texts {
                assert_eq!(bench.set(text).check(&["${v}"]), []);
                bench.show(&["${v}"]);
                assert!(!seen.contains(&bench.display.dots()), "{text}");
                seen.push(bench.display.dots());
            }
            let budget = bench.composer().budget(Rows::Named(&["${v}".into()]), 8);
            assert!(budget.holders.len() <= 5);
        }
    }
}

#[test]
fn what_big_cannot_draw_fills_it_with_dashes() {
    let dashes = ["a", ":1", "1.", "1::2", "123"].map(|value| (value, "-------"));
    shows("Big(width: 7, height: 2)", &dashes);
    shows(
        "Big(width: 7, height: 2, decimals: 1)",
        &[("10", "#######"), ("x", "-------")],
    );
    let mut bench = Bench::with(r#""v": Big(width: 8, height: 2, decimals: 1)"#);
    bench.set("7.96").show(&["${v}"]);
    let mut text = Bench::with(r#""v": Big(width: 7, height: 2)"#);
    text.set("8.0").show(&[" ${v}"]);
    assert_eq!(bench.display.dots(), text.display.dots());
}

#[test]
fn a_property_out_of_range_is_an_error_that_says_what_to_use() {
    for (field, advice) in [
        ("Text(width: 0)", "0 for `width`. Use 1 to 40."),
        ("Text(width: 4, scroll_ms: 0)", "`scroll_ms`"),
        ("Number(width: 4000000000)", "`width`"),
        ("Number(width: 4, decimals: 10)", "Use 0 to 9."),
        ("Bar(width: 4, min: 5, max: 5)", "greater than `min`"),
        ("Big(width: 4, height: 3)", "Use 2 or 4."),
        ("Frames(texts: [], ms: 1)", "`texts`"),
        ("Frames(texts: [\"${f}\"], ms: 1)", "holds itself"),
        ("Choice(of: \"w\", texts: [\"\"])", "mean \"v\"?"),
    ] {
        let bench = Bench::with(&format!("\"f\": {field}"));
        let faults = bench.check(&["${f}"]);
        assert_eq!(faults, bench.composer().check_field("f"));
        let is_it = |fault: &Fault| fault.is_error() && fault.to_string().contains(advice);
        assert!(faults.iter().any(is_it), "{field}: {faults:?}");
    }
}

#[test]
fn fields_are_written_as_they_are_read() {
    let read =
        |field| crate::script::Script::parse(&format!("(fields: {{\"f\": {field}}}, steps: [])"));
    for text in [
        "Text(width: 14, align: Right, scroll_ms: 300, length: 60)",
        "Number(of: \"a\", width: 5, decimals: 1, zeros: true)",
        "Bar(width: 14, min: -2.5, max: 100)",
        "Big(width: 15, height: 2, decimals: 0)",
        "Frames(texts: [\"a\", \"\"], ms: 200)",
        "Choice(texts: [\"a\"])",
        "Number(width: 7, decimals: 1, unit: \"°C\", align: Left, plus: true)",
        "Time(width: 8, format: \"hh:mm:ss\")",
        "Bar(width: 1, height: 4, min: -50, max: 50, from: 0)",
        "Graph(width: 12, height: 2, max: 300, levels: 8)",
        "Choice(texts: [\"a\"], width: 4, align: Right)",
    ] {
        assert!(
            read(text)
                .unwrap()
                .to_ron()
                .contains(&format!("\"f\": {text},\n")),
            "{text}"
        );
    }
    for (wrong, words) in [
        ("Text(width: 4, aling: Left)", "Did you mean `align`?"),
        (
            "Number(width: 3, colour: 1)",
            "Use one of `of`, `width`, `decimals`, `unit`, `align`, `plus`, `hex`, `zeros`.",
        ),
        ("Bar(width: 4, max: inf)", "An end of a bar"),
        ("Bar(width: 4)", "`max` is missing"),
    ] {
        assert!(read(wrong).unwrap_err().message.contains(words), "{wrong}");
    }
    for width in [0, 7, 99] {
        let is_sound = |field: &ScreenField| field.fault("new").is_none();
        assert!(ScreenField::kinds(width).iter().all(is_sound));
    }
}

#[test]
fn a_glyph_is_cut_into_cells_and_a_wrong_shape_is_refused() {
    let mut picture = vec![".........."; 16];
    picture[9] = ".....#...#";
    let glyph = Drawing::parse(&picture).unwrap();
    assert_eq!((glyph.columns(), glyph.rows()), (2, 2));
    assert_eq!(glyph.cells()[3].rows(), [0, 17, 0, 0, 0, 0, 0, 0]);
    assert_eq!(glyph.picture(), picture);
    let numbers: Drawing = ron::from_str("[0, 17, 0, 0, 0, 0, 0]").unwrap();
    assert_eq!(numbers.cells(), &glyph.cells()[3..]);

    let refusal = |picture: &[&str]| Drawing::parse(picture).unwrap_err();
    assert_eq!(refusal(&picture[..9]), GlyphShapeError::Height(9));
    assert_eq!(refusal(&["...."; 8]), GlyphShapeError::Width(4));
    assert_eq!(refusal(&["..o.."; 8]), GlyphShapeError::NotDots(1));
    picture[2] = ".....";
    assert!(matches!(
        refusal(&picture),
        GlyphShapeError::Ragged { row: 3, .. }
    ));
    assert!(matches!(
        refusal(&["....."; 40]),
        GlyphShapeError::TooLarge { .. }
    ));
}
