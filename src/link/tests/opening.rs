use std::sync::mpsc;

use super::bench::Bench;
use super::scripted::Scripted;
use super::wire::ms;
use crate::link::session::LinkError;
use crate::link::{Address, COMMON_BAUDS, Halt, PortOptions, Stop, Verdict, detect};

#[test]
fn stop_abandons_an_open_that_hangs() {
    let bench = Bench::new("DevDevil-204");
    bench.wire().hangs_on_open = true;
    let stop = Stop::default();
    let (sender, verdicts) = mpsc::channel();
    detect(
        &bench.hardware(),
        &[Address::Serial("COM9".into())],
        &COMMON_BAUDS,
        PortOptions::default(),
        &stop,
        drop,
        move |_, verdict| sender.send(verdict).unwrap(),
    );
    assert!(verdicts.recv_timeout(ms(30)).is_err());
    stop.set();
    assert_eq!(verdicts.recv(), Ok(Verdict::Cancelled));
    bench.wire().hangs_on_open = false;
}

#[test]
fn a_run_that_is_stopped_in_a_wait_turns_remember_off() {
    let bench = Bench::new("DevDevil-204");
    bench.hold_at(100);
    let theirs = bench.clone();
    let run = std::thread::spawn(move || theirs.run("Remember(true), Wait(ms: 5000)").0);
    while bench.wire().now < ms(100) {
        std::thread::sleep(ms(1));
    }
    bench.wire().stop.set();
    assert_eq!(run.join().unwrap().unwrap_err().halt, Halt::Stopped);
    assert_eq!(bench.wire().sent, b"\xFE\x93\x01\xFE\x93\x00");
    bench.release();
}

#[test]
fn no_query_of_our_own_finishes_an_unfinished_command() {
    let bench = Bench::new("DevDevil-204");
    let mut link = bench.link("DevDevil-204", 19200);
    assert_eq!(
        Scripted::default().run(&mut link, r#"Raw("FE 91")"#).0,
        Ok(())
    );
    assert_eq!(link.identify(), Err(LinkError::InsideCommand.into()));
    assert_eq!(bench.wire().sent, b"\xFE\x37\xFE\x91");
}
