use std::collections::HashMap;

use super::bench::Bench;
use crate::layout::*;
use crate::protocol::{Device, Glyph, Model, Rom};

#[rustfmt::skip]
const LATIN_ALPHABETS: [&str; 19] = [
    "ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîșț", "çğıöşüâîû", "àâæçéèêëîïôœùûüÿ",
    "äöüß", "áéíñóúü", "áàâãçéêíóôõú", "åäöæøé", "áðéíóúýþæö", "āčēģīķļņšūž", "ąčęėįšųūž", "čćđšž", "ċġħż",
    "ĉĝĥĵŝŭ", "äöõüšž", "àèéíïòóúüçŀ",
];
const OTHER_ALPHABETS: [&str; 3] = [
    "αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐΰ",
    "абвгдеёжзийклмнопрстуфхцчшщъыьэюя",
    "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя",
];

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
        + "€±²³₂‰≤≥↑↓✓"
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
