//! A link under an observer, whose thread may be held up at any point.

use super::bench::Bench;
use super::scripted::Scripted;
use super::wire::ms;
use crate::emulator::VirtualProbe;
use crate::link::{Address, Link, LinkEvent, Observer, Remark, Touch};

/// Holds the link up for longer than any answer is waited for, at each event.
struct Slow {
    bench: Bench,
    touch: Option<Touch>,
}

impl Observer for Slow {
    fn see(&mut self, _event: LinkEvent, _link: &Link) {
        self.bench.wire().pass(ms(2000));
    }

    fn next_touch(&mut self) -> Option<Touch> {
        self.touch.take()
    }
}

fn run_slowly(address: Address, touch: Option<Touch>, steps: &str) -> Vec<Remark> {
    let bench = Bench::new("DevDevil-204");
    let mut link = bench.link_on(&bench.hardware(), address, "DevDevil-204", 19200);
    link.set_observer(Box::new(Slow { bench, touch }));
    let (result, operator) = Scripted::default().run(&mut link, steps);
    assert_eq!(result, Ok(()));
    operator.remarks
}

#[test]
fn an_answer_that_has_arrived_is_not_lost_to_a_deadline() {
    for address in [Address::Virtual, Address::Serial("COM9".into())] {
        let steps = r#"Expect(query: ReadVersion, reply: "5.7"), ReadTemperatures"#;
        let remarks = run_slowly(address, None, steps);
        assert!(matches!(&remarks[1..], [Remark::Temperature(reading)] if reading.celsius.is_ok()));
    }
}

#[test]
fn a_touch_comes_before_the_run_that_follows_it() {
    let mut probe = VirtualProbe::default();
    probe.celsius = -3.5;
    let remarks = run_slowly(
        Address::Virtual,
        Some(Touch::Probe(probe)),
        "ReadTemperatures",
    );
    assert!(matches!(&remarks[..], [Remark::Temperature(reading)] if reading.celsius == Ok(-3.5)));
}
