//! Which number a unit gets, and which lines start none.

use super::{PROVISION, Shop, column};
use crate::link::Address;
use crate::station::{Numbering, Outcome, Plan, Repeats};

#[test]
fn an_empty_line_takes_the_number_after_the_highest_passed_or_not() {
    let shop = Shop::new("DevDevil-204");
    let mut station = shop.station(PROVISION, "unit=SN-0099");
    shop.scan(&mut station, "").unwrap();
    shop.scan(&mut station, "\r").unwrap();
    shop.bench.wire().plugged = false;
    shop.scan(&mut station, "SN-0200").unwrap();
    shop.bench.wire().plugged = true;
    shop.scan(&mut station, "SN-0007").unwrap();
    drop(station);
    shop.scan(&mut shop.station(PROVISION, "unit=SN-0099"), "")
        .unwrap();
    shop.scan(&mut shop.station(PROVISION, "unit=SN-0099"), "SN-0200")
        .unwrap();
    shop.scan(&mut shop.station(PROVISION, "unit=SN-9999"), "")
        .unwrap();
    shop.scan(&mut shop.station(PROVISION, "unit=SN-0001"), "")
        .unwrap();
    shop.scan(&mut shop.station(PROVISION, "unit=B01"), "")
        .unwrap();
    assert_eq!(
        shop.logged().join(", "),
        "SN-0099 pass, SN-0100 pass, SN-0200 fail, SN-0007 pass, SN-0201 pass, SN-0200 pass, \
         SN-9999 pass, SN-10000 pass, B01 pass"
    );
}

#[test]
fn a_refused_line_sends_nothing_and_leaves_no_row() {
    let shop = Shop::new("DevDevil-204");
    let mut station = shop.station(PROVISION, "unit=SN-0001");
    shop.scan(&mut station, "\u{FEFF} SN-0001\t\r").unwrap();
    let sent = shop.bench.wire().sent.len();
    for (line, cause) in [
        ("SN-0001", "has passed before"),
        ("y", "looks like a reply"),
        ("No", "looks like a reply"),
        ("n: a dead dot", "looks like a reply"),
        ("0002", "look like SN-0002"),
        ("SN-", "look like SN-0002"),
        ("SN-00", "look like"),
        ("SN-00O1", "look like"),
        ("sn-0002", "look like"),
        ("SN-00002", "look like"),
        ("SN-10000", "look like"),
        ("]C0SN-0002", "symbology"),
        ("SN-\u{C}2", "not text"),
        ("SN-\u{FFFD}", "not text"),
        (&"SN-".repeat(100), "longer than 200"),
    ] {
        let refusal = shop.scan(&mut station, line).unwrap_err();
        assert!(refusal.contains(cause), "{line}: {refusal}");
    }
    assert_eq!(shop.bench.wire().sent.len(), sent);
    assert_eq!(shop.logged(), ["SN-0001 pass"]);
    assert_eq!(station.next_number().unwrap(), "SN-0002");
}

#[test]
fn a_series_takes_only_digits_of_its_width_and_grows_only_by_counting() {
    let shop = Shop::new("DevDevil-204");
    // A log from a time when any barcode could get into it.
    shop.scan(&mut shop.station(PROVISION, "unit"), "4006381333931")
        .unwrap();
    let mut station = shop.station(PROVISION, "unit=0001");
    for line in ["quit", "]C10001", "àà'é", "4006381333932", "42", "10000"] {
        assert!(shop.scan(&mut station, line).is_err(), "{line}");
    }
    for line in ["", "9999", "", "10002", "", "0005"] {
        shop.scan(&mut station, line).unwrap();
    }
    assert_eq!(
        column(&shop.log(), "unit"),
        [
            "'4006381333931",
            "0001",
            "9999",
            "10000",
            "10002",
            "10003",
            "0005"
        ]
    );
}

