use std::time::Duration;

use super::flood::FloodMeter;
use super::*;
use crate::emulator::Emulator;
use crate::link::capture_text;
use crate::lint::Mistake;
use crate::notation::TextKind;
use crate::protocol::tests::{any_device, any_stream, device, for_all};
use crate::script::{Contents, Script, StepKind};

const CAPTURE: &[u8] = include_bytes!("../../tests/files/capture-v1.log");

fn read(text: impl AsRef<[u8]>) -> ByteCapture {
    ByteCapture::read("-".as_ref(), text.as_ref().to_vec(), None).unwrap()
}

fn waits(recording: &ByteCapture) -> Vec<u64> {
    let script = Script::import_with_timing(
        &recording.bytes,
        &recording.timing.moments,
        device("DevDevil-204"),
    );
    let steps = script.unwrap().steps;
    let wait = |kind: &StepKind| match *kind {
        StepKind::Wait { ms } => Some(ms),
        _ => None,
    };
    steps.iter().filter_map(|step| wait(&step.kind)).collect()
}

#[test]
fn a_capture_that_is_cut_anywhere_opens_as_far_as_it_goes_and_says_so() {
    let whole = read(CAPTURE);
    assert_eq!(whole.timing.made_for, Some(device("DevDevil-204")));
    let first_byte = CAPTURE.windows(2).position(|pair| pair == b"FE").unwrap();
    let mut known = 0;
    for length in first_byte + 2..CAPTURE.len() {
        let cut = read(&CAPTURE[..length]);
        assert!(
            whole.bytes.starts_with(&cut.bytes) && cut.bytes.len() >= known,
            "{length}"
        );
        assert_eq!(
            cut.kind == Some(TextKind::CutTraffic),
            CAPTURE[length - 1] != b'\n',
            "{length}"
        );
        known = cut.bytes.len();
    }
    assert_eq!(read([CAPTURE, &[0; 100]].concat()).bytes, whole.bytes);
}

#[test]
fn a_capture_from_a_web_page_is_read_and_one_with_a_hole_is_refused() {
    let text = String::from_utf8_lossy(CAPTURE);
    let pasted = read(text.replace(' ', "\u{A0}"));
    assert_eq!(pasted.bytes, read(CAPTURE).bytes);
    assert_eq!(pasted.timing.made_for, Some(device("DevDevil-204")));
    let holed = ByteCapture::read(
        "-".as_ref(),
        text.replace("0.914", "\0\0\0").into_bytes(),
        None,
    );
    assert_eq!(holed.unwrap_err().line, 5);
}

#[test]
fn a_capture_of_a_later_version_is_refused() {
    let later = String::from_utf8_lossy(CAPTURE).replace("version 1", "version 2");
    let error = ByteCapture::read("-".as_ref(), later.into_bytes(), None).unwrap_err();
    assert!(error.message.contains("newer lcdtune"), "{}", error.message);
}

#[test]
fn waits_leave_room_for_the_wire_and_never_cut_a_command() {
    // At 19200 baud the first twenty bytes take 10.4 ms.
    let text = format!(
        "2.000 → {}  Text\n3.000 → FE 47  Cut\n4.000 → 01 01  Rest\n5.000 → 41  Text\n",
        "41 ".repeat(20)
    );
    assert_eq!(waits(&read(text)), [989, 1998]);
}

#[test]
fn nothing_is_waited_for_where_the_times_start_again() {
    for again in [
        "0.000 ·   Listening\n9.000 → 43  C\n9.500 → 44  D\n",
        "0.200 → 43  C\n0.700 → 44  D\n",
    ] {
        let recording = read(format!("1.000 → 41  A\n2.000 → 42  B\n{again}"));
        assert_eq!(waits(&recording), [999, 499]);
    }
}

#[test]
fn an_analysers_table_keeps_its_times_from_before_the_trigger_on() {
    let table = "Time [s],Value,Parity Error,Framing Error\n-0.2500,0xFE,,\n-0.2495,0x58,,\n1.2500,0x41,,\n";
    assert_eq!(waits(&read(table)), [1498]);
    let spreadsheet = table.replace(',', ";").replace('.', ",");
    assert_eq!(waits(&read(spreadsheet)), [1498]);
}

#[test]
fn a_long_silence_inside_a_command_and_a_power_cycle_are_kept() {
    let recording =
        read("1.000 → FE 47 01  Cut\n2.000 → 01 41  Rest\n3.000 ·   Switched on\n4.000 → 42  B\n");
    let (display, findings) = recording.examine(device("DevDevil-204"));
    let found: Vec<_> = findings
        .as_slice()
        .iter()
        .map(|finding| (finding.offset, finding.mistake))
        .collect();
    assert_eq!(found, [(0, Mistake::CutShort { opcode: Some(0x47) })]);
    assert_eq!(display.screen.origins()[..2], [Some(5), None]);
    assert_eq!(recording.time_of(4), Some(Duration::from_secs(2)));
}

#[test]
fn a_timeline_shows_any_moment_and_saves_the_very_bytes() {
    for_all(20, (any_device(), any_stream()), |(device, stream)| {
        let bytes = [&b"Hello"[..], &stream.repeat(8), &b"\xFEHx".repeat(200)].concat();
        let timeline = ByteCapture::read("-".as_ref(), bytes.clone(), Some(Contents::Binary))
            .unwrap()
            .timeline(device);
        let mut display = Emulator::new(device);
        for (index, line) in timeline.lines().iter().enumerate() {
            assert_eq!(timeline.line_of(display.received()), Some(index));
            display.feed(&line.bytes);
            if index % 64 == 63 {
                let then = timeline.display_at(index + 1).screen;
                assert_eq!(
                    (&then, then.origins()),
                    (&display.screen, display.screen.origins())
                );
            }
        }
        let saved = capture_text(&device, timeline.lines().iter().map(|line| &**line));
        let again = read(saved);
        assert_eq!(
            (again.bytes, again.timing.made_for),
            (bytes.clone(), Some(device))
        );
        assert_eq!(ByteCapture::of(&timeline).bytes, bytes);
    });
}

#[test]
fn a_burst_explains_a_late_expectation_until_the_program_pauses() {
    let second = Duration::from_secs(1);
    let mut meter = FloodMeter::default();
    meter.count(8000);
    assert!(!meter.explains_lateness(second));
    meter.count(1);
    assert!(meter.explains_lateness(second) && !meter.is_flooded(second));
    meter.count(0);
    assert!(!meter.explains_lateness(second));
}

#[test]
fn only_bytes_that_no_line_could_have_carried_are_a_flood() {
    let mut meter = FloodMeter::default();
    meter.count(5_000_000);
    meter.count(0);
    let verdicts = [1, 100, 434].map(|seconds| {
        let elapsed = Duration::from_secs(seconds);
        (meter.is_flooded(elapsed), meter.explains_lateness(elapsed))
    });
    assert_eq!(verdicts, [(true, true), (false, true), (false, false)]);
}
