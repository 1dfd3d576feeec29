//! Typing into the fields for numbers.

use super::*;

/// Key by key, since a field may take each start of the text for a number.
fn type_slowly(window: &mut TestWindow, field: &str, text: &str) {
    window.fill(field, &text[..1]);
    for character in text[1..].chars() {
        window.type_text(&character.to_string());
    }
}

#[test]
fn an_i2c_address_is_changed_to_what_was_typed() {
    let mut window = TestWindow::with_script(&script("DevDevil-204", ""), &[]);
    window.click("Identity, baud rate panel");
    type_slowly(&mut window, "I2C address address", "0x52");
    window.click("Change: I2C address").see("I2C address 0x52");
}

#[test]
fn a_field_takes_the_number_that_was_typed_or_keeps_its_own() {
    type TypedAndKept<'a> = &'a [(&'a str, &'a str)];
    let cases: [(&str, &str, TypedAndKept); 3] = [
        (
            "I2cAddress(0x00)",
            "Address",
            &[
                ("x", "0x00"),
                ("0x52", "0x52"),
                ("5a", "0x5A"),
                ("0x5G", "0x5A"),
                ("0x152", "0x5A"),
            ],
        ),
        (
            "Contrast(300)",
            "Level",
            &[
                ("1o", "300"),
                ("0x8C", "140"),
                ("256", "140"),
                ("1.5", "140"),
                ("-1", "140"),
                ("1e2", "140"),
                ("nan", "140"),
                ("7", "7"),
            ],
        ),
        (
            "Wait(ms: 500)",
            "Time",
            &[("2s", "500 ms"), ("1,000", "500 ms"), ("20 ms", "20 ms")],
        ),
    ];
    for (step, field, typings) in cases {
        let mut window = TestWindow::with_script(&script("DevDevil-204", step), &[]);
        window.click("1 *");
        for (text, value) in typings {
            type_slowly(&mut window, field, text);
            let shown = window.key(Key::Enter).frames(3).steps().remove(0);
            assert!(shown.ends_with(&format!(" {value}")), "{text}: {shown}");
        }
    }
}
