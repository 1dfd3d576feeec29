//! The binary on real ports: pseudo-terminals and loopback sockets that each test makes itself.

use std::io::{Read, Write};
use std::net::TcpListener;

use nix::sys::signal::Signal;
use serde_json::json;

use crate::support::csv_file::column;
use crate::support::terminal::Terminal;
use crate::support::{Running, eventually, lcdtune, run, script, start};

fn start_run(terminal: &Terminal, steps: &str) -> Running {
    start(
        &mut lcdtune(["run", "-", "--port", &terminal.name]),
        script("DevDevil-204", steps).as_bytes(),
    )
}

#[test]
fn after_an_error_or_without_confirmation_not_one_byte_is_sent() {
    let terminal = Terminal::silent();
    for (steps, words) in [
        ("Clear,\nContrast(256)", "-:3: Contrast"),
        ("Clear,\nSetSerialNumber(1)", "-:3: The DevDevil-204 has no"),
        ("Clear,\nClaer", "-:3:"),
        ("Clear,\nSaveDataLock([Commands])", "--yes"),
        ("Raw(\"FE\"), Text(\"9g\")", "Baud rate 9600"),
    ] {
        start_run(&terminal, steps).finish().failed(1, words);
    }
    assert_eq!(terminal.received(), b"");
}

#[test]
fn a_wrong_model_or_an_empty_port_is_sent_only_queries() {
    let provision = crate::support::documents::page("scripts/provision.ron");
    let run_on = |unit: &Terminal, flags: &str| {
        run(
            &format!("run - --set unit=0042 --yes --port {} {flags}", unit.name),
            &provision,
        )
    };
    let unlock = b"\xFE\xCA\xF5\xA0\x00";
    let other = Terminal::display("MOS-AL-202A");
    run_on(&other, "").failed(1, "it answers as MOS-AL-202A");
    assert_eq!(
        other.received(),
        [&unlock[..], b"\xFE\x37\xFE\x37\xFE\x35"].concat()
    );

    let empty = Terminal::silent();
    run_on(&empty, "").failed(1, "lcdtune recover");
    assert_eq!(empty.received(), [&unlock[..], b"\xFE\x37"].concat());
    let unasked = format!(
        "send SaveContrast(1) -m DevDevil-204 --listen-only --port {}",
        empty.name
    );
    assert!(
        run(&unasked, "")
            .ok()
            .messages
            .contains("nothing was confirmed")
    );
}

#[test]
fn a_clone_is_confirmed_with_yes() {
    let clone =
        Terminal::with(|bytes| Vec::from_iter(bytes.ends_with(b"\xFE\x37").then_some(0xB0)));
    let send = format!("send SaveContrast(1) -m MOS-AL-204 --port {}", clone.name);
    run(&send, "y\n").failed(1, "--yes");
    assert!(
        run(&format!("{send} --yes"), "")
            .ok()
            .messages
            .contains("0xB0")
    );
    assert!(clone.received().ends_with(b"\xFE\x37\xFE\x91\x01"));
}

#[test]
fn missing_busy_and_wrong_ports_are_told_apart() {
    let folder = tempfile::tempdir().unwrap();
    let terminal = Terminal::silent();
    let file = folder.path().join("file");
    let send = |port: &str| {
        start(
            &mut lcdtune(["send", "Clear", "--model", "LCD2041", "--port", port]),
            b"",
        )
        .finish()
    };
    send(file.to_str().unwrap()).failed(1, "There is no port");
    std::fs::write(&file, "kept").unwrap();
    send(file.to_str().unwrap()).failed(1, "Check that it is a serial port");
    let _holder = crate::support::terminal::open(&terminal.name, 19200);
    send(&terminal.name).failed(
        1,
        "is busy: another program has it open. Close that one; LCDd",
    );
}

