mod firmware;
mod knowledge;

use std::time::Duration;

use super::*;
use crate::protocol::tests::{any_device, any_stream, device, for_all};
use crate::protocol::{Colour, Lock};

/// A cleared display that has been sent these bytes.
fn after(model: &str, bytes: &[u8]) -> Emulator {
    let mut display = Emulator::new(device(model));
    display.feed(b"\xFE\x58");
    display.feed(bytes);
    display
}

fn rows(display: &Emulator) -> Vec<String> {
    display
        .text()
        .iter()
        .map(|row| row.trim_end().to_owned())
        .collect()
}

fn lit(display: &Emulator) -> usize {
    display.dots().concat().matches('#').count()
}

#[test]
fn any_bytes_do_the_same_wherever_they_are_cut() {
    for_all(
        400,
        (any_device(), any_stream(), 1..9_usize),
        |(device, bytes, cut)| {
            let (mut whole, mut pieces, mut unknown) = (
                Emulator::new(device),
                Emulator::new(device),
                Emulator::unknown(device),
            );
            whole.feed(&bytes);
            unknown.feed(&bytes);
            bytes.chunks(cut).for_each(|chunk| pieces.feed(chunk));
            assert_eq!(
                (&whole.screen, &whole.permanent, whole.dots()),
                (&pieces.screen, &pieces.permanent, pieces.dots())
            );
            assert_eq!(whole.take_replies(), pieces.take_replies());
            whole.power_cycle();
            assert!(
                !Look::new(&whole, Colour::default_for(device.model.display_type))
                    .face(Blink::On)
                    .patches(2)
                    .is_empty()
            );
        },
    );
}

#[test]
fn the_last_cell_scrolls_at_once_or_returns_to_the_top() {
    assert_eq!(
        rows(&after("LK082-12", b"aaaaaaaabbbbbbbb")),
        ["bbbbbbbb", ""]
    );
    assert_eq!(
        rows(&after("LK082-12", b"\xFE\x52aaaaaaaabbbbbbbbc")),
        ["caaaaaaa", "bbbbbbbb"]
    );
}

#[test]
fn with_wrap_off_text_is_lost_or_follows_the_controllers_memory() {
    let text = [&b"\xFE\x44"[..], &[b'a'; 40], b"bb"].concat();
    assert_eq!(rows(&after("XBoard-LCD-8x2", &text)), ["aaaaaaaa", ""]);
    assert_eq!(rows(&after("LCD0821", &text)), ["aaaaaaaa", "bb"]);
}

#[test]
fn the_cursor_goes_round_the_row_ends() {
    let right_of_row_one = b"\xFE\x44\xFE\x47\x14\x01\xFE\x4Dx";
    assert_eq!(rows(&after("LCD2041", right_of_row_one)), ["", "x", "", ""]);
    assert_eq!(
        rows(&after("MOS-AL-204", right_of_row_one)),
        ["", "", "x", ""]
    );
    assert_eq!(rows(&after("LCD0821", b"\xFE\x4Cx")), ["", "       x"]);
}

#[test]
fn control_characters_and_unknown_opcodes() {
    assert_eq!(
        rows(&after("LK082-12", b"zz\x0Cabc\x08\nde\rf")),
        ["ab", "fe"]
    );
    assert_eq!(
        rows(&after("Adafruit-16x2", b"abcd\xFE\x48x\n\ry\x0Cz")),
        ["x", "y z"]
    );
    assert_eq!(rows(&after("LCD0821", b"\xFE\x93A\x85B")), ["A B", ""]);
}

#[test]
fn bars_light_as_many_dots_as_they_are_long_until_their_glyphs_are_replaced() {
    for direction in [0, 1] {
        let display = after("LCD2041", &[0xFE, 0x68, 0xFE, 0x7C, 10, 2, direction, 43]);
        let row = &display.dots()[8];
        assert_eq!(
            (row.find('#'), row.matches('#').count()),
            (Some(if direction == 0 { 45 } else { 7 }), 43)
        );
    }
    assert_eq!(lit(&after("LCD2041", b"\xFE\x76\xFE\x3D\x01\x0C")), 5 * 12);
    assert_eq!(lit(&after("LCD2041", b"\xFE\x73\xFE\x3D\x01\x0C")), 2 * 12);
    assert_eq!(
        lit(&after(
            "LCD2041",
            b"\xFE\x76\xFE\x3D\x01\x0C\xFE\x3D\x01\x00"
        )),
        0
    );
    assert_ne!(
        lit(&after(
            "DevDevil-204",
            b"\xFE\x68\xFE\x7C\x01\x01\x00\x0A\xFE\x6D"
        )),
        80
    );
}

