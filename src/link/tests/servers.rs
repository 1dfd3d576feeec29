//! Serial servers that greet, or speak telnet.

use super::bench::Bench;
use super::scripted::{Scripted, failure};
use crate::link::session::Warning;
use crate::link::{Address, Failure, Remark};

/// WILL suppress go-ahead, and DO binary.
const NEGOTIATION: &[u8] = b"\xFF\xFB\x03\xFF\xFD\x00";

fn run(bench: &Bench, steps: &str) -> (Result<(), Failure>, Scripted) {
    let model = &bench.wire().display.device().model.name;
    let address = Address::Tcp("bench:7000".into());
    let mut link = bench.link_on(&bench.hardware(), address, model, 19200);
    Scripted::default().run(&mut link, steps)
}

#[test]
fn a_greeting_is_no_answer_and_no_key() {
    let bench = Bench::new("DevDevil-204");
    bench.at(90, |wire| wire.say(b"\r\nser2net port tcp,7000"));
    bench.at(170, |wire| wire.say(b" device serialdev\r\n"));
    let steps = "Expect(query: ReadModuleType, reply: [0x19]), Contrast(255), WaitForKey(ms: 50)";
    let (result, operator) = run(&bench, steps);
    assert_eq!(result.unwrap_err().step, Some(2));
    assert!(matches!(operator.remarks[..], [Remark::Answer(_)]));
    assert_eq!(bench.wire().sent, b"\xFE\x37\xFE\x50\xFF");
}

#[test]
fn a_telnet_port_is_named_once_and_never_sent_an_ff() {
    let bench = Bench::new("DevDevil-204");
    bench.at(5, |wire| wire.say(NEGOTIATION));
    let ended = run(
        &bench,
        "Remember(true), Contrast(254), Contrast(255), Clear",
    );
    assert!(matches!(
        ended.1.remarks[..],
        [Remark::Warning(Warning::Telnet(_))]
    ));
    assert!(failure(ended).contains("raw mode"));
    assert_eq!(
        bench.wire().sent,
        b"\xFE\x93\x01\xFE\x37\xFE\x50\xFE\xFE\x93\x00"
    );
}

#[test]
fn an_ff_that_telnet_has_doubled_is_read_once() {
    let bench = Bench::new("MOS-AL-202A");
    bench.at(5, |wire| wire.say(NEGOTIATION));
    bench.wire().voice = |sent, _| match sent {
        0x35 => vec![0xFF, 0xFF, 0x12],
        _ => Vec::new(),
    };
    let steps = "Expect(query: ReadSerialNumber, reply: [0xFF, 0x12])";
    assert_eq!(run(&bench, steps).0, Ok(()));
}
