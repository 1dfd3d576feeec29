//! The log against kills, full disks, other stations and spreadsheets.

use std::fs;
use std::io;

use super::{PROVISION, Shop};

use crate::station::log_file::{LogMedium, replace_tail};

const STORED: &str = include_str!("../../../tests/files/station-log-v1.csv");

/// A file on a small disk, that keeps a copy of each state in which a kill could leave it.
struct Disk {
    bytes: Vec<u8>,
    capacity: usize,
    states: Vec<String>,
}

impl Disk {
    fn note_state(&mut self) {
        self.states
            .push(String::from_utf8(self.bytes.clone()).unwrap());
    }
}

impl LogMedium for Disk {
    fn length(&self) -> io::Result<u64> {
        Ok(self.bytes.len() as u64)
    }

    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        for (place, &byte) in (offset as usize..).zip(bytes) {
            if place >= self.capacity {
                self.note_state();
                return Err(io::ErrorKind::StorageFull.into());
            }
            self.bytes.resize(self.bytes.len().max(place + 1), 0);
            self.bytes[place] = byte;
        }
        self.note_state();
        Ok(())
    }

    fn set_length(&mut self, length: u64) -> io::Result<()> {
        self.bytes.resize(length as usize, 0);
        self.note_state();
        Ok(())
    }
}

#[test]
fn a_kill_or_a_full_disk_leaves_the_old_rows_or_the_new() {
    let earlier = "pass,1\n";
    for (old, new) in [
        ("", "fail,2\n"),
        ("fail,2\n", "pass,more,2\n"),
        ("fail,more,2\n", "pass,2\n"),
    ] {
        let before = format!("{earlier}{old}");
        let after = format!("{earlier}{new}");
        for capacity in before.len()..30 {
            let mut disk = Disk {
                bytes: before.clone().into(),
                capacity,
                states: Vec::new(),
            };
            let result = replace_tail(&mut disk, earlier.len() as u64, new.as_bytes());
            assert_eq!(result.is_ok(), capacity >= after.len());
            assert_eq!(
                disk.bytes,
                if result.is_ok() { &after } else { &before }.as_bytes()
            );
            for state in disk.states {
                assert!(
                    [before.trim_end(), after.trim_end()].contains(&state.trim_end()),
                    "{state:?}"
                );
            }
        }
    }
}

/// The stored log, as if its cells had gone through `change`.
fn saved_again(
    delimiter: u8,
    quotes: csv::QuoteStyle,
    change: fn(Vec<String>) -> Vec<String>,
) -> String {
    let mut writer = csv::WriterBuilder::new()
        .delimiter(delimiter)
        .quote_style(quotes)
        .from_writer(Vec::new());
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(STORED.as_bytes());
    for row in reader.deserialize() {
        writer.write_record(change(row.unwrap())).unwrap();
    }
    String::from_utf8(writer.into_inner().unwrap()).unwrap()
}

#[test]
fn a_log_goes_on_as_it_was_saved_and_its_rows_stay() {
    use csv::QuoteStyle::{Always, Necessary};
    for text in [
        STORED.to_owned(),
        STORED.trim_end().to_owned(),
        format!("\u{FEFF}{}", STORED.replace('\n', "\r\n")),
        STORED.replace('\n', "\r"),
        STORED.replace(",10", ",010").replace(",0999", ",999"),
        STORED
            .replace(",1001\n", ",\"1,001\"\n")
            .replace(",0999", ",999.0"),
        STORED.replace(",pass,", ",PASS,"),
        format!("{STORED},,,,,,,,,,,,,,\n"),
        saved_again(b';', Necessary, |cells| cells),
        saved_again(b'\t', Always, |cells| cells),
        saved_again(b',', Necessary, |cells| cells.into_iter().rev().collect()),
        saved_again(b';', Necessary, |cells| {
            [cells, vec![String::new()]].concat()
        }),
    ] {
        let shop = Shop::new("DevDevil-204");
        fs::write(shop.log(), &text).unwrap();
        let mut station = shop.station(PROVISION, "unit=0001");
        assert!(
            shop.scan(&mut station, "0999")
                .unwrap_err()
                .contains("passed before"),
            "{text}"
        );
        shop.scan(&mut station, "").unwrap();
        shop.scan(&mut station, "1000").unwrap();
        assert!(
            fs::read_to_string(shop.log()).unwrap().starts_with(&text),
            "{text}"
        );
        assert!(
            shop.logged()
                .ends_with(&["1002 pass".into(), "1000 pass".into()]),
            "{text}"
        );
    }
}

#[test]
fn a_header_in_capitals_is_the_same_header() {
    let shop = Shop::new("DevDevil-204");
    fs::write(shop.log(), STORED.to_uppercase()).unwrap();
    assert_eq!(
        shop.station(PROVISION, "unit=0001").next_number().unwrap(),
        "1002"
    );
}

#[test]
fn the_blank_lines_of_a_kill_are_taken_away() {
    let shop = Shop::new("DevDevil-204");
    fs::write(shop.log(), format!("{STORED}\n\n\n")).unwrap();
    shop.station(PROVISION, "unit");
    assert_eq!(fs::read_to_string(shop.log()).unwrap(), STORED);
}