#[test]
fn big_digits_all_differ_and_a_large_one_leaves_the_cursor_at_its_bottom_right() {
    for start in [&b"\xFE\x6D\xFE\x6F\x01\x02"[..], b"\xFE\x6E\xFE\x23\x02"] {
        let shapes: std::collections::HashSet<_> = (0..10)
            .map(|digit| after("DevDevil-204", &[start, &[digit]].concat()).dots())
            .collect();
        assert_eq!(shapes.len(), 10);
    }
    assert_eq!(
        after("LCD2041", b"\xFE\x23\x02\x08").screen.cursor,
        Position { column: 3, row: 3 }
    );
    let lower_half_only = after("MOS-AL-202A", b"\xFE\x6D\xFE\x6F\x00\x01\x08");
    assert_eq!(rows(&lower_half_only), ["\u{3}", ""]);
}

#[test]
fn remember_saves_settings_and_outlasts_power_only_on_m_and_x() {
    for (model, still_on, writes) in [("DevDevil-204", false, 2), ("MOS-AL-202A", true, 3)] {
        let mut display = after(model, b"\xFE\x99\x10\xFE\x93\x01\xFE\x50\x8C\xFE\x57\x02");
        display.power_cycle();
        let settings = &display.settings;
        assert_eq!(
            (
                settings.contrast.value,
                settings.brightness.value,
                settings.outputs[1].value
            ),
            (140, 255, true)
        );
        assert_eq!(
            (settings.remember.value, display.memory_writes),
            (still_on, writes),
            "{model}"
        );
    }
}

#[test]
fn banks_and_start_up_states_show_only_when_they_are_loaded() {
    let mut display = after(
        "MOS-AL-204",
        b"\xFE\xC2\x01\x1F\0\0\0\0\0\0\0\xFE\xC1\x03\x01\x01\0\0\0\0\0\0\0\xFE\xC3\x02\x01\x01",
    );
    assert_eq!(
        (lit(&display), display.settings.outputs[1].value),
        (0, false)
    );
    display.feed(b"\xFE\x6D");
    assert_eq!(lit(&display), 1);
    display.power_cycle();
    display.feed(b"\xFE\x58\x01");
    assert_eq!(
        (lit(&display), display.settings.outputs[1].value),
        (5, true)
    );
}

#[test]
fn each_lock_holds_what_it_should() {
    let locked = |bits: u8, bytes: &[u8]| {
        after(
            "LK082-12",
            &[&[0xFE, 0xCA, 0xF5, 0xA0, bits], bytes].concat(),
        )
    };
    assert_eq!(locked(0x10, b"\xFE\x50\x10").settings.contrast.value, 128);
    assert_eq!(locked(0x08, b"\xFE\x39\x67").permanent.baud.value, 19200);
    assert_eq!(rows(&locked(0x80, b"Hi")), ["", ""]);
    let mut display = locked(0x40, b"\xFE\x50A\xFE\x37\xFE\xCA\xF5\xA0\x00\xFE\x36");
    assert_eq!(
        (rows(&display), display.take_replies()),
        (vec!["A".to_owned(), String::new()], vec![0x57])
    );
    for (opcode, lasts) in [(0xCA, false), (0xCB, true)] {
        let mut display = after("LK082-12", &[0xFE, opcode, 0xF5, 0xA0, 0x10]);
        display.power_cycle();
        assert_eq!(display.is_locked(Lock::Settings), lasts);
    }
}

