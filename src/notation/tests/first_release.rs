//! What the first release read, and so what saved `Raw` steps may hold.

use proptest::prelude::*;

use super::properties::any_bytes;
use crate::base::hex;
use crate::notation::parse_bytes;
use crate::protocol::tests::for_all;

#[test]
fn its_documented_forms_keep_their_meaning_for_any_bytes() {
    let names = prop::sample::select(vec![
        "clear", "a", "face", "dim", "output", "write", "next", "end", "hex",
    ]);
    for_all(300, (any_bytes(), names), |(rest, name)| {
        let bytes = [&[0xFE], &rest[..]].concat();
        let each =
            |spell: fn(&u8) -> String, gap| bytes.iter().map(spell).collect::<Vec<_>>().join(gap);
        for written in [
            each(|byte| format!("/{byte}/"), ""),
            format!("/{}/", each(u8::to_string, "/")),
            each(|byte| format!("{byte:03}"), "\n"),
            each(|byte| format!("{byte:02x}"), " "),
            each(|byte| format!("{byte:02x}"), ""),
            each(|byte| format!("{byte:02X}h"), " "),
            each(|byte| format!("chr$({byte})"), ";"),
            format!(
                "uint8_t {name}[] = {{{}}};",
                each(|byte| format!("{byte:#04X}"), ", ")
            ),
            format!(
                "char {name}[] = \"{}\";",
                each(|byte| format!("\\{byte:03o}"), "")
            ),
            format!("{name} = b'{}'  # 12", bytes.escape_ascii()),
        ] {
            assert_eq!(parse_bytes(&written).as_ref(), Ok(&bytes), "{written}");
        }
    });
}

/// The bytes are those that the first release's program exports.
#[test]
fn its_other_forms_are_read_alike_where_they_have_one_meaning() {
    for (written, bytes) in [
        ("254/88", "FE 58"),
        ("254 / 88", "FE 58"),
        ("FE/58", "FE 58"),
        ("/254", "FE"),
        ("254/88 254/72", "FE 58 FE 48"),
        ("{/254/ /88/}", "FE 58"),
        ("254 71 [1] [2]", "FE 47 01 02"),
        ("254 71 (1,2)", "FE 47 01 02"),
        ("FE 47 [0A] [02]", "FE 47 0A 02"),
        ("0xFE 0x47 [0x01] [0x02]", "FE 47 01 02"),
        ("254 80 (140)", "FE 50 8C"),
        (
            "254 78 0 [4 14 21 4 4 4 4 0]",
            "FE 4E 00 04 0E 15 04 04 04 04 00",
        ),
        ("[254, 88] 72", "FE 58 48"),
        ("254+88", "FE 58"),
        ("254 + \"X\"", "FE 58"),
        ("{254;88}", "FE 58"),
        ("{fe, 58}", "FE 58"),
        ("{254, 088, 012}", "FE 58 0C"),
        ("bytes(254, 88)", "FE 58"),
        ("a[2] = {254, 88}", "FE 58"),
        ("a[] = {254, 88};", "FE 58"),
        ("00FE58 01", "00 FE 58 01"),
    ] {
        let read = parse_bytes(written).map(|bytes| hex(&bytes));
        assert_eq!(read.as_deref(), Ok(bytes), "{written}");
    }
}

#[test]
fn what_it_may_have_misread_is_refused_with_the_cause_and_the_remedy() {
    for (written, words) in [
        (
            "{012}",
            "012 could be octal or decimal. Write 0x0A if it is octal, or 0x0C if it is decimal.",
        ),
        (
            "0b11",
            "0b11 could be binary or hex. Write 0b00000011 if it is binary, or 0x0B 0x11 if it is hex.",
        ),
        (
            "254 00001000",
            "could be binary or decimal. Write 0b00001000 if it is binary.",
        ),
        (
            "000102",
            "If it is hex, as from xxd -p, put the word Hex before the bytes.",
        ),
        ("254 80 255/2", "may be arithmetic or a remark here"),
        (
            "254 88 (1)",
            "may be a remark or a placeholder. Write them all alike.",
        ),
        ("[FE, A]", "\"A\" may be a name or a placeholder."),
        ("254, 88]", "This bracket closes nothing."),
    ] {
        let message = parse_bytes(written).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}
