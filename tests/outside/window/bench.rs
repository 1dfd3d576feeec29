//! The window against displays on pseudo-terminals.

use super::*;
use crate::support::terminal::Terminal;

const GREETING: &[u8] = b"\xFE\x37\xFE\x37\xFE\x36\xFE\x36";

fn connected(terminal: &Terminal, model: &str, steps: &str) -> TestWindow {
    TestWindow::with_script(&script(model, steps), &["--port", &terminal.name])
}

/// What has been sent since the queries of connecting.
fn sent(terminal: &Terminal) -> Vec<u8> {
    let bytes = terminal.so_far();
    let queries = bytes
        .chunks(2)
        .take_while(|pair| matches!(pair, [0xFE, 0x35..=0x37]))
        .count();
    bytes[2 * queries..].to_vec()
}

#[test]
fn the_whole_job_from_connecting_to_replaying_tomorrow() {
    let today = Terminal::display("DevDevil-204");
    let mut window = TestWindow::open(&[]);
    window.shows("|   Matrix Orbital|    DevDevil-204|");
    window
        .click("Port: Virtual display")
        .enter("Port name", &today.name)
        .click("Connect")
        .see("Answering, v5.7");
    assert!(
        today.received().starts_with(GREETING) && sent(&today).is_empty(),
        "connecting sends queries and nothing else"
    );
    window.see("Output 2 is unknown").see("Remember is unknown");

    window
        .clicks(&["Record", "Clear"])
        .enter("Text to send", "Pump 41°")
        .click("Contrast, light panel");
    let slide = [0.2, 0.5, 0.8, 1.0].map(|share| window.point("Contrast", share, 0.5));
    window
        .drag(&slide)
        .clicks(&["Outputs (GPO) panel", "Output 2: On", "Characters panel"])
        .paint_row(0.0);
    window.clicks(&[
        "Remember and lock panel",
        "Remember: On",
        "Remember: Off",
        "Lock until power-off",
        "Send",
        "Record",
    ]);
    window
        .shows("Pump 41°₀|||")
        .see("Output 2 is on")
        .see("Lock is settings");

    let glyph = b"\xFE\x4E\x00\x1F\0\0\0\0\0\0\0";
    let last = [
        &glyph[..],
        b"\xFE\x93\x01\xFE\x93\x00\xFE\x37\xFE\xCA\xF5\xA0\x10",
    ]
    .concat();
    window.until("it was all sent", |_| sent(&today).ends_with(&last));
    assert!(sent(&today).starts_with(b"\xFE\x58Pump 41\xDF\xFE\x50"));
    let path = window.path("pump.ron");
    window.click("Save").enter_path(&path).see("Saved ");
    let folder = window.close();

    let tomorrow = Terminal::display("DevDevil-204");
    let mut window = TestWindow::open_in(folder, &[]);
    window
        .see("Not connected")
        .click("Port: *")
        .enter("Port name", &tomorrow.name)
        .click("Connect");
    window
        .see("Answering")
        .see("pump.ron")
        .click("Run")
        .see("Older firmware keeps this lock")
        .click("Run them")
        .see("with no setting between")
        .shows("Pump 41°₀|||");
    tomorrow.received();
    // The drag and the stroke are one step each.
    assert_eq!(
        sent(&tomorrow),
        [
            &b"\xFE\x58Pump 41\xDF\xFE\x50\xFF\xFE\x57\x02\xFE\x47\x09\x01\x00"[..],
            &last
        ]
        .concat()
    );
    assert_eq!(tomorrow.shows("DevDevil-204")[0], "Pump 41°\0");
}

#[test]
fn a_listen_only_display_is_tuned_and_its_contrast_saved() {
    let terminal = Terminal::silent();
    let mut window = TestWindow::open(&["--port", &terminal.name, "--model", "MOS-AL-202A"]);
    window
        .see("Port open, no answer")
        .click("Contrast, light panel")
        .see("Remember may be on");
    let slide = [0.2, 0.5, 0.8].map(|share| window.point("Contrast", share, 0.5));
    window.hold(&slide).frames(5);
    terminal.received();
    assert_eq!(
        sent(&terminal),
        b"",
        "while Remember may be on, a slider sends on release"
    );
    window
        .let_go(slide[2])
        .until("one value was sent", |_| sent(&terminal).len() == 3);
    assert_eq!(
        sent(&terminal)[2] % 8,
        0,
        "in steps that the hardware resolves"
    );

    window
        .clicks(&["Recover panel", "Sweep the contrast"])
        .until("the sweep began", |_| {
            sent(&terminal)
                .windows(6)
                .any(|bytes| bytes == b"\xFE\x50\x00\xFE\x50\x08")
        })
        .click("It is readable now")
        .see("The contrast stays")
        .click("Contrast, light panel");
    window
        .enter("Contrast value", "144")
        .click("Contrast: B 144")
        .enter("Contrast value", "96")
        .click("Contrast: A 144");
    window
        .click("Save contrast")
        .see("Sent to memory: 144")
        .until("it was saved", |_| {
            sent(&terminal).ends_with(b"\xFE\x50\x60\xFE\x50\x90\xFE\x37\xFE\x91\x90")
        });
    assert_eq!(
        sent(&terminal)[3..8],
        *b"\xFE\x37\xFE\x93\x00",
        "the sweep turns Remember off first"
    );
}

