use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use super::bench::Bench;
use crate::layout::*;
use crate::protocol::{Device, Glyph, Model, Rom};

#[rustfmt::skip]
const LATIN_ALPHABETS: [&str; 20] = [
    "ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîșț", "çğıöşüâîû", "àâæçéèêëîïôœùûüÿ",
    "äöüß", "áéíñóúü", "áàâãçéêíóôõú", "åäöæøé", "áðéíóúýþæö", "āčēģīķļņšūž", "ąčęėįšųūž", "čćđšž", "ċġħż",
    "ĉĝĥĵŝŭ", "äöõüšž", "àèéíïòóúüçŀ", VIETNAMESE_WITH_ONE_MARK,
];
const OTHER_ALPHABETS: [&str; 6] = [
    "αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐΰ",
    "абвгдеёжзийклмнопрстуфхцчшщъыьэюя",
    "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя",
    "абвгдеёжзійклмнопрстуўфхцчшыьэюя",
    "абвгдђежзијклљмнњопрстћуфхцчџш",
    "абвгдѓеѐжзѕиѝјклљмнњопрстќуфхцчџш",
];
const VIETNAMESE_WITH_ONE_MARK: &str = "ăâđêôơưàảãáạèẻẽéẹìỉĩíịòỏõóọùủũúụỳỷỹýỵ";

fn devices() -> impl Iterator<Item = Device> {
    let models = ["LK204-25", "VK204-25"].map(|name| Model::find(name).unwrap());
    Rom::ALL
        .into_iter()
        .flat_map(move |rom| models.map(|model| Device::new(model, rom)))
}

fn dots(tile: Tile, rom: Rom) -> Glyph {
    match tile.claim() {
        Some((dots, _)) => dots,
        None => rom.dots(tile.fallback()),
    }
}

#[test]
fn every_promised_character_can_be_shown_on_every_rom() {
    let alphabets = OTHER_ALPHABETS.concat() + &LATIN_ALPHABETS.concat();
    let promised = String::from_iter((' '..='~').chain('\u{A0}'..='\u{17F}'))
        + &alphabets
        + &alphabets.replace(['ΐ', 'ΰ'], "").to_uppercase()
        + "€±²³₂‰≤≥↑↓✓►◄▲▼▁▂▃▄▅▆▇"
        + &String::from_iter(crate::layout::letters::all());
    for device in devices() {
        for character in promised.chars() {
            let cells = tiles(&character.to_string(), &device);
            assert!(matches!(cells[..], [Ok(_)]), "{character} on {device:?}");
        }
    }
}

#[test]
fn the_letters_of_one_language_and_case_differ_on_seven_rows() {
    let latin = LATIN_ALPHABETS.map(|accented| String::from_iter('a'..='z') + accented);
    let lower = latin.into_iter().chain(OTHER_ALPHABETS.map(str::to_owned));
    let upper = |lower: &str| lower.replace(['ß', 'ς', 'ΐ', 'ΰ', 'ı'], "").to_uppercase();
    for alphabet in lower.flat_map(|lower| [upper(&lower), lower]) {
        for rom in Rom::ALL {
            let device = Device::new(Model::find("VK204-25").unwrap(), rom);
            let mut seen = HashMap::new();
            for letter in alphabet.chars() {
                let tile = Tile::of(letter, &device).unwrap();
                let rows = dots(tile, rom).rows()[..7].to_vec();
                // Some letters of the other two ROMs need their eighth row, and go out as they are.
                if let Some((other, its_tile)) = seen.insert(rows, (letter, tile)) {
                    let both_in_rom = tile.claim().is_none() && its_tile.claim().is_none();
                    assert!(
                        rom != Rom::Japanese && both_in_rom,
                        "{letter} is like {other} on the {rom:?} ROM"
                    );
                }
            }
        }
    }
}

#[test]
fn a_drawn_letter_stands_on_the_line_of_the_roms_own() {
    let lowest_row = |tile, rom| dots(tile, rom).rows().iter().rposition(|&row| row != 0);
    for rom in Rom::ALL {
        let device = Device::new(Model::find("LK204-25").unwrap(), rom);
        for letter in "żČłЄλ".chars() {
            let tile = Tile::of(letter, &device).unwrap();
            assert_eq!(lowest_row(tile, rom), lowest_row(Tile::Code(b'x'), rom));
        }
    }
}

#[test]
fn a_look_alike_costs_no_slot() {
    let mut bench = Bench::with("");
    let painted = bench.print("“САХАР” – ‘ΤΟ’");
    assert_eq!(painted.bytes, b"\"CAXAP\" - 'TO'");
}

