use super::bench::{Bench, icon, strings};
use super::random::Dice;
use crate::emulator::{Emulator, Position};
use crate::layout::*;
use crate::protocol::Rom;

const CLEAR: &[u8] = b"\xFE\x58";
const HOME: &[u8] = b"\xFE\x48";

fn icons(numbers: impl IntoIterator<Item = usize>) -> String {
    let names = numbers.into_iter().map(|number| format!("${{i{number}}}"));
    names.collect()
}

#[test]
fn a_first_screen_blanks_the_display_before_it_defines_a_glyph() {
    let bytes = Bench::with("").show(&["a${i1}"]).bytes;
    assert_eq!(
        bytes,
        b"\xFE\x58\xFE\x4E\x00\x15\x01\x0A\x15\x0A\x15\x0A\x00a\x00"
    );
}

#[test]
fn pictures_come_first_then_letters_with_no_plain_form_then_reading_order() {
    let mut bench = Bench::with("");
    let rows = ["żółć Жя", "${i0}${i1}${i2}${i3}"];
    let lost = [Fault::LosesAccents {
        letters: vec!['ł', 'ć'],
        free: 8,
    }];
    assert_eq!(bench.check(&rows), lost);
    assert_eq!(bench.show(&rows).faults, lost);
    assert_eq!(bench.row(0), "żólc Жя");
    assert!(bench.show(&["БГДЖЗИЛПФ"]).faults[0].is_error());
    assert_eq!(bench.row(0), "БГДЖЗИЛП?");
}

#[test]
fn no_more_glyphs_are_sent_than_with_least_recently_used() {
    let (mut bench, mut dice) = (Bench::with(""), Dice::new(1));
    let (mut cache, mut misses, mut sent) = (Vec::new(), 0, 0);
    for _ in 0..300 {
        let frame: Vec<usize> = (0..=dice.below(6)).map(|_| dice.below(14)).collect();
        for &number in &frame {
            misses += usize::from(!cache.contains(&number));
            cache.retain(|&other| other != number);
            cache.push(number);
            if cache.len() > 8 {
                cache.remove(cache.iter().position(|old| !frame.contains(old)).unwrap());
            }
        }
        let bytes = bench.show(&[&icons(frame)]).bytes;
        sent += bench.defined(&bytes).len();
        assert_eq!(sent, misses);
    }
}

#[test]
fn a_picture_that_changes_in_its_place_is_only_redefined() {
    let mut bench = Bench::with("");
    bench.show(&[&icons(0..8)]);
    let bytes = bench.show(&[&icons([0, 1, 2, 9, 4, 5, 6, 7])]).bytes;
    assert_eq!(bytes, [&[0xFE, 0x4E, 3], &icon(9).rows()[..]].concat());
}

#[test]
fn the_scripts_own_slots_are_never_taken() {
    let mut bench = Bench::with("");
    let mut own = OwnSlots::default();
    own.note_text("\u{0}");
    bench.painter = Painter::new(Emulator::unknown(*bench.display.device()), own);
    bench.send(b"\xFE\x4E\x01\x1F\0\0\0\0\0\0\0\x02");
    let bytes = bench.show(&["\u{3}éż"]).bytes;
    assert_eq!(bench.defined(&bytes), [4, 5]);

    bench.send(b"\xFE\x68");
    assert!(!bench.print("ł").faults[0].is_error());
    assert_eq!(bench.painter.free_slots(), SlotSet::NONE);
    bench.send(CLEAR);
    assert_eq!(bench.print("ł").faults, []);
    assert_eq!(bench.row(0), "ł");
}

#[test]
fn text_leaves_alone_the_slots_of_cells_that_stay() {
    let mut bench = Bench::with("");
    bench.send(CLEAR);
    bench.print("ąćęłńóśź");
    assert_eq!(bench.print("żą").bytes, b"z\0");
    bench.send(HOME);
    assert_eq!(bench.print("áčď").faults.len(), 1);
    assert_eq!(bench.row(0), "áčdłńóśźzą");
}

#[test]
fn letters_at_an_unknown_place_keep_their_slots() {
    let mut bench = Bench::with("");
    bench.display.feed(b"\xFE\x58\xFE\x47\x01\x02");
    bench.print("ąćęłńóśź");
    bench.send(HOME);
    bench.print("áčďéěíňř");
    assert_eq!([bench.row(0), bench.row(1)], ["acdeeinr", "ąćęłńóśź"]);
}

fn save(bench: &mut Bench, row: &str) -> Option<Vec<Fault>> {
    let rows = strings(&[row]);
    let scene = bench
        .composer()
        .scene(Rows::Startup(&rows), &mut ScreenClock::default());
    let painted = bench.painter.save_startup(&scene)?;
    bench.display.feed(&painted.bytes);
    bench.display.power_cycle();
    bench.painter.power_cycle();
    Some(painted.faults)
}

#[test]
fn a_startup_screen_is_saved_with_its_glyphs() {
    for model in ["DevDevil-204", "MOS-AL-162"] {
        let mut bench = Bench::new(model, Rom::Japanese, "");
        assert_eq!(save(&mut bench, "${i5}Déjà\0"), Some(Vec::new()));
        assert_eq!(bench.row(0), "\u{1}Déjà\0");
        assert_eq!(bench.display.cell_dots(Position::default()), Some(icon(5)));
        assert_eq!(bench.display.memory_writes, 4);
    }
}

#[test]
fn with_no_startup_glyphs_letters_lose_their_accents_and_a_glyph_is_an_error() {
    let mut bench = Bench::new("LK204-25-old", Rom::Japanese, "");
    let faults = save(&mut bench, "Déjà").unwrap();
    assert!(matches!(faults[..], [Fault::PlainAtStartup { .. }]));
    assert_eq!(bench.row(0), "Deja");
    assert!(save(&mut bench, "${i0}").unwrap()[0].is_error());
    assert_eq!(
        save(&mut Bench::new("LCD2041", Rom::Japanese, ""), ""),
        None
    );
}