#[test]
fn a_dead_key_and_a_bouncing_one_are_found() {
    let terminal = Terminal::display("DevDevil-204");
    let mut window = connected(&terminal, "DevDevil-204", "");
    window.see("Answering").click("Keys, probes panel");
    terminal.say(b"ABCCDEFGHIJKLNOPQRSTUVWXY");
    window
        .until("the dead key was named", |window| {
            window.texts().contains(&"Not seen yet: M".to_owned())
        })
        .see("Bouncing: C.");
}

#[test]
fn detect_chooses_the_model_and_a_wrong_one_is_pointed_out() {
    let terminal = Terminal::display("LK204-25");
    let mut window = connected(&terminal, "DevDevil-204", "");
    window
        .see("says that it is LK204-25")
        .click("Detect")
        .see("Model: LK204-25")
        .see("Answering");
    assert!(!window.has("says that it is"));

    let silent = Terminal::silent();
    window
        .click("Port: *")
        .enter("Port name", &silent.name)
        .click("Detect")
        .see("settle time")
        .click("Recover it*")
        .see("Search every baud rate");
    assert!(
        window.has("Model: LK204-25"),
        "the chosen model stays chosen"
    );
}

#[test]
fn a_missing_port_is_a_message_and_an_unplugged_one_comes_back_without_its_run() {
    let mut window =
        TestWindow::with_script(&script("DevDevil-204", "Clear, Wait(ms: 50000), Home"), &[]);
    let link = window.path("port");
    window
        .click("Port: *")
        .enter("Port name", link.to_str().unwrap())
        .click("Connect")
        .see("There is no port");

    let terminal = Terminal::display("DevDevil-204");
    std::os::unix::fs::symlink(&terminal.name, &link).unwrap();
    window
        .click("Connect")
        .key(Key::F5)
        .until("the run began", |_| !sent(&terminal).is_empty())
        .frames(5);
    // The link goes first, so that it never leads to a terminal that another test has since been given.
    std::fs::remove_file(&link).unwrap();
    drop(terminal);
    window.see("Failed at step 2").see("Port lost");

    let again = Terminal::display("DevDevil-204");
    std::os::unix::fs::symlink(&again.name, &link).unwrap();
    window
        .see("Which unit is it?")
        .click("Another unit")
        .see("Answering");
    assert_eq!((sent(&again), window.steps().len()), (vec![], 3));
    window.close();
}

#[test]
fn hazards_are_confirmed_before_the_first_byte_even_when_split_over_two_lines() {
    let terminal = Terminal::display("DevDevil-204");
    let mut window = connected(&terminal, "DevDevil-204", "Clear, SaveDataLock([Text])");
    window
        .see("Answering")
        .key(Key::F5)
        .see("will stay locked")
        .key(Key::Enter)
        .frames(3);
    assert!(
        !window.has("will stay locked") && sent(&terminal).is_empty(),
        "Enter cancels"
    );
    window
        .enter("Raw bytes", "254")
        .see("waiting for the rest of FE")
        .enter("Raw bytes", "57 103")
        .see("Baud rate 9600. The display will listen only");
    assert_eq!(sent(&terminal), b"\xFE");
    window.click("Send").see("Baud rate: 9600 baud");
    assert_eq!(sent(&terminal), b"\xFE\x39\x67\xFE\x37");
    assert!(terminal.fits_rate(9600));
}

#[test]
fn esc_stops_a_run_and_leaving_with_remember_on_warns() {
    let terminal = Terminal::display("DevDevil-204");
    let mut window = connected(
        &terminal,
        "DevDevil-204",
        "Remember(true), Loop(steps: [Home, Wait(ms: 20)])",
    );
    window
        .see("Answering")
        .click("Raw bytes")
        .key(Key::F5)
        .until("it ran", |_| sent(&terminal).len() > 5)
        .key(Key::Escape)
        .see("Stopped at step");
    window.until("Remember went off", |_| {
        sent(&terminal).ends_with(b"\xFE\x48\xFE\x93\x00")
    });
    window
        .clicks(&["Remember and lock panel", "Remember: On", "Disconnect"])
        .see("Remember is still on")
        .click("Turn it off")
        .see("Not connected");
    window.until("Remember went off again", |_| {
        sent(&terminal).ends_with(b"\xFE\x93\x01\xFE\x93\x00")
    });
}

#[test]
fn a_locked_display_is_recovered_permanently() {
    let mut display = lcdtune::VirtualDisplay::new("DevDevil-204").unwrap();
    display.feed(b"\xFE\xCB\xF5\xA0\xD0");
    let terminal = Terminal::with(move |bytes| display.feed(bytes));
    let mut window = connected(&terminal, "DevDevil-204", "");
    window
        .see("no answer")
        .clicks(&["Recover panel", "Search every baud rate"])
        .see("It answers at 19200")
        .see("Answering");
    window
        .click("Make it visible")
        .shows("lcdtune|||")
        .clicks(&[
            "Unlock permanently",
            "Save settings…",
            "Save to the display",
        ])
        .see("The settings are sent")
        .see("Lock at the next power-up: none");
    let saved = b"\xFE\x91\x80\xFE\x98\xFF\xFE\x93\x01\xFE\x42\x00\xFE\x93\x00";
    assert!(
        terminal.received().ends_with(saved),
        "{:02X?}",
        terminal.received()
    );
}
