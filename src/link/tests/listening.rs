use std::sync::mpsc;

use super::bench::Bench;
use super::wire::ms;
use crate::link::listen::reconnecting::Reconnecting;
use crate::link::port::Transport;
use crate::link::{Address, ListenNotice, ListenPlan, Listener};
use crate::lint::Mistake;
use crate::protocol::tests::device;

fn listener(bench: &Bench) -> Listener {
    let plan = ListenPlan {
        serial_port: Some("COM9".into()),
        ..ListenPlan::default()
    };
    Listener::open(&bench.hardware(), &plan, device("DevDevil-204")).unwrap()
}

#[test]
fn another_model_answers_on_the_same_port_even_inside_a_query() {
    let bench = Bench::new("DevDevil-204");
    let mut listener = listener(&bench);
    bench.wire().say(b"Hi\xFE");
    let mut lines = listener.turn().unwrap().traffic;
    listener.change_device(device("LK204-25"));
    bench.wire().say(b"\x37!");
    lines.extend(listener.turn().unwrap().traffic);
    assert_eq!(bench.wire().sent, [0x09]);
    let sent = lines.into_iter().filter(|line| line.to_display);
    assert_eq!(
        sent.flat_map(|line| line.bytes).collect::<Vec<_>>(),
        b"Hi\xFE\x37!"
    );
    assert_eq!(listener.display().screen.origins()[0], Some(4));
}

#[test]
fn text_is_judged_in_a_pause_and_a_command_is_cut_by_half_a_second() {
    let bench = Bench::new("DevDevil-204");
    let mut listener = listener(&bench);
    let mut mistakes_at = |ms: u128| {
        while bench.wire().now.as_millis() < ms {
            listener.turn().unwrap();
        }
        let findings = listener.findings().as_slice().iter();
        findings.map(|finding| finding.mistake).collect::<Vec<_>>()
    };
    bench.wire().say(b"41\xC2\xB0C\xFE\x47\x01");
    assert_eq!(mistakes_at(450), [Mistake::Utf8Text]);
    assert_eq!(
        mistakes_at(550),
        [Mistake::Utf8Text, Mistake::CutShort { opcode: Some(0x47) }]
    );
}

#[test]
fn a_port_comes_back_at_the_rate_that_was_set_while_it_was_away() {
    let bench = Bench::new("DevDevil-204");
    let (sender, notices) = mpsc::channel();
    let address = Address::Serial("COM9".into());
    let mut port = Reconnecting::open(&bench.hardware(), address, 19200, sender).unwrap();
    bench.wire().plugged = false;
    port.read(0).unwrap();
    assert_eq!(notices.try_recv(), Ok(ListenNotice::Gone("COM9".into())));
    port.set_baud(9600).unwrap();
    bench.wire().plugged = true;
    while notices.recv_timeout(ms(1)).is_err() {
        port.read(0).unwrap();
    }
    assert_eq!(bench.wire().host_baud, 9600);
}