#[test]
fn what_can_not_be_trusted_is_refused_with_its_cause_and_left_alone() {
    let utf16: Vec<_> = format!("\u{FEFF}{STORED}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for (bytes, cause) in [
        (b"Script(steps: [])".to_vec(), "not a station log"),
        (
            b"port,result,message,model,seconds,answers,unit\n".to_vec(),
            "lacks the column \"time\"",
        ),
        (
            STORED.replace(",unit\n", ",serial\n").into(),
            "it has \"serial\", and the script has \"unit\"",
        ),
        (
            STORED.replace(",unit\n", ",unit,lot\n").into(),
            "other variables",
        ),
        (
            STORED.replace(",1000\n", ",4.00638E+12\n").into(),
            "line 3, a spreadsheet has rounded",
        ),
        (
            STORED.replace(",pass,", ",ok,").into(),
            "line 2, the result is not",
        ),
        (
            STORED.replace(",1001\n", ",\"1001\n").into(),
            "Line 4 is not a whole row",
        ),
        (
            STORED[..STORED.len() - 30].into(),
            "Line 4 is not a whole row",
        ),
        (utf16, "not UTF-8"),
    ] {
        let shop = Shop::new("DevDevil-204");
        fs::write(shop.log(), &bytes).unwrap();
        let refusal = shop.open(shop.plan(PROVISION, "unit=1")).err().unwrap();
        assert!(refusal.contains(cause), "{refusal}");
        assert_eq!(fs::read(shop.log()).unwrap(), bytes);
    }
    let shop = Shop::new("DevDevil-204");
    fs::create_dir(shop.log()).unwrap();
    assert!(
        shop.open(shop.plan(PROVISION, "unit"))
            .err()
            .unwrap()
            .contains("ordinary file")
    );
}

#[test]
fn one_station_holds_a_log_at_a_time() {
    let shop = Shop::new("DevDevil-204");
    let first = shop.station(PROVISION, "unit=1");
    let second = || shop.open(shop.plan(PROVISION, "unit=1"));
    assert!(second().err().unwrap().contains("Another station"));
    drop(first);
    assert!(second().is_ok());
}

#[test]
fn no_unit_starts_while_a_spreadsheet_has_the_log_open() {
    for mark in [".~lock.units.csv#", "~$units.csv"] {
        let shop = Shop::new("DevDevil-204");
        let mut station = shop.station(PROVISION, "unit=1");
        fs::write(shop.folder.path().join(mark), "").unwrap();
        assert!(shop.scan(&mut station, "").unwrap_err().contains(mark));
        assert_eq!(shop.bench.wire().sent, b"");
        fs::remove_file(shop.folder.path().join(mark)).unwrap();
        shop.scan(&mut station, "").unwrap();
        assert_eq!(shop.logged(), ["1 pass"]);
    }
}

/// On Windows, nobody else can write while the station holds the log.
#[cfg(unix)]
#[test]
fn rows_come_back_when_an_older_copy_is_saved_over_them() {
    let shop = Shop::new("DevDevil-204");
    let mut station = shop.station(PROVISION, "unit=01");
    shop.scan(&mut station, "").unwrap();
    let older = fs::read_to_string(shop.log())
        .unwrap()
        .replace(",01\n", ",1\n")
        .replace(',', ";");
    shop.scan(&mut station, "").unwrap();
    fs::write(shop.log(), &older).unwrap();
    shop.scan(&mut station, "").unwrap();
    assert_eq!(shop.logged(), ["1 pass", "02 pass", "03 pass"]);

    // In mid-run, by a new file that takes the name: first the older copy, and then an exact one.
    for text in [Some(older), None] {
        let log = shop.log();
        let now = shop.bench.wire().now.as_millis() as u64;
        shop.bench.at(now + 100, move |_| {
            let new = log.with_extension("new");
            fs::write(
                &new,
                text.unwrap_or_else(|| fs::read_to_string(&log).unwrap()),
            )
            .unwrap();
            fs::rename(new, log).unwrap();
        });
        shop.scan(&mut station, "").unwrap();
    }
    assert_eq!(
        shop.logged(),
        ["1 pass", "02 pass", "03 pass", "04 pass", "05 pass"]
    );
    assert!(shop.open(shop.plan(PROVISION, "unit")).is_err());
}

#[cfg(unix)]
#[test]
fn a_pass_that_can_not_be_logged_is_no_pass() {
    let shop = Shop::new("DevDevil-204");
    let mut station = shop.station(PROVISION, "unit=1");
    let log = shop.log();
    let moved = shop.folder.path().join("moved.csv");
    let [from, to] = [log.clone(), moved.clone()];
    shop.bench.at(100, move |_| fs::rename(from, to).unwrap());
    assert!(
        shop.scan(&mut station, "")
            .unwrap_err()
            .contains("moved or deleted")
    );
    assert_eq!(
        shop.finished.lock().unwrap()[0].as_ref().unwrap().outcome,
        crate::station::Outcome::Fail
    );

    let sent = shop.bench.wire().sent.len();
    assert!(shop.scan(&mut station, "").is_err());
    assert_eq!(shop.bench.wire().sent.len(), sent);
    fs::rename(moved, log).unwrap();
    shop.scan(&mut station, "").unwrap();
    assert_eq!(shop.logged(), ["1 fail", "2 pass"]);
}