#[test]
fn all_that_cannot_be_drawn_is_named_in_one_error() {
    let faults = Bench::with("").check(&["日本", "日 語"]);
    let (characters, rom) = (vec!['日', '本', '語'], Rom::Japanese);
    assert_eq!(faults, [Fault::Undrawable { characters, rom }]);
    let faults = Bench::new("LK204-25", Rom::European, "").check(&["カ"]);
    assert!(faults[0].to_string().contains("choose the Japanese ROM"));
    assert_eq!(Bench::with("").print("ガ").bytes, [0xB6, 0xDE]);
}

#[test]
fn every_vietnamese_letter_falls_back_to_its_bare_vowel() {
    for device in devices() {
        for letter in ('Ạ'..='ỹ').chain("ƠơƯư".chars()) {
            let tile = Tile::of(letter, &device).unwrap();
            let bare = letter.nfd().next().unwrap();
            assert!(
                tile.is_code() || tile.fallback() == bare as u8,
                "{letter} on {device:?}"
            );
        }
    }
}

#[test]
fn a_vietnamese_letter_with_two_marks_loses_its_tone() {
    let mut bench = Bench::with("");
    assert_eq!(bench.show(&["Nhiệt độ nước, lạnh"]).faults, []);
    assert_eq!(bench.row(0), "Nhiêt đô nươc, lạnh");
}

#[test]
fn the_european_rom_has_its_own_triangles() {
    let mut bench = Bench::new("LK204-25", Rom::European, "");
    assert_eq!(bench.print("►◄▲▼").bytes, [0x10, 0x11, 0x1E, 0x1F]);
}

#[test]
fn bar_signs_grow_from_the_lowest_row_and_are_not_read_back_as_letters() {
    for (model, rows) in [("LK204-25", 8), ("VK204-25", 7)] {
        for rom in Rom::ALL {
            let mut bench = Bench::new(model, rom, "");
            for (height, sign) in (1..).zip('▁'..='▇') {
                let mut lit = [0; 8];
                lit[rows - height..rows].fill(31);
                let tile = Tile::of(sign, bench.display.device()).unwrap();
                assert_eq!(dots(tile, rom).rows(), lit, "{sign} on {model}, {rom:?}");
            }
            let bytes = bench.show(&["▁▂▃▄▅▆▇"]).bytes;
            assert_eq!(bench.defined(&bytes).len(), 7);
            assert_eq!(letters_in_slots(&bench.display), [None; 8]);
        }
    }
}

#[test]
fn a_compatibility_form_shows_as_what_it_stands_for() {
    let bytes = |text| Bench::with("").print(text).bytes;
    assert_eq!(bytes("２０℃ ６８℉"), b"20\xDFC 68\xDFF");
    assert_eq!(bytes("oﬃce™ Ａ！"), b"officeTM A!");
    assert_eq!(bytes("㌐"), [0xB7, 0xDE, 0xB6, 0xDE]);
    // What the table has stays in one cell, and a part may be a drawn letter.
    assert_eq!(tiles("…", Bench::with("").display.device()).len(), 1);
    let mut bench = Bench::with("");
    bench.show(&["№½ ㎡ ǆ"]);
    assert_eq!(bench.row(0), "№½ m2 dž");
}

#[test]
fn a_compatibility_form_that_would_lose_a_part_or_its_meaning_is_an_error() {
    let (characters, rom) = (vec!['㈱', '⅓', '⁴'], Rom::Japanese);
    let faults = Bench::with("").check(&["㈱ 1⅓ 10⁴"]);
    assert_eq!(faults, [Fault::Undrawable { characters, rom }]);
}

#[test]
fn a_small_letter_with_a_capital_in_the_rom_gets_its_slot_last() {
    let mut bench = Bench::with("");
    let rows = ["втκή ż ия", "${i0}${i1}${i2}${i3}"];
    let lost = [Fault::LosesAccents {
        letters: vec!['т', 'κ', 'ή'],
        free: 8,
    }];
    assert_eq!(bench.check(&rows), lost);
    assert_eq!(bench.show(&rows).faults, lost);
    assert_eq!(bench.row(0), "вTKH ż ия");
    assert!(!lost[0].is_error());
}

#[test]
fn only_a_greek_or_cyrillic_letter_with_no_plain_form_falls_back_to_its_capital() {
    let shown = |letters: &str, rom| -> String {
        let device = Device::new(Model::find("LK204-25").unwrap(), rom);
        let fallback = |letter| rom.character(Tile::of(letter, &device).unwrap().fallback());
        letters.chars().map(fallback).collect()
    };
    assert_eq!(shown("жйяςёæљ", Rom::European), "ЖЙЯΣëæ?");
    assert_eq!(shown("жнёæĸ", Rom::Japanese), "?He??");
    // The micro sign is no letter, and mega would be the wrong unit.
    assert_eq!(shown("µγ", Rom::Cyrillic), "?Г");
}
