//! `emulate` with a capture, with control lines, and as a tap.

use std::fs;
use std::io::{Read, Write};
use std::net::TcpStream;
use std::path::Path;

use nix::sys::signal::Signal;

use crate::support::emulation::Emulation;
use crate::support::terminal::Terminal;
use crate::support::{eventually, run};

fn next_byte(port: &mut impl Read) -> u8 {
    let mut byte = [0];
    port.read_exact(&mut byte).unwrap();
    byte[0]
}

fn plug_in(link: &Path, terminal: &Terminal) {
    let _ = fs::remove_file(link);
    std::os::unix::fs::symlink(&terminal.name, link).unwrap();
}

#[test]
fn a_capture_is_written_as_it_comes_and_outlasts_a_kill() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lcd.log");
    let emulation = Emulation::start(
        "LK204-25",
        &["--rom", "european", "--capture", path.to_str().unwrap()],
    );
    let mut firmware = emulation.open_port(19200);
    firmware
        .write_all(b"\xFE\x58Caf\xE9\xFE\x37\xFE\x47")
        .unwrap();
    emulation.says("byte 8: The command FE 47 was cut short");
    eventually("the cut command was written", || {
        fs::read_to_string(&path).unwrap().contains("→ FE 47  ")
    });
    emulation.running.signal(Signal::SIGKILL);
    let capture = fs::read_to_string(&path).unwrap();
    assert!(capture.contains("← 09  Answer\n"), "{capture}");
    let explained = run("explain - --json", capture).ok().json();
    assert_eq!(explained["text"][0], "Café                ");
    assert_eq!(explained["findings"][0]["offset"], 8);
}

#[test]
fn control_lines_press_keys_and_switch_the_power() {
    let mut emulation = Emulation::start("LK204-25", &["--control"]);
    let mut firmware = emulation.open_port(19200);
    firmware.write_all(b"\xFE\x58Hi").unwrap();
    emulation.shows("Hi");
    emulation.control("key 7");
    emulation.says("no key '7'");
    emulation.control("jump");
    emulation.says("not a control line");
    emulation.control(" key C\r");
    assert_eq!(next_byte(&mut firmware), b'C');
    emulation.control("power");
    emulation.close_input();
    emulation.comes_to(|state| state["text"].to_string().contains("Matrix Orbital"));
    firmware.write_all(b"\xFE\x58Still here").unwrap();
    emulation.shows("Still here");
    assert_eq!(emulation.end(), "");
}

#[cfg(target_os = "linux")]
#[test]
fn a_sender_at_another_baud_rate_is_found_and_one_that_sets_none_is_not() {
    use serialport::SerialPort;

    let emulation = Emulation::start("Adafruit-16x2", &[]);
    fs::write(&emulation.place, b"\xFE\x58Plain").unwrap();
    emulation.shows("Plain");
    let mut firmware = emulation.open_port(9600);
    firmware.write_all(b"\xFE\x39\x33").unwrap();
    firmware.set_baud_rate(19200).unwrap();
    firmware.write_all(b"\xFE\x58Changed").unwrap();
    emulation.shows("Changed");
    firmware.set_baud_rate(57600).unwrap();
    firmware.write_all(b"!").unwrap();
    let first = emulation.next_message();
    let expected =
        "warning: byte 19: The port is set to 57600 baud, and the Adafruit-16x2 listens at 19200.";
    assert!(first.starts_with(expected), "{first}");
    assert_eq!(emulation.end(), "");
}

#[test]
fn the_tap_changes_nothing_in_either_direction() {
    let display = Terminal::silent();
    let emulation = Emulation::start("LK204-25", &["--forward", &display.name]);
    let mut firmware = emulation.open_port(19200);
    // Every byte, queries and hazards among them, and far more than the ports' buffers hold.
    let sent: Vec<u8> = (0..=255)
        .chain(*b"X\xFE\x37\xFE\xCB\xF5\xA0\x00")
        .cycle()
        .take(100_000)
        .collect();
    firmware.write_all(&sent).unwrap();
    eventually("all of it was passed on", || {
        display.so_far().len() >= sent.len()
    });
    assert!(display.received() == sent);
    let answers: Vec<u8> = (0..=255).collect();
    display.say(&answers);
    let heard: Vec<u8> = answers.iter().map(|_| next_byte(&mut firmware)).collect();
    assert_eq!(heard, answers, "and none of our own");
}

#[test]
fn the_tap_follows_a_change_of_baud_rate() {
    let display = Terminal::display("LK204-25");
    let emulation = Emulation::start("LK204-25", &["--forward", &display.name]);
    let mut firmware = emulation.open_port(19200);
    firmware.write_all(b"\xFE\x39\x67").unwrap();
    eventually("it followed", || display.fits_rate(9600));
    firmware.write_all(b"\xFE\x37").unwrap();
    assert_eq!(next_byte(&mut firmware), 0x09);
}

#[test]
fn either_side_of_the_tap_may_vanish_and_come_back() {
    let folder = tempfile::tempdir().unwrap();
    let links = ["firmware", "display"].map(|name| folder.path().join(name));
    let mut sides = [Terminal::silent(), Terminal::silent()];
    for (link, side) in links.iter().zip(&sides) {
        plug_in(link, side);
    }
    let [port, forward] = links.each_ref().map(|link| link.to_str().unwrap());
    let emulation = Emulation::start("LK204-25", &["--port", port, "--forward", forward]);
    for side in [1, 0] {
        // The link goes first, since another test may be given the same terminal.
        fs::remove_file(&links[side]).unwrap();
        sides[side] = Terminal::silent();
        emulation.says("is gone");
        plug_in(&links[side], &sides[side]);
        emulation.says("is back");
        sides[0].say(&[b'a' + side as u8]);
        sides[1].say(&[b'A' + side as u8]);
        eventually("both ways worked", || {
            sides[1].so_far().ends_with(&[b'a' + side as u8])
                && sides[0].so_far().ends_with(&[b'A' + side as u8])
        });
    }
    assert_eq!(emulation.end(), "");
}

#[test]
fn a_tap_serves_one_tcp_client_after_another_and_refuses_to_feed_itself() {
    let display = Terminal::display("LK204-25");
    let emulation = Emulation::start("LCD2041", &["--listen", "0", "--forward", &display.name]);
    for _ in 0..2 {
        let mut firmware =
            TcpStream::connect(emulation.place.trim_start_matches("tcp://")).unwrap();
        firmware.write_all(b"\xFE\x37").unwrap();
        assert_eq!(next_byte(&mut firmware), 0x09);
    }
    let folder = tempfile::tempdir().unwrap();
    let link = folder.path().join("lcd").display().to_string();
    let emulate =
        |options: String| run(&format!("emulate --headless --model LCD2041 {options}"), "");
    emulate(format!("--link {link} --forward {link}")).failed(1, "go round");
    emulate(format!("--forward {link}")).failed(1, "There is no port");
    emulate("--forward virtual".to_owned()).failed(1, "can't be passed on");
}