#[test]
fn an_unplug_names_the_step_where_the_run_stopped() {
    let terminal = Terminal::silent();
    let running = start_run(&terminal, "Clear,\nWait(ms: 600000),\nHome");
    eventually("the run began", || !terminal.received().is_empty());
    drop(terminal);
    running
        .finish()
        .failed(1, "-:3: The run ended at step 2 (Wait).");
}

#[test]
fn ctrl_c_finishes_the_command_and_turns_remember_off() {
    let terminal = Terminal::display("DevDevil-204");
    let running = start_run(
        &terminal,
        r#"Remember(true), Repeat(times: 999, steps: [StartupScreen(["x"])]), Remember(false)"#,
    );
    eventually("the start-up screen began", || terminal.so_far().len() > 8);
    running.signal(Signal::SIGINT);
    running.finish().failed(130, "Stopped");
    let bytes = terminal.received();
    assert!(
        bytes.ends_with(b" \xFE\x93\x00") && (bytes.len() - 8).is_multiple_of(82),
        "{bytes:?}"
    );
}

#[test]
fn send_takes_steps_and_bytes_and_the_port_follows_a_baud_change() {
    let terminal = Terminal::display("DevDevil-204");
    let words = [
        "Clear",
        "FE",
        "48",
        "Text(\"°\")",
        "/254/ /80/ /140/",
        "BaudRate(9600)",
    ];
    start(
        lcdtune([
            "send",
            "--yes",
            "--model",
            "devdevil-204",
            "--port",
            &terminal.name,
        ])
        .args(words),
        b"",
    )
    .finish()
    .ok();
    assert_eq!(
        terminal.received(),
        b"\xFE\x58\xFE\x48\xDF\xFE\x50\x8C\xFE\x37\xFE\x39\x67\xFE\x37"
    );
    assert!(terminal.fits_rate(9600));
}

#[test]
fn many_ports_run_at_once_fail_alone_and_are_reported() {
    let folder = tempfile::tempdir().unwrap();
    let good = Terminal::display("DevDevil-204");
    let other = Terminal::display("LK204-25");
    let source = r#"(model: "DevDevil-204", variables: {"unit": ""},
        steps: [Expect(query: ReadModuleType, reply: [0x19]), Text("${unit}")])"#;
    let arguments = [
        "run",
        "-",
        "--set",
        "unit==1+1",
        "--report",
        "r.csv",
        "--port",
        &good.name,
        "--port",
        &other.name,
        "--port",
        "gone",
    ];
    start(lcdtune(arguments).current_dir(&folder), source.as_bytes())
        .finish()
        .failed(1, "1 of 3 displays passed");
    assert_eq!(
        (&good.received()[..], &other.received()[..]),
        (
            &b"\xFE\x37\xFE\x36\xFE\x37=1+1\xFE\x37"[..],
            &b"\xFE\x37\xFE\x37\xFE\x35"[..]
        )
    );

    let report = folder.path().join("r.csv");
    let text = std::fs::read_to_string(&report).unwrap();
    assert!(text.starts_with("port,result,message,model,seconds,answers,unit,"));
    assert_eq!(column(&report, "result"), ["pass", "fail", "fail"]);
    assert_eq!(
        column(&report, "answers")[0],
        "Module type: 0x19 (DevDevil-204)"
    );
    assert_eq!(column(&report, "unit")[0], "'=1+1");

    start(lcdtune(arguments).current_dir(&folder), b"broken")
        .finish()
        .failed(1, "-:1:");
    assert_eq!(
        column(&report, "result"),
        ["fail"; 3],
        "the last pass is gone"
    );

    let twice = format!("run - --yes --port {} --port {}", good.name, other.name);
    run(&twice, script("MOS-AL-202A", "Raw(\"FE 34 00 01\")")).failed(1, "one port at a time");
}

