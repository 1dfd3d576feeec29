//! The Languages panel, and fields inside fields.

use eframe::egui::Event;

use super::*;

#[test]
fn words_are_translated_typed_pasted_and_sent_through_a_file() {
    let mut window = TestWindow::open(&[]);
    window
        .click("Screens panel")
        .click_cell(0, 0)
        .type_text("Heat       25 Air");
    window
        .make_field(0, [11, 12], "bean")
        .click_cell(0, 1)
        .type_text("Slow fan");
    window.clicks(&[
        "Translate all",
        "Languages panel",
        "Add a language",
        "Deutsch",
    ]);
    for words in ["Heizung", "Luft", "Lüfter"] {
        window.frames(2).type_text(words).key(Key::Enter);
    }
    window.shows("Heizung    25 Luft|Lüfter||");

    window
        .clicks(&["Add a language", "Polski"])
        .see("heat in pl: The text \"heat\" has no translation");
    window
        .event(Event::Paste(
            "Grzanie pieca\r\nWiatr\r\nWentylator\r\n".into(),
        ))
        .see("heat in pl: It is 3 cells too long.");
    window
        .fill("heat in pl", "Żar")
        .shows("Żar        25 Wiatr|Wentylator||");
    window
        .clicks(&["Language: Polski", "English"])
        .shows("Heat       25 Air|Slow fan||");

    let table = window.path("texts.csv");
    window
        .click("Export the texts")
        .enter_path(&table)
        .until("it was saved", |_| table.exists());
    let written = std::fs::read_to_string(&table).unwrap();
    assert!(
        written.contains("\nheat,Heat,Heizung,Żar,10\n"),
        "{written}"
    );
    std::fs::write(&table, written.replace(',', ";").replace("Slow fan", "Fan")).unwrap();
    window
        .click("Import the texts")
        .enter_path(&table)
        .shows("Heat       25 Air|Fan||");
    window
        .keys(Modifiers::COMMAND, &[Key::Z])
        .shows("Heat       25 Air|Slow fan||");
    window.click("Remove heat").see("is still used");
}

#[test]
fn a_field_is_put_inside_a_choice_and_translated_with_it() {
    let mut window = TestWindow::open(&[]);
    window
        .click("Screens panel")
        .make_field(0, [0, 4], "state")
        .click("Kind: Choice");
    window
        .fill("Text 0", "Ends in ")
        .clicks(&["Add to text 0*", "New field inside", "Kind: Time"]);
    window
        .enter("Name of the field", "left")
        .enter("Value of left", "75")
        .shows("Ends in 01:15|||");
    window.clicks(&[
        "Edit the field state",
        "Add to text 0*",
        "Translate this text",
    ]);
    let screen = window.copied_screen();
    for part in [
        r#""ends_in":{"en":"Endsin${left}"}"#,
        r#""left":Time(width:5)"#,
        r#"texts:["${ends_in}","Yes"]"#,
    ] {
        assert!(screen.contains(part), "{part} in {screen}");
    }
}
