//! When a unit passes, and what its row says.

use std::time::Duration;

use super::{PROVISION, Shop, column, results};
use crate::emulator::Emulator;
use crate::link::{Proof, Reply};
use crate::protocol::tests::device;
use crate::station::{Outcome, Plan, Row};

const TYPE: &[u8] = b"\xFE\x37";
const VERSION: &[u8] = b"\xFE\x36";
const UNLOCK: &[u8] = b"\xFE\xCA\xF5\xA0\x00";
const CLEAR: &[u8] = b"\xFE\x58";

fn one_unit(shop: &Shop, steps: &str) -> Row {
    shop.scan(&mut shop.station(steps, "unit=1"), "").unwrap()
}

#[track_caller]
fn assert_fails(row: &Row, cause: &str) {
    assert_eq!(row.outcome, Outcome::Fail);
    assert!(row.message.contains(cause), "{}", row.message);
}

#[test]
fn a_row_has_every_column() {
    let mut shop = Shop::new("DevDevil-204");
    shop.reply = Some(Reply::No);
    one_unit(
        &shop,
        r#"ReadModuleType, Inspect("Lit?"), Inspect("Dark?")"#,
    );
    let text = std::fs::read_to_string(shop.log()).unwrap();
    let (header, row) = text.split_once('\n').unwrap();
    assert_eq!(
        header,
        "\u{FEFF}time,result,message,warnings,port,model,id,version,operator,script,script_hash,seconds,answers,inspections,unit"
    );
    let cells: Vec<_> = row.trim_end().split(',').collect();
    let inspections = "Lit? no (top left); Dark? no (top left)";
    assert!(chrono::DateTime::parse_from_rfc3339(cells[0]).is_ok());
    assert_eq!(
        cells[1..3],
        ["fail", &format!("2 inspections failed: {inspections}.")]
    );
    assert_eq!(
        cells[3..10],
        [
            "",
            "COM9",
            "DevDevil-204",
            "0x19",
            "5.7",
            "Ada",
            "provision.ron"
        ]
    );
    assert!(cells[11].parse::<f64>().unwrap() > 0.0);
    assert_eq!(
        cells[12..],
        ["Module type: 0x19 (DevDevil-204)", inspections, "1"]
    );
}

#[test]
fn the_hash_follows_the_steps_and_not_their_spacing() {
    let shop = Shop::new("DevDevil-204");
    for steps in ["Clear, Home", "Clear,\r\n\tHome,", "Clear"] {
        one_unit(&shop, steps);
    }
    let hashes = column(&shop.log(), "script_hash");
    assert_eq!(hashes[0].len(), 16);
    assert_eq!(hashes[0], hashes[1]);
    assert_ne!(hashes[0], hashes[2]);
}

#[test]
fn evidence_is_what_the_model_can_give_and_takes_little_time() {
    for (model, before) in [
        ("DevDevil-204", &[TYPE, VERSION][..]),
        ("LK204-25-USB", &[TYPE, VERSION]),
        ("XBoard-LCD-20x4", &[TYPE, VERSION]),
        ("LCD2041", &[TYPE]),
    ] {
        let shop = Shop::new(model);
        let row = one_unit(&shop, "Clear");
        assert_eq!(row.outcome, Outcome::Pass, "{model}");
        assert_eq!(
            shop.bench.wire().sent,
            [&before.concat(), CLEAR, TYPE].concat()
        );
        assert!(
            row.duration.unwrap() < Duration::from_millis(100),
            "{model}: {row:?}"
        );
    }
}

#[test]
fn a_key_is_not_taken_for_the_version() {
    let shop = Shop::new("DevDevil-204");
    shop.bench.at(5, |wire| wire.say(b"A"));
    let row = one_unit(&shop, "Clear");
    assert_eq!((row.outcome, row.version), (Outcome::Pass, Some(0x57)));
}

#[test]
fn a_locked_unit_is_unlocked_until_power_off() {
    let shop = Shop::new("DevDevil-204");
    shop.bench.wire().display.feed(b"\xFE\xCB\xF5\xA0\x40");
    assert_eq!(one_unit(&shop, "Clear").outcome, Outcome::Pass);
    let wire = shop.bench.wire();
    assert!(
        wire.sent
            .starts_with(&[TYPE, UNLOCK, TYPE, VERSION, CLEAR].concat())
    );
    assert_eq!(wire.display.memory_writes, 1);
}

