//! Other programs at the far end: LCDd and lcd4linux take us for a display, and ser2net carries us.
//! The recorded streams are always tested, and the programs themselves where they are installed.

use std::io::{Read, Write};
use std::process::Command;

use lcdtune::VirtualDisplay;
use nix::sys::signal::Signal;
use serde_json::{Value, json};

use crate::support::emulation::Emulation;
use crate::support::peers::{configure, connect, free_port, peer_file, start_lcdd};
use crate::support::terminal::Terminal;
use crate::support::{Running, eventually, lcdtune, optional, run, script, start, try_start};

/// Both programs are told to show a title, and a bar of 43 dots.
pub fn shows_the_panel(state: &Value) -> bool {
    state["text"][0] == "Pump 3              "
        && state["dots"][8] == format!("{:.<100}", "#".repeat(43))
}

#[test]
fn the_recorded_streams_show_what_their_programs_meant() {
    for (stream, model, answers, outputs) in [
        (
            "LCDd.bin",
            "LK204-25",
            &b"\x09\x57"[..],
            [true, false, true, false, false, false],
        ),
        (
            "lcd4linux.bin",
            "LK204-25-old",
            b"\x09\xFF\xFF\x57",
            [false, false, true, false, false, false],
        ),
    ] {
        assert!(
            VirtualDisplay::new(model)
                .unwrap()
                .feed(&peer_file(stream))
                .starts_with(answers)
        );
        let imported = run(&format!("import - --model {model}"), peer_file(stream))
            .ok()
            .bytes;
        let state = run("preview - --json", imported).ok().json();
        assert!(
            shows_the_panel(&state) && state["gpo"] == json!(outputs),
            "{stream}: {state}"
        );
    }
}

#[test]
fn emulate_is_a_display_on_a_link_that_it_removes_again() {
    let folder = tempfile::tempdir().unwrap();
    let link = folder.path().join("lcd");
    let emulation = Emulation::start("MOS-AL-202A", &["--link", link.to_str().unwrap()]);
    let steps = r#"Expect(query: ReadModuleType, reply: [0x3F]), Raw("FE 01"), Screen(["Hi"])"#;
    run(
        &format!("run - --port {}", emulation.place),
        script("MOS-AL-202A", steps),
    )
    .ok();
    emulation.comes_to(|state| state["text"][0] == "Hi                  ");
    start(
        lcdtune(["emulate", "--headless", "--model", "LCD2041", "--link"]).arg(&link),
        b"",
    )
    .finish()
    .failed(1, "another path");
    assert!(emulation.end().contains("unknown opcode"));
    assert!(link.symlink_metadata().is_err());
}

#[test]
fn emulate_listens_on_loopback_or_on_a_serial_port_and_can_be_silent() {
    let emulation = Emulation::start("LCD2041", &["--listen", "0", "--silent"]);
    assert!(emulation.place.starts_with("tcp://127.0.0.1:"));
    for text in ["one", "two"] {
        let ended = run(
            &format!("run - --listen-only --port {}", emulation.place),
            script("LCD2041", &format!("Screen([{text:?}]), ReadModuleType")),
        );
        assert!(ended.ok().messages.contains("no answer"));
        emulation.comes_to(|state| state["text"][0].as_str().unwrap().trim() == text);
    }
    let firmware = Terminal::silent();
    let _emulation = Emulation::start("LK204-25", &["--port", &firmware.name]);
    firmware.say(b"\xFE\x39\x67\xFE\x37");
    eventually("it answered at the new rate", || {
        firmware.so_far() == [0x09] && firmware.fits_rate(9600)
    });
}

#[test]
fn lcdd_drives_the_emulation() {
    let folder = tempfile::tempdir().unwrap();
    let emulation = Emulation::start("LK204-25", &[]);
    let Some((_server, mut client)) = start_lcdd(folder.path(), &emulation.place) else {
        return;
    };
    client.write_all(&peer_file("LCDd-client.txt")).unwrap();
    emulation.comes_to(|state| {
        shows_the_panel(state) && state["gpo"][0] == true && state["gpo"][2] == true
    });
    assert_eq!(emulation.end(), "", "it has no finding");
}

