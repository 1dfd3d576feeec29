//! What the window claims to know of a unit.

use super::rig::Rig;
use crate::app::{ConnectionRequest, DialogAnswer, Search, UnitEvent, recipes};
use crate::emulator::Source;
use crate::job::Status;
use crate::protocol::Locks;

impl Rig {
    fn replug(&mut self) -> &mut Self {
        self.bench.wire().plugged = false;
        self.until("the port was lost", |rig| {
            matches!(rig.app.bench().status(), Some(Status::Lost(_)))
        });
        self.bench.wire().display.power_cycle();
        self.bench.wire().plugged = true;
        self.asked("The port is back. Which unit is it?")
    }

    /// The Memory table's row: the value now and at the next power-up, where those are known.
    fn holds(&mut self, name: &str) -> [Option<(String, Source)>; 2] {
        let rows = recipes::holdings(self.idle().app.expected());
        let row = rows.into_iter().find(|row| row.name == name).unwrap();
        [row.now, row.next].map(|held| {
            let held = held.filter(|held| held.source != Source::Unknown)?;
            Some((held.value, held.source))
        })
    }
}

fn sent(value: &str) -> Option<(String, Source)> {
    Some((value.to_owned(), Source::Sent))
}

fn locked_permanently_with_a_key_pressed() -> Rig {
    let mut rig = Rig::connected();
    rig.send("DataLock([]), SaveContrast(184), SaveDataLock([Settings])")
        .choose("Send")
        .idle();
    rig.bench.wire().say(b"A");
    rig.until("the key was counted", |rig| {
        !rig.app.bench().unit().inputs().hits.is_empty()
    });
    rig
}

#[test]
fn the_same_unit_keeps_its_lock_and_a_save_under_it_is_not_called_saved() {
    let mut rig = locked_permanently_with_a_key_pressed();
    rig.replug().choose("The same, switched off and on").idle();
    assert_eq!(rig.holds("Lock"), [sent("settings"), sent("settings")]);
    assert_eq!(
        rig.send("Contrast(71), SaveContrast(71)").holds("Contrast")[1],
        sent("184")
    );
}

#[test]
fn another_unit_has_no_key_counts_and_what_is_sent_to_it_may_be_kept_out() {
    let mut rig = locked_permanently_with_a_key_pressed();
    rig.replug().answer(DialogAnswer::Cancel).idle();
    assert!(rig.app.bench().unit().inputs().hits.is_empty());
    assert_eq!(rig.holds("Lock"), [None, None]);
    let doubtful = Some(("71".to_owned(), Source::SentUnderUnknownLock));
    assert_eq!(rig.send("SaveContrast(71)").holds("Contrast")[1], doubtful);
}

#[test]
fn a_power_cycle_that_the_user_reports_turns_remember_off() {
    let mut rig = Rig::connected();
    rig.send("DataLock([]), Contrast(90), Remember(true), Brightness(40)");
    assert_eq!(rig.holds("Remember")[0], sent("on"));
    rig.add(ConnectionRequest::Unit(UnitEvent::PowerCycled));
    assert_eq!(
        rig.holds("Remember")[0],
        Some(("off".to_owned(), Source::Certain))
    );
    assert_eq!(rig.holds("Brightness")[0], sent("40"));
    assert_eq!(rig.holds("Contrast"), [None, None]);
}

#[test]
fn recover_knows_the_lock_and_the_rate_and_offers_to_keep_only_the_present_tuning() {
    let mut rig = Rig::connected();
    rig.bench
        .wire()
        .display
        .feed(b"\xFE\x39\x67\xFE\xCB\xF5\xA0\xD0");
    rig.add(ConnectionRequest::Recover)
        .idle()
        .send("Contrast(184)")
        .idle();
    assert_eq!(rig.app.bench().unit().search(), Search::Answers);
    assert_eq!(rig.app.bench().setup().baud, 9600);
    assert_eq!(rig.app.expected().settings.lock.known(), Some(Locks::NONE));
}
