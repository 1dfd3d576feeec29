use super::bench::{Bench, icon, strings};
use crate::emulator::Position;
use crate::layout::*;

fn messages(faults: &[Fault]) -> Vec<String> {
    faults.iter().map(Fault::to_string).collect()
}

#[test]
fn a_row_is_cut_at_its_names() {
    use Piece::{Name, Text};
    let cut: Vec<_> = pieces("é${a}}${${b}${").collect();
    assert_eq!(
        cut,
        [
            Text("é"),
            Name("a"),
            Text("}"),
            Text("${"),
            Name("b"),
            Text("${")
        ]
    );
}

#[test]
fn what_does_not_fit_is_reported_with_its_place_and_its_size() {
    let bench = Bench::with(r#""v": Text(width: 12)"#);
    assert_eq!(
        messages(&bench.check(&["", "${v}${v}"])),
        ["row 2 takes 24 cells, and the DevDevil-204 has 20. Shorten it by 4."]
    );
    assert!(messages(&bench.check(&[""; 5]))[0].starts_with("there are 5 rows"));
    assert!(messages(&bench.check(&["", "", "", "${tall}"]))[0].contains("1 row too many"));
    assert_eq!(bench.check(&["a\nb"]), [Fault::ControlCharacter { row: 1 }]);
    for (below, column, cells) in [("a bc", 3, 1), ("${v}", 2, 2), ("  ${tall}", 3, 1)] {
        let (name, row) = ("tall".to_owned(), 2);
        assert_eq!(
            bench.check(&[" ${tall}", below]),
            [Fault::Overlap {
                name,
                row,
                column,
                cells
            }]
        );
    }
}

#[test]
fn a_tall_glyph_covers_the_blanks_below_it() {
    let mut bench = Bench::with(r#""f": Frames(texts: ["${tall}", "x"], ms: 9)"#);
    let rows = ["a${f}b", "c  d"];
    assert_eq!(bench.check(&rows), []);
    bench.show(&rows);
    let corner = bench.display.cell_dots(Position { column: 2, row: 1 });
    assert_eq!(corner, Some(icon(23)));
    let place = &bench.scene(&rows).placements[0];
    assert_eq!(
        (
            place.role,
            place.column,
            place.width,
            place.height,
            place.piece
        ),
        (Role::Field, 1, 2, 2, 1)
    );
    bench.clock.now = 9;
    bench.show(&rows);
    assert_eq!([bench.row(0), bench.row(1)], ["ax b", "c  d"]);
}

#[test]
fn an_unknown_name_is_an_error_with_the_nearest() {
    let bench = Bench::with("");
    let faults = bench.check(&["${tal}"]);
    assert!(faults[0].is_error() && messages(&faults)[0].contains("mean \"tall\"?"));
    let rows = strings(&["${tal}"]);
    let scene = bench
        .composer()
        .scene(Rows::Step(&rows), &mut ScreenClock::default());
    assert_eq!((scene.tiles[0], scene.faults), (Tile::UNKNOWN, faults));
}

#[test]
fn only_a_screen_has_fields_and_text_takes_no_large_glyph() {
    let mut bench = Bench::with(r#""v": Number(width: 4), "n": Number(of: "v", width: 4)"#);
    assert_eq!(bench.set("7").print("${v}").bytes, b"7");
    let fault = |text| bench.composer().printed(text).faults.remove(0);
    assert!(matches!(fault("${n}"), Fault::MisplacedField { .. }));
    assert!(matches!(
        fault("${tall}"),
        Fault::GlyphInText { cells: 4, .. }
    ));
    let clash = |name| {
        bench
            .design
            .check_name(Section::Glyphs, name, &bench.values)
            .is_some()
    };
    assert_eq!(["n", "v", "tall"].map(clash), [true, true, false]);
}

#[test]
fn the_budget_counts_the_worst_case() {
    let mut bench = Bench::with(
        r#""bar": Bar(of: "v", width: 4, max: 9),
           "fan": Frames(texts: ["${i1}", "${i2}${i3}"], ms: 9),
           "word": Choice(of: "v", texts: ["é", "żł", "${i2}"]),
           "news": Text(of: "long", width: 2, scroll_ms: 9)"#,
    );
    bench.set("0").values.insert("long".into(), "ąxćęxś".into());
    let meter = |row: &str| {
        let budget = bench.composer().budget(Rows::Named(&strings(&[row])), 8);
        budget.to_string()
    };
    assert_eq!(meter("plain"), "0 of 8");
    assert_eq!(meter("${news}"), "2 of 8: ć ę");
    assert_eq!(
        meter("${word}${i0}${bar}${bar}${fan}é"),
        "7 of 8: 4 pictures, ż ł é"
    );
}

#[test]
fn a_ninth_picture_is_an_error_that_names_it() {
    let mut bench = Bench::with(r#""v": Bar(width: 4, max: 9)"#);
    let faults = bench
        .set("0")
        .check(&["${tall}${i0}${i1}${i2}${i3}", "  ${v}"]);
    assert_eq!(
        messages(&faults),
        [
            "the display has 8 glyph slots, and the pictures need 9, so none is left for \"v\". Remove 1 picture."
        ]
    );
}

#[test]
fn a_printed_text_keeps_each_drawn_tile_once_however_often_it_comes() {
    let mut bench = Bench::with("");
    bench.set(&"aéè".repeat(1000));
    let printed = bench.composer().printed("${v}!${v}");
    assert_eq!((printed.cells(), printed.drawn().len()), (6001, 2));
    let device = bench.composer().device;
    let letters = "aéè!aéè"
        .chars()
        .map(|letter| Tile::of(letter, &device).unwrap());
    assert!(printed.tiles().skip(2997).take(7).eq(letters));
}