#[test]
fn lcd4linux_drives_the_emulation() {
    let folder = tempfile::tempdir().unwrap();
    let emulation = Emulation::start("LK204-25-old", &[]);
    let config = configure(
        folder.path(),
        "lcd4linux.conf",
        &[("@DEVICE@", &emulation.place)],
    );
    let mut command = Command::new("/usr/sbin/lcd4linux");
    // Its plugins would reach for the desktop's buses.
    command.args(["-F", "-q", "-f"]).arg(config).envs(
        ["DBUS_SESSION_BUS_ADDRESS", "DBUS_SYSTEM_BUS_ADDRESS"].map(|name| (name, "disabled:")),
    );
    let Some(program) = optional(try_start(&mut command, b""), "lcd4linux") else {
        return;
    };
    emulation.comes_to(|state| {
        shows_the_panel(state) && state["gpo"][2] == true && state["contrast"] == 160
    });
    // Ended politely, so that it removes its lock file.
    program.signal(Signal::SIGTERM);
    program.finish();
    assert_eq!(emulation.end(), "", "it has no finding");
}

/// The key comes after the server's own words, however slow that is to start talking.
const UNTIL_CONNECTED: &str = r#"WaitForKey(key: "K", ms: 60000)"#;

/// A display whose key K repeats until it is sent something.
fn pressing_a_key() -> Terminal {
    let mut display = VirtualDisplay::new("DevDevil-204").unwrap();
    let mut has_been_reached = false;
    Terminal::with(move |bytes| {
        has_been_reached |= !bytes.is_empty();
        if has_been_reached {
            display.feed(bytes)
        } else {
            b"K".to_vec()
        }
    })
}

/// A ser2net before this display that greets as Debian's does, and the name of its port.
fn behind_ser2net(display: &Terminal, accepter: &str) -> Option<(Running, String)> {
    let port = free_port();
    let config = format!(
        "connection: &lcd#  accepter: {accepter},127.0.0.1,{port}#  connector: serialdev,{},19200n81,local#  \
         options:#    kickolduser: true#    chardelay: false#    banner: Welcome to ser2net",
        display.name
    );
    let server = try_start(
        Command::new("/usr/sbin/ser2net").args(["-n", "-u", "-c", "/dev/null", "-Y", &config]),
        b"",
    );
    let server = optional(server, "ser2net")?;
    let mut first = connect(port);
    first.shutdown(std::net::Shutdown::Write).unwrap();
    let _ = first.read_to_end(&mut Vec::new());
    Some((server, format!("tcp://127.0.0.1:{port}")))
}

#[test]
fn a_script_runs_through_ser2net() {
    let display = pressing_a_key();
    let Some((_server, port)) = behind_ser2net(&display, "tcp") else {
        return;
    };
    let steps = &format!(
        r#"{UNTIL_CONNECTED}, Expect(query: ReadModuleType, reply: "DevDevil-204"), Screen(["over TCP"])"#
    );
    run(
        &format!("run - --port {port}"),
        script("DevDevil-204", steps),
    )
    .ok();
    eventually("the text arrived", || {
        display.shows("DevDevil-204") == ["over TCP", "", "", ""]
    });
}

#[test]
fn ser2net_in_telnet_mode_is_sent_no_ff() {
    let display = pressing_a_key();
    let Some((_server, port)) = behind_ser2net(&display, "telnet,tcp") else {
        return;
    };
    let steps = &format!("{UNTIL_CONNECTED}, Brightness(255), Clear");
    run(
        &format!("run - --port {port}"),
        script("DevDevil-204", steps),
    )
    .failed(1, "raw mode");
    assert_eq!(display.received(), b"");
}
