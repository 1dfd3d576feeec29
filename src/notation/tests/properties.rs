//! What holds for any bytes, and for any text.

use proptest::prelude::*;
use proptest::sample::Index;

use super::cases::all_cases;
use crate::notation::error::Reason;
use crate::notation::{parse_bytes, parse_glyphs, write_hex, write_slashes};
use crate::protocol::tests::for_all;

pub(super) fn any_bytes() -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec(
        prop_oneof![any::<u8>(), Just(0x0B), Just(0xB0), 0..10_u8],
        0..9,
    )
}

#[test]
fn what_we_write_reads_back() {
    for_all(500, any_bytes(), |bytes| {
        assert_eq!(
            parse_bytes(&write_hex(bytes.chunks(2))).as_ref(),
            Ok(&bytes)
        );
        assert_eq!(parse_bytes(&write_slashes(&bytes)), Ok(bytes));
    });
}

#[test]
fn no_splice_of_two_pastes_panics_or_points_outside_the_text() {
    let cases = all_cases();
    let glue = "[/*#\"'“\\\\x=;{}\\[\\](),$%&0-9A-F. \n\ré]{0,3}";
    for_all(
        3000,
        (any::<[Index; 4]>(), glue),
        |([first, second, end, start], glue)| {
            let (first, second) = (first.get(&cases).text, second.get(&cases).text);
            let head = first.chars().take(end.index(first.len() + 1));
            let text: String = head
                .chain(glue.chars())
                .chain(second.chars().skip(start.index(second.len() + 1)))
                .collect();
            if let Err(error) = parse_bytes(&text) {
                assert!(
                    error.line <= text.split(['\n', '\r']).count()
                        && error.column <= text.len() + 1
                );
            }
            assert_ne!(parse_glyphs(&text), Ok(Vec::new()));
        },
    );
}

#[test]
fn a_short_text_cannot_take_the_stack_or_the_memory() {
    let nested = format!("x = {}", "[".repeat(100_000));
    assert_eq!(parse_bytes(&nested).unwrap_err().reason, Reason::TooDeep);
    let doubled = format!("x = b'ab'\n{}", "x = x + x\n".repeat(60));
    assert_eq!(
        parse_bytes(&doubled).unwrap_err().reason,
        Reason::UnfoldsTooFar
    );
    let huge = "byte x[4000000000] = {1}; Serial.write(x, sizeof x);";
    assert_eq!(parse_bytes(huge).unwrap_err().reason, Reason::UnfoldsTooFar);
}