#[test]
fn ask_is_answered_on_standard_input_and_never_by_yes() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("a.ron"),
        script("LCD2041", r#"Ask("Lit?"), PowerCycle, Text("on")"#),
    )
    .unwrap();
    for (typed, status, sent) in [("what\nY\n\n", 0, "on"), ("n\n", 1, ""), ("", 1, "")] {
        let terminal = Terminal::silent();
        let ended = start(
            lcdtune(["run", "a.ron", "--yes", "--port", &terminal.name]).current_dir(&folder),
            typed.as_bytes(),
        )
        .finish();
        assert_eq!(
            (ended.status, terminal.received()),
            (Some(status), sent.into()),
            "{}",
            ended.messages
        );
        assert!(ended.messages.contains("Lit? [y/n]"));
    }
}

#[test]
fn detect_lists_displays_only() {
    let ports = [
        Terminal::silent(),
        Terminal::display("LK204-25-old"),
        Terminal::with(<[u8]>::to_vec),
        Terminal::with(|_| b"$GPGGA,1*47\r\n".to_vec()),
    ];
    let arguments: String = ports
        .iter()
        .map(|port| format!(" --port {}", port.name))
        .collect();
    let found = run(&format!("detect --json {arguments}"), "").ok();
    assert_eq!(
        found.json(),
        json!([{"port": ports[1].name, "baud": 19200, "id": 9, "version": "5.7", "models": ["LK204-25-old"]}])
    );
    assert!(
        ["no answer", "echo", "something else"]
            .iter()
            .all(|words| found.messages.contains(words)),
        "{}",
        found.messages
    );
    run(&format!("detect --baud 9600 --port {}", ports[0].name), "")
        .failed(1, "Try every rate with --baud all. If the display restarts");
}

#[test]
fn a_serial_server_is_a_port_whose_rate_stays() {
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    let arguments = [
        "run",
        "-",
        "--yes",
        "--port",
        &format!("tcp://{}", server.local_addr().unwrap()),
    ]
    .map(str::to_owned);
    let steps = r#"Expect(query: ReadVersion, reply: "2.1"), Clear"#;
    let running = start(
        &mut lcdtune(&arguments),
        script("DevDevil-204", steps).as_bytes(),
    );
    let (mut client, _) = server.accept().unwrap();
    let mut query = [0; 2];
    let mut rest = Vec::new();
    client.read_exact(&mut query).unwrap();
    client.write_all(&[0x21]).unwrap();
    client.read_to_end(&mut rest).unwrap();
    assert_eq!((query, rest), ([0xFE, 0x36], vec![0xFE, 0x58]));
    running.finish().ok();
    start(
        &mut lcdtune(arguments),
        script("DevDevil-204", "Clear, BaudRate(9600)").as_bytes(),
    )
    .finish()
    .failed(1, "nothing was sent");
}

#[test]
fn show_follows_standard_input_until_it_ends_or_is_interrupted() {
    let roaster = crate::support::project_file("scripts/roaster.ron");
    let show = |terminal: &Terminal| {
        let mut command = lcdtune(["show", "--screen", "alarm", "--port", &terminal.name]);
        crate::support::start_listening(command.arg(&roaster))
    };
    let terminal = Terminal::silent();
    let (running, mut input) = show(&terminal);
    writeln!(input, "bean=250").unwrap();
    eventually("the value shows", || {
        terminal.shows("DevDevil-204")[2] == "      250.0°C"
    });
    write!(input, "baen=1\nshow main\n{{\"heat\": 7}}").unwrap();
    drop(input);
    let messages = running.finish().ok().messages;
    assert!(messages.starts_with("warning: line 2: ") && messages.contains("\"bean\""));
    assert!(terminal.shows("DevDevil-204")[1].ends_with("   7%"));

    let terminal = Terminal::silent();
    let (running, _input) = show(&terminal);
    eventually("it draws", || !terminal.so_far().is_empty());
    running.signal(Signal::SIGINT);
    running.finish().failed(130, "");
    run("show - --port virtual", "").failed(2, "must be a file");
}
