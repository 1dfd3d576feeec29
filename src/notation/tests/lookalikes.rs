//! Pastes that look like something else.

use crate::notation::{parse_bytes, parse_glyphs};

const ARROW: [u8; 8] = [4, 14, 21, 4, 4, 4, 4, 0];

fn refusal(text: &str) -> String {
    parse_bytes(text).expect_err(text).to_string()
}

fn glyphs(text: &str) -> Vec<[u8; 8]> {
    let found = parse_glyphs(text).expect(text);
    found.iter().map(|found| found.glyph.rows()).collect()
}

/// The arrow, with a cell for each dot.
fn grid(separator: &str, unlit: &str) -> Vec<String> {
    let cell = |row: u8, bit: u8| if row >> bit & 1 == 1 { "1" } else { unlit };
    let line = |row| [4, 3, 2, 1, 0].map(|bit| cell(row, bit)).join(separator);
    ARROW.map(line).to_vec()
}

#[test]
fn od_with_no_offsets_is_refused_until_its_radix_is_named() {
    for (radix, dump) in [
        ("Hex", " 48 69 20 34 32\n"),
        ("Hex", " 48 69 20\r\n 34 32\r\n"),
        ("Hex", "48 69 20\n 34 32"),
        ("Hex", "           48  69  20  34  32      \n\n"),
        ("Hex", "```\n 48 69 20 34 32\n```"),
        ("Oct", " 110 151 040 064 062\n"),
        ("Dec", "  72 105  32  52  50\n"),
        ("Dec", "   72  105   32   52   50\n"),
    ] {
        assert!(refusal(dump).contains("Hex, Dec or Oct"), "{dump}");
        let named = parse_bytes(&format!("{radix}\n{dump}"));
        assert_eq!(named.as_deref(), Ok(&b"Hi 42"[..]), "{dump}");
    }
    assert!(refusal("   A   B   4\n").contains("od -An"));
    for words in [" 58fe 6948\n", " 000110 000151\n", " 694858fe\n"] {
        assert!(refusal(words).contains("hexdump -C"), "{words}");
    }
}

#[test]
fn ordinary_lists_are_not_taken_for_od() {
    for list in [
        "254 88",
        " 254 88",
        "254  88",
        "    254\n    88",
        " 254, 88",
        " fe 58\n",
    ] {
        assert_eq!(parse_bytes(list), Ok(vec![254, 88]), "{list}");
    }
    assert_eq!(parse_bytes("72 73\n74 75"), Ok(b"HIJK".to_vec()));
}

#[test]
fn the_rows_of_a_glyph_from_od_need_their_radix_too() {
    let dump = " 10 10 10 11 11 11 11 10\n";
    assert!(parse_glyphs(dump).unwrap_err().to_string().contains("Hex"));
    assert_eq!(
        glyphs(&format!("Hex{dump}")),
        [[16, 16, 16, 17, 17, 17, 17, 16]]
    );
}

#[test]
fn a_length_is_dropped_only_if_it_is_an_arrays() {
    for code in [
        "a = [254, 88]; n = 2",
        "int count = 2; char a[] = {254, 88};",
        "char a[] = \"\\376X\"; int a_size = sizeof(a);",
    ] {
        assert_eq!(parse_bytes(code), Ok(vec![254, 88]), "{code}");
    }
    for code in [
        "a = [254]; n = 88",
        "a = [254, 80]; size = 140",
        "a = [FE, 58]; len = 2",
    ] {
        assert!(refusal(code).contains("meant to be sent"), "{code}");
    }
}

#[test]
fn a_spreadsheets_grid_of_dots_is_one_glyph() {
    for separator in ["\t", ",", ", ", ";", " "] {
        for line_end in ["\n", "\r\n", "\r"] {
            assert_eq!(
                glyphs(&(grid(separator, "0").join(line_end) + line_end)),
                [ARROW]
            );
        }
    }
    assert_eq!(glyphs(&grid("\t", "").join("\n")), [ARROW]);
    let lines = grid(",", "0");
    assert_eq!(glyphs(&lines[..7].join(",\n")), [ARROW]);
    let one = lines.join("\n");
    let side_by_side: Vec<_> = lines.iter().map(|line| format!("{line},{line}")).collect();
    for two in [
        format!("{one}\n{one}"),
        format!("{one}\n\n{one}"),
        side_by_side.join("\n"),
    ] {
        assert_eq!(glyphs(&two), [ARROW; 2]);
    }
}

#[test]
fn dots_in_another_shape_are_never_read_as_rows() {
    let lines = grid(",", "0");
    for dots in [
        lines.join(","),
        lines[..6].join("\n"),
        format!("byte up[] = {{{}}};", lines.join(",\n")),
    ] {
        assert!(parse_glyphs(&dots).is_err(), "{dots}");
    }
    assert_eq!(glyphs("1,1,1,1,1,1,1,0"), [[1, 1, 1, 1, 1, 1, 1, 0]]);
}