#[test]
fn queries_are_answered_and_a_serial_number_is_set_once() {
    assert_eq!(
        after(
            "MOS-AL-202A",
            b"\xFE\x37\xFE\x35\xFE\x34\x12\x34\xFE\x34\0\0\xFE\x35"
        )
        .take_replies(),
        b"\x3F\xFF\xFF\x12\x34"
    );
    assert_eq!(
        after("LK204-25-old", b"\xFE\x34\x12\x34").take_replies(),
        b"\x12\x34"
    );
    assert_eq!(
        after("DevDevil-204", b"\xFE\x34unit 7          \xFE\x35").take_replies(),
        b"unit 7          "
    );
    assert_eq!(
        after("DevDevil-204", b"\xFE\xA0\x00\xFE\x37").take_replies(),
        b""
    );
}

#[test]
fn keys_are_sent_at_once_or_held_for_polling() {
    let mut display = after("DevDevil-204", b"\xFE\x7E\x01");
    display.tap_key(1);
    assert_eq!(display.take_replies(), b"Bb");
    display.feed(b"\xFE\x60\xFE\x4F");
    (0..12).for_each(|key| display.tap_key(key));
    display.feed(&b"\xFE\x26".repeat(11));
    assert_eq!(
        display.take_replies(),
        b"\xC1\xC2\xC3\xC4\xC5\xC6\xC7\xC8\xC9J\0"
    );
}

#[test]
fn a_probe_reads_85_degrees_until_its_first_conversion() {
    let read = b"\xFE\xC8\x01\x01\x10\x10\xCC\xBE";
    let mut display = after("DevDevil-204", read);
    assert_eq!(display.take_replies(), b"\x23\x2A\x04\x31\x00\x50\x05\x00");
    display.feed(&[&b"\xFE\xC8\x01\x01\x10\x00\xCC\x44"[..], read].concat());
    assert!(display.take_replies().ends_with(b"\x58\x01\x00"));
}

#[test]
fn a_timed_backlight_goes_off_and_a_vfd_shows_seven_rows() {
    let mut display = after("DevDevil-204-VFD", b"\xFE\x42\x02\xFF");
    assert_eq!(lit(&display), 35);
    assert!(!display.elapse(Duration::from_secs(119)));
    assert!(display.elapse(Duration::from_secs(1)) && display.settings.backlight.value.is_none());
}

#[test]
fn of_a_real_display_only_what_has_been_set_is_known() {
    let mut display = Emulator::unknown(device("DevDevil-204"));
    let known = |display: &Emulator| {
        display
            .screen
            .cells()
            .iter()
            .filter(|cell| cell.trust == Trust::Known)
            .count()
    };
    display.feed(b"anywhere\xFE\x57\x02");
    assert_eq!(
        (known(&display), display.settings.contrast.known()),
        (0, None)
    );
    assert_eq!(
        (
            display.settings.outputs[0].known(),
            display.settings.outputs[1].known()
        ),
        (None, Some(true))
    );
    display.feed(b"\xFE\x48Hi");
    assert_eq!(known(&display), 2);
    display.feed(b"\xFE\x47\x14\x04!");
    assert_eq!(known(&display), 0, "it may have scrolled");
}

#[test]
fn each_cell_knows_its_byte_through_scrolling_bars_and_digits() {
    let origins = |model: &str, bytes: &[u8]| {
        let mut display = Emulator::new(device(model));
        display.feed(bytes);
        display.screen.origins().to_vec()
    };
    assert_eq!(origins("DevDevil-204", b"")[0], None);
    assert_eq!(
        origins("DevDevil-204", b"old\xFEXHi")[..3],
        [Some(5), Some(6), None]
    );
    let scrolled = origins("DevDevil-202", &[b'x'; 41]);
    assert_eq!(
        [scrolled[0], scrolled[19], scrolled[20], scrolled[21]],
        [Some(20), Some(39), Some(40), None]
    );
    let bar = origins("DevDevil-204", b"\xFEh\xFE\x7C\x02\x01\x00\x07");
    assert_eq!(bar[..3], [None, Some(2), Some(2)]);
    let digit = origins("DevDevil-204", b"\xFEn\xFE\x23\x01\x08");
    assert_eq!([digit[0], digit[62], digit[63]], [Some(2), Some(2), None]);
}
