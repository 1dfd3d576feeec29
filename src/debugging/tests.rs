use std::time::Duration;

use super::flood::FloodMeter;
use super::*;
use crate::emulator::Emulator;
use crate::link::capture_text;
use crate::lint::Mistake;
use crate::notation::{Reading, TextKind};
use crate::protocol::tests::{any_device, any_stream, device, for_all};
use crate::script::{ReadError, Script, StepKind};

const CAPTURE: &[u8] = include_bytes!("../../tests/files/capture-v1.log");

fn open(file: impl AsRef<[u8]>, stated: Option<Contents>) -> Result<ByteCapture, ReadError> {
    ByteCapture::read(
        CaptureFile::open("-".as_ref(), file.as_ref(), stated)?,
        u64::MAX,
    )
}

fn read(text: impl AsRef<[u8]>) -> Reading {
    open(text, None).unwrap().reading
}

fn waits(recording: &Reading) -> Vec<u64> {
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
            cut.kind == TextKind::CutTraffic,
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
    let holed = open(text.replace("0.914", "\0\0\0").into_bytes(), None);
    assert_eq!(holed.unwrap_err().line, 5);
    assert_eq!(
        open("uart-1: FE\n\0\0\0\nuart-1: 58\n", None)
            .unwrap_err()
            .line,
        2
    );
}

#[test]
fn a_capture_of_a_later_version_is_refused() {
    let later = String::from_utf8_lossy(CAPTURE).replace("version 1", "version 2");
    let error = open(later.into_bytes(), None).unwrap_err();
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
fn logs_keep_their_times_and_their_answers() {
    for log in [
        "[23:59:59.250] fe 37\n[00:00:00.750] fe 58\n",
        "3/2/2025 11:59:59.250 AM [TX] - FE 37 \n3/2/2025 11:59:59.300 AM [RX] - 09 \n3/2/2025 12:00:00.750 PM [TX] - FE 58 \n",
        "> 2027/01/01 11:27:38.000250000  length=2 from=0 to=1\n fe 37\n> 2027/01/01 11:27:39.000750000  length=2 from=2 to=3\n fe 58\n",
        "name,type,start_time,duration,data\nA,data,2025-02-03T09:14:07.250000+01:00,0,0xFE\nA,data,2025-02-03T09:14:07.250000+01:00,0,0x37\n\
         A,data,2025-02-03T09:14:08.750000+01:00,0,0x41\n",
    ] {
        let reading = read(log);
        assert_eq!(waits(&reading), [1498], "{log}");
        assert_eq!(reading.timing.moments.len(), 2 + log.matches("RX").count());
    }
}

#[test]
fn a_row_with_an_error_is_left_out_with_a_warning() {
    for (log, line) in [
        (
            "Time [s],Value,Parity Error,Framing Error\n0.1,0xFE,,\n0.2,0x00,,Error\n0.3,0x58,,\n",
            3,
        ),
        (
            "uart-1: FE\nuart-1: 00\nuart-1: Frame error\nuart-1: 58\n",
            3,
        ),
        (
            "40-120 UART: RX: FE\n160-240 UART: RX: 00\n240-250 UART: RX: Stop bit\n240-250 UART: RX warnings: Frame error\n280-360 UART: RX: 58\n",
            4,
        ),
        ("[09:14:07.120] fe 58\n[09:14:07.620] f", 2),
    ] {
        let reading = read(log);
        assert_eq!(reading.bytes, b"\xFE\x58", "{log}");
        assert!(
            reading
                .warning("It")
                .unwrap()
                .contains(&format!("1 line with an error, first on line {line}.")),
            "{log}"
        );
    }
}

#[test]
fn a_long_file_is_read_in_pieces_however_it_was_saved() {
    let lines = 30_000;
    let text = String::from_iter(
        (0..lines).map(|line| format!("{line:5}.000 → FE 47 01 02  Move to column 1, row 2\r\n")),
    );
    let utf_16 = Vec::from_iter(
        format!("\u{FEFF}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes),
    );
    for file in [text.clone().into_bytes(), utf_16] {
        let reading = read(&file);
        assert!(reading.bytes == b"\xFEG\x01\x02".repeat(lines));
        assert_eq!(reading.timing.moments[lines - 1].offset, 4 * (lines - 1));
        let start = ByteCapture::read(
            CaptureFile::open("-".as_ref(), &file[..], None).unwrap(),
            1000,
        )
        .unwrap();
        assert!(
            start.is_partial
                && start.reading.bytes.len() < 4 * lines
                && start.script(device("LK204-25"), false).is_err()
        );
    }
    assert_eq!(open(text + "oops\n", None).unwrap_err().line, lines + 1);
}

#[test]
fn a_long_silence_inside_a_command_and_a_power_cycle_are_kept() {
    let text = "1.000 → FE 47 01  Cut\n2.000 → 01 41  Rest\n3.000 ·   Switched on\n4.000 → 42  B\n";
    let examination = open(text, None).unwrap().examine(device("DevDevil-204"));
    let found: Vec<_> = examination
        .findings
        .as_slice()
        .iter()
        .map(|finding| (finding.offset, finding.mistake))
        .collect();
    assert_eq!(found, [(0, Mistake::CutShort { opcode: Some(0x47) })]);
    assert_eq!(examination.display().screen.origins()[..2], [Some(5), None]);
    assert_eq!(examination.time_of(0), Some(Duration::from_secs(1)));
}

#[test]
fn a_timeline_shows_any_moment_and_saves_the_very_bytes() {
    for_all(20, (any_device(), any_stream()), |(device, stream)| {
        let bytes = [&b"Hello"[..], &stream.repeat(8), &b"\xFEHx".repeat(200)].concat();
        let timeline = open(bytes.clone(), Some(Contents::Binary))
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
        assert_eq!(ByteCapture::of(&timeline).reading.bytes, bytes);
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