#[test]
fn a_mute_unit_or_another_model_gets_none_of_the_script() {
    for (model, sent) in [
        ("DevDevil-204", [TYPE, UNLOCK, TYPE].concat()),
        ("MOS-AL-202A", TYPE.to_vec()),
        // Its unlock would be permanently.
        ("PK162-12-new", TYPE.to_vec()),
    ] {
        let shop = Shop::new(model);
        shop.bench.wire().voice = |_, _| Vec::new();
        assert_fails(&one_unit(&shop, "Clear"), "no answer");
        assert_eq!(shop.bench.wire().sent, sent, "{model}");
    }
    let shop = Shop::new("DevDevil-204");
    let mut station = shop.station("Clear", "unit=1");
    shop.bench.wire().display = Emulator::new(device("DevDevil-202"));
    let row = shop.scan(&mut station, "").unwrap();
    assert_fails(
        &row,
        "This is not a DevDevil-204: it answers as DevDevil-202 (id 0x17).",
    );
    assert_eq!(row.id, Some(0x17));
    assert_eq!(shop.bench.wire().sent, [TYPE, TYPE].concat());
}

#[test]
fn any_unanswered_query_fails_the_unit_unless_it_can_only_listen() {
    for (unanswered, steps) in [
        (0x36, "Clear"),
        (0x35, "ReadCustomerData"),
        (0x02, "ReadTemperatures"),
    ] {
        let shop = Shop::new("DevDevil-204");
        shop.bench.wire().voice = match unanswered {
            0x36 => |byte, answer| if byte == 0x36 { Vec::new() } else { answer },
            0x35 => |byte, answer| if byte == 0x35 { Vec::new() } else { answer },
            _ => |byte, answer| if byte == 0x02 { Vec::new() } else { answer },
        };
        assert_fails(&one_unit(&shop, steps), "no answer");
    }
    let shop = Shop::new("MOS-AL-202A");
    shop.bench.wire().voice = |_, _| Vec::new();
    let plan = Plan {
        proof: Proof::ListenOnly,
        ..shop.plan("ReadVersion", "unit=1")
    };
    shop.scan(&mut shop.open(plan).unwrap(), "").unwrap();
    assert_eq!(shop.logged(), ["1 pass"]);
    assert!(column(&shop.log(), "warnings")[0].starts_with("Listen only"));
    assert_eq!(shop.bench.wire().sent, VERSION);
}

#[test]
fn a_unit_that_is_unplugged_swapped_or_stopped_in_mid_run_does_not_pass() {
    let steps = "Wait(ms: 500), Clear";
    let shop = Shop::new("DevDevil-204");
    shop.bench.at(300, |wire| wire.plugged = false);
    assert_fails(&one_unit(&shop, steps), "Step 1 (Wait): COM9 was unplugged");

    let shop = Shop::new("DevDevil-204");
    shop.bench.at(300, |wire| wire.display.power_off());
    assert_fails(&one_unit(&shop, steps), "gone or changed");

    let shop = Shop::new("DevDevil-204");
    shop.bench
        .at(300, |wire| wire.display = Emulator::new(device("LK204-25")));
    assert_fails(&one_unit(&shop, steps), "This is not a DevDevil-204");

    let shop = Shop::new("DevDevil-204");
    shop.bench.at(400, |wire| {
        wire.display = Emulator::new(device("DevDevil-204"))
    });
    let swapped = PROVISION.replace("Expect", "Wait(ms: 500), Expect");
    assert_fails(&one_unit(&shop, &swapped), "Expected \"1\"");

    let shop = Shop::new("DevDevil-204");
    shop.bench.at(300, |wire| wire.stop.set());
    one_unit(&shop, steps);
    assert_eq!(shop.logged(), ["1 stopped"]);
}

#[test]
fn a_script_that_silences_the_unit_leaves_it_so() {
    for last in ["SaveDataLock([Commands])", "ReplyProtocol(I2c)"] {
        let shop = Shop::new("DevDevil-204");
        assert_eq!(one_unit(&shop, last).outcome, Outcome::Pass, "{last}");
        assert!(!shop.bench.wire().sent.ends_with(TYPE), "{last}");
    }
}

#[test]
fn the_row_says_fail_from_before_the_first_byte() {
    let shop = Shop::new("DevDevil-204");
    let (sender, seen) = std::sync::mpsc::channel();
    let log = shop.log();
    shop.bench.at(0, move |wire| {
        sender.send((wire.sent.len(), results(&log))).unwrap()
    });
    one_unit(&shop, PROVISION);
    let (sent, rows) = seen.try_recv().unwrap();
    assert!(sent <= TYPE.len());
    assert_eq!(rows, ["1 fail"]);
    assert_eq!(shop.logged(), ["1 pass"]);
}
