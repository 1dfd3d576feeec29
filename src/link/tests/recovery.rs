use super::bench::Bench;
use crate::link::{Recovery, Sought, Unlock, Verdict};
use crate::protocol::Locks;

const UNLOCK: &[u8] = b"\xFE\xCA\xF5\xA0\x00";

fn has_been_unlocked(bench: &Bench) -> bool {
    bench.wire().sent.windows(5).any(|bytes| bytes == UNLOCK)
}

fn search_for_any(bench: &Bench) -> Recovery {
    let mut link = bench.link("DevDevil-204", 19200);
    link.search(Sought::AnyModel).unwrap()
}

#[test]
fn recover_finds_a_locked_unit_at_any_rate_and_then_knows_its_lock() {
    for (code, baud) in [(0x33, 19200), (0x19, 38400)] {
        for locks in [0xD0, 0x10] {
            let bench = Bench::new("DevDevil-204");
            let lost = [0xFE, 0x39, code, 0xFE, 0xCB, 0xF5, 0xA0, locks];
            bench.wire().display.feed(&lost);
            let mut link = bench.link("DevDevil-204", 19200);
            let found = link.search(Sought::ChosenModel);
            assert!(matches!(found, Ok(Recovery::Found(unit, _)) if unit.baud == baud));
            let lock = link.stream().display().settings.lock;
            assert_eq!((link.baud(), lock.known()), (baud, Some(Locks::NONE)));
            let unit = &bench.wire().display;
            assert_eq!(
                (unit.settings.lock.value, unit.memory_writes),
                (Locks::NONE, 2)
            );
        }
    }
}

#[test]
fn a_search_that_finds_nothing_goes_back_to_its_rate_and_knows_no_lock() {
    let bench = Bench::new("DevDevil-204");
    bench.wire().voice = |_, _| Vec::new();
    let mut link = bench.link("DevDevil-204", 19200);
    assert_eq!(
        link.search(Sought::ChosenModel),
        Ok(Recovery::NotFound(Verdict::Silent))
    );
    assert_eq!(bench.wire().host_baud, 19200);
    assert_eq!(link.stream().display().settings.lock.known(), None);
}

#[test]
fn a_search_goes_on_past_a_rate_that_the_port_refuses() {
    for sought in [Sought::ChosenModel, Sought::AnyModel] {
        let bench = Bench::new("LK204-25");
        bench.wire().refused_baud = 9600;
        bench
            .wire()
            .display
            .feed(b"\xFE\x39\x08\xFE\xCB\xF5\xA0\x40");
        let found = bench.link("LK204-25", 19200).search(sought);
        assert!(
            matches!(found, Ok(Recovery::Found(unit, Unlock::WasNeeded)) if unit.baud == 115_200)
        );
    }
}

#[test]
fn with_no_model_every_rate_is_asked_before_any_unlock() {
    let old = Bench::new("LK204-25-old");
    old.wire().display.permanent.baud.value = 115_200;
    let found = search_for_any(&old);
    assert!(matches!(found, Recovery::Found(unit, Unlock::HasNoLock) if unit.baud == 115_200));
    assert!(!has_been_unlocked(&old));

    let locked = Bench::new("LK204-25");
    locked
        .wire()
        .display
        .feed(b"\xFE\x39\x08\xFE\xCB\xF5\xA0\x40");
    let found = search_for_any(&locked);
    assert!(matches!(found, Recovery::Found(unit, Unlock::WasNeeded) if unit.baud == 115_200));
    // At least two queries at each of nine rates.
    let sent = locked.wire().sent.clone();
    let queries = sent
        .chunks(2)
        .take_while(|bytes| bytes == b"\xFE\x37")
        .count();
    assert!(queries >= 18 && sent[2 * queries..].starts_with(UNLOCK));
}

#[test]
fn what_is_no_display_that_we_know_gets_no_unlock() {
    let bench = Bench::new("DevDevil-204");
    bench.wire().voice = |sent, _| vec![sent];
    assert_eq!(search_for_any(&bench), Recovery::NotFound(Verdict::Echo));
    bench.wire().voice = |_, answer| vec![0xB7; answer.len()];
    assert!(matches!(
        search_for_any(&bench),
        Recovery::Found(_, Unlock::Unsure)
    ));
    assert!(!has_been_unlocked(&bench));
}

#[test]
fn find_by_eye_leaves_the_right_rate_on_the_display() {
    let bench = Bench::new("MOS-AL-202A");
    bench.wire().display.permanent.baud.value = 9600;
    assert_eq!(bench.link("MOS-AL-202A", 19200).show_rates(), Ok(()));
    assert_eq!(bench.wire().display.text()[0].trim(), "9600 baud");
}