#[test]
fn one_label_does_not_pass_twice_and_a_value_must_fit_the_script() {
    let shop = Shop::new("DevDevil-204");
    let mut station = shop.station(PROVISION, "unit");
    shop.scan(&mut station, "Ab-7").unwrap();
    for (line, cause) in [
        ("aB-7", "has passed before"),
        ("]C0Ab-7", "symbology identifier"),
        ("SN-00000000000002", "16"),
        ("SN-漢", "can't take"),
    ] {
        let refusal = shop.scan(&mut station, line).unwrap_err();
        assert!(refusal.contains(cause), "{line}: {refusal}");
    }
}

#[test]
fn a_unit_that_holds_a_number_that_has_passed_is_refused_with_no_row() {
    for (model, steps) in [
        ("DevDevil-204", r#"WriteCustomerData("SN ${unit} v2")"#),
        ("MOS-AL-202A", r#"SetSerialNumber("${unit}")"#),
    ] {
        let shop = Shop::new(model);
        let mut station = shop.station(steps, "unit=0001");
        shop.scan(&mut station, "").unwrap();
        let writes = shop.bench.wire().display.memory_writes;
        let refusal = shop.scan_same_unit(&mut station, "").unwrap_err();
        assert!(refusal.contains("holds the number"), "{refusal}");
        assert_eq!(shop.bench.wire().display.memory_writes, writes);
        assert_eq!(shop.logged(), ["0001 pass"]);
        assert_eq!(station.next_number().unwrap(), "0002");
    }

    let shop = Shop::new("DevDevil-204");
    let plan = Plan {
        repeats: Repeats::Allowed,
        ..shop.plan(PROVISION, "unit=1")
    };
    let mut station = shop.open(plan).unwrap();
    shop.scan(&mut station, "").unwrap();
    shop.scan_same_unit(&mut station, "").unwrap();
    assert_eq!(shop.logged(), ["1 pass", "2 pass"]);
}

#[test]
fn a_log_opens_in_excel_as_it_is_and_goes_on_under_a_sep_line() {
    let shop = Shop::new("DevDevil-204");
    shop.scan(&mut shop.station(PROVISION, "unit"), "A1")
        .unwrap();
    let text = std::fs::read_to_string(shop.log()).unwrap();
    let rows = text.strip_prefix('\u{FEFF}').unwrap();
    for hint in ["sep=,\n", "\u{FEFF}\"sep=,\"\r\n"] {
        std::fs::write(shop.log(), [hint, rows].concat()).unwrap();
        let mut station = shop.station(PROVISION, "unit");
        assert!(
            shop.scan(&mut station, "A1")
                .unwrap_err()
                .contains("has passed")
        );
        shop.scan(&mut station, "A2").unwrap();
        let text = std::fs::read_to_string(shop.log()).unwrap();
        assert!(text.starts_with(&[hint, rows].concat()) && text.trim_end().ends_with("A2"));
    }
}

#[test]
fn with_no_first_value_a_unit_needs_its_scan_and_may_be_allowed_again() {
    let shop = Shop::new("DevDevil-204");
    let plan = Plan {
        repeats: Repeats::Allowed,
        ..shop.plan(PROVISION, "unit")
    };
    let mut station = shop.open(plan).unwrap();
    assert!(
        shop.scan(&mut station, "")
            .unwrap_err()
            .contains("needs a number")
    );
    shop.scan(&mut station, "A7").unwrap();
    shop.scan(&mut station, "A7").unwrap();
    assert_eq!(shop.logged(), ["A7 pass", "A7 pass"]);
}

#[test]
fn a_scan_stays_text_in_the_log_and_on_the_wire() {
    for (scan, cell) in [
        ("=1+1", "'=1+1"),
        ("@a,\"b\";c", "'@a,\"b\";c"),
        ("${unit}", "${unit}"),
        ("254 88", "254 88"),
        ("1E+5", "'1E+5"),
        ("12E3", "'12E3"),
        ("400638133393", "'400638133393"),
        ("40063813339", "40063813339"),
        ("'7", "'7"),
    ] {
        let shop = Shop::new("DevDevil-204");
        let row = shop
            .scan(&mut shop.station(PROVISION, "unit"), scan)
            .unwrap();
        assert_eq!(row.outcome, Outcome::Pass, "{scan}");
        assert_eq!(column(&shop.log(), "unit"), [cell]);
        let stored = shop
            .bench
            .wire()
            .display
            .permanent
            .customer_data
            .value
            .clone();
        assert_eq!(stored, format!("{scan:16}").as_bytes());
        let again = shop.scan(&mut shop.station(PROVISION, "unit"), scan);
        assert!(again.unwrap_err().contains("has passed before"), "{scan}");
    }
}

#[test]
fn several_ports_each_take_a_number_of_their_own() {
    let shop = Shop::new("DevDevil-204");
    let on_ports = |steps, numbering| Plan {
        ports: vec![(Address::Virtual, 19200); 3],
        ..shop.plan(steps, numbering)
    };
    assert!(
        shop.open(on_ports(PROVISION, "unit"))
            .err()
            .unwrap()
            .contains("a first one")
    );
    let mut station = shop
        .open(on_ports(r#"Text("${unit}")"#, "unit=08"))
        .unwrap();
    assert!(
        shop.scan(&mut station, "11")
            .unwrap_err()
            .contains("several ports")
    );
    shop.scan(&mut station, "").unwrap();
    shop.scan(&mut station, "").unwrap();
    assert_eq!(
        shop.logged().join(", "),
        "08 pass, 09 pass, 10 pass, 11 pass, 12 pass, 13 pass"
    );
}

#[test]
fn a_scan_that_no_variable_takes_is_not_dropped_in_silence() {
    let shop = Shop::new("DevDevil-204");
    let mut plan = shop.plan("Clear", "unit");
    plan.numbering = None;
    plan.program.set("unit", "A").unwrap();
    let mut station = shop.open(plan).unwrap();
    assert_eq!(shop.scan(&mut station, "").unwrap().remark(), "");
    assert!(
        shop.scan(&mut station, "B")
            .unwrap()
            .remark()
            .starts_with("\"B\" was not used")
    );
}

#[test]
fn a_first_value_ends_in_a_number() {
    for text in [
        "unit=",
        "unit=SN",
        "unit=12A",
        &format!("unit={}", "9".repeat(31)),
    ] {
        assert!(text.parse::<Numbering>().is_err(), "{text}");
    }
}

#[test]
fn a_plan_that_could_not_keep_its_promises_is_refused_before_the_log_is_made() {
    let shop = Shop::new("MOS-AL-202A");
    let refusal = |plan| shop.open(plan).err().unwrap();
    assert!(refusal(shop.plan("Clear", "unti")).contains("Did you mean \"unit\""));
    assert!(refusal(shop.plan("SetSerialNumber(7)", "unit")).contains("same number"));
    assert!(refusal(shop.plan(r#"Raw("FE 34 00 07")"#, "unit")).contains("same number"));

    assert!(
        refusal(shop.plan(r#"Set(variable: "unit", to: "7")"#, "unit")).contains("Step 1 changes")
    );

    let mut plan = shop.plan("Clear", "unit");
    plan.program.values.insert("Port".into(), "1".into());
    assert!(refusal(plan).contains("named like a column"));

    let mut plan = shop.plan("Clear", "unit=1");
    plan.ports.push(plan.ports[0].clone());
    assert!(refusal(plan).contains("one device"));

    assert!(refusal(Shop::new("Adafruit-16x2").plan("Clear", "unit")).contains("never answers"));
    assert!(!shop.log().exists());

    let mut station = shop.station(r#"SetSerialNumber("${unit}")"#, "unit=0258");
    shop.scan(&mut station, "").unwrap();
    assert_eq!(
        shop.bench.wire().display.permanent.serial_number.value,
        Some([1, 2])
    );
}

#[test]
fn a_scan_that_completes_an_unconfirmed_hazard_is_refused() {
    let shop = Shop::new("DevDevil-204");
    let mut station = shop.station(r#"Raw("FE"), Text("${unit}")"#, "unit");
    assert!(
        shop.scan(&mut station, "9g")
            .unwrap_err()
            .contains("not confirmed")
    );
    assert_eq!(shop.bench.wire().sent, b"");
}
