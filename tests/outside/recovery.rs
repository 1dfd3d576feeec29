//! `lcdtune recover`, on pseudo-terminals that each test makes itself.

use std::sync::{Arc, Mutex};

use lcdtune::VirtualDisplay;

use crate::support::run;
use crate::support::terminal::Terminal;

const UNLOCK: &[u8] = b"\xFE\xCA\xF5\xA0\x00";
const SAVE_UNLOCK: &[u8] = b"\xFE\xCB\xF5\xA0\x00";

/// A DevDevil whose commands are locked permanently.
fn locked_display() -> (Terminal, Arc<Mutex<VirtualDisplay>>) {
    let mut display = VirtualDisplay::new("DevDevil-204").unwrap();
    display.feed(b"\xFE\xCB\xF5\xA0\x40");
    let display = Arc::new(Mutex::new(display));
    let theirs = display.clone();
    let terminal = Terminal::with(move |bytes| theirs.lock().unwrap().feed(bytes));
    (terminal, display)
}

/// What it was sent beside the three queries that tell who it is.
fn commands(terminal: &Terminal) -> Vec<u8> {
    let bytes = terminal.received();
    let commands = bytes.chunk_by(|_, &next| next != 0xFE);
    let others = commands.filter(|command| !matches!(command, [0xFE, 0x35..=0x37]));
    others.flatten().copied().collect()
}

#[test]
fn a_locked_display_is_unlocked_until_power_off_or_permanently() {
    for (options, words, sent, lasts) in [
        (
            "--model DevDevil-204",
            "until it is switched off",
            UNLOCK.to_vec(),
            false,
        ),
        (
            "--keep",
            "unlocked permanently",
            [UNLOCK, SAVE_UNLOCK].concat(),
            true,
        ),
    ] {
        let (terminal, display) = locked_display();
        let ended = run(&format!("recover --port {} {options}", terminal.name), "").ok();
        let said = String::from_utf8(ended.bytes).unwrap();
        for words in [
            "DevDevil-204 (id 0x19",
            "at 19200 baud",
            "were locked",
            words,
        ] {
            assert!(said.contains(words), "{said}");
        }
        assert_eq!(commands(&terminal), sent);
        let mut display = display.lock().unwrap();
        display.power_cycle();
        assert_eq!(display.feed(b"\xFE\x37") == [0x19], lasts);
    }
}

#[test]
fn a_display_without_a_lock_is_only_asked() {
    let terminal = Terminal::display("LK204-25-old");
    let ended = run(&format!("recover --keep --port {}", terminal.name), "").ok();
    let said = String::from_utf8(ended.bytes).unwrap();
    assert!(
        said.contains("LK204-25-old") && said.contains("no data lock"),
        "{said}"
    );
    assert_eq!(commands(&terminal), b"");
}

#[test]
fn finding_nothing_gives_the_jumper_steps_and_saves_nothing() {
    let terminal = Terminal::silent();
    let arguments = format!("recover --keep --model MOS-AL-204 --port {}", terminal.name);
    run(&arguments, "").failed(1, "put a jumper on its override pins");
    // Once at each of its two rates.
    assert_eq!(commands(&terminal), UNLOCK.repeat(2));
}
