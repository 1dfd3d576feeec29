//! `lcdtune report`.

use std::fs;

use crate::support::{Finished, lcdtune, start};

const HEADER: &str = "time,result,message,warnings,port,model,id,version,operator,script,script_hash,seconds,answers,inspections";

/// Each row is its result, its message and its variables.
fn log(variables: &str, rows: &[(&str, &str, &str)]) -> String {
    let row = |(result, message, values): &(&str, &str, &str)| {
        format!(
            "2026-03-02T09:15:04.120+01:00,{result},\"{}\",,COM3,LK204-25,,,,a.ron,5be1,1.00,,{values}\n",
            message.replace('"', "\"\"")
        )
    };
    format!(
        "{HEADER}{variables}\n{}",
        String::from_iter(rows.iter().map(row))
    )
}

fn report(log: &str, options: &[&str]) -> Finished {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("units.csv"), log).unwrap();
    let finished = start(
        lcdtune(["report", "units.csv"])
            .args(options)
            .current_dir(&folder),
        b"",
    )
    .finish();
    assert_eq!(
        fs::read_to_string(folder.path().join("units.csv")).unwrap(),
        log
    );
    finished
}

#[test]
fn a_unit_counts_by_its_last_row_and_alike_failures_are_one_cause() {
    let wrong = |unit| {
        format!(
            "Step 6 (Expect): Expected \"SN {unit}\", but the display answered \"x{unit}\" [78]."
        )
    };
    let log = log(
        ",lot,tag",
        &[
            ("fail", &wrong("0001"), ",A,0001"),
            ("pass", "", ",A,1"),
            ("pass", "", ",A,0002"),
            ("fail", &wrong("0003"), ",B,0003"),
            ("pass", "", ",B,0004"),
            ("stopped", "Step 2 (Wait): Stopped.", ",B,0004"),
        ],
    );
    let page = report(&log, &[]).ok().text();
    assert!(
        page.contains("Yield: 50.0 %. 2 of 4 units passed.") && page.contains("“tag”"),
        "{page}"
    );
    assert!(
        page.contains("<td>2</td><td>1</td><td>Step 6 (Expect): Expected &quot;…&quot;, but"),
        "{page}"
    );
    assert!(page.contains("<td>1</td><td>1</td><td>Step 2 (Wait): Stopped.</td>"));

    let record = report(&log, &["--unit", "1"]).ok().text();
    assert!(
        record.contains("Unit 0001")
            && record.contains("Attempt 2 of 2")
            && !record.contains("0003")
    );
    report(&log, &["--unit", "9"]).failed(1, "no unit \"9\"");
    assert!(
        report(&log, &["--number", "lot"])
            .ok()
            .text()
            .contains("1 of 2 units")
    );
    report(&log, &["-o", "units.csv", "--force"]).failed(1, "station's log");
}

#[test]
fn a_variable_named_unit_is_the_number_if_it_can_be_one() {
    let retried = log(
        ",lot,unit",
        &[("fail", "No answer.", ",L1,A1"), ("pass", "", ",L2,A1")],
    );
    assert!(
        report(&retried, &[])
            .ok()
            .text()
            .contains("1 of 1 unit passed")
    );
    let celsius = log(",unit", &[("pass", "", ",°C"), ("pass", "", ",°C")]);
    assert!(
        report(&celsius, &[])
            .ok()
            .text()
            .contains("2 of 2 units passed")
    );
}

#[test]
fn units_with_no_number_count_by_their_rows() {
    for (variables, values) in [("", ""), (",greeting", ",Hello")] {
        let rows = [
            ("pass", "", values),
            ("fail", "No answer.", values),
            ("pass", "", values),
        ];
        assert!(
            report(&log(variables, &rows), &[])
                .ok()
                .text()
                .contains("66.6 %. 2 of 3 units")
        );
    }
    assert!(
        report(&log(",unit", &[]), &[])
            .ok()
            .text()
            .contains("no units yet")
    );
}

#[test]
fn every_cell_stays_text() {
    let log = log(
        ",<b>",
        &[(
            "fail",
            "<script>alert(1)</script> & <img src=x>",
            ",'=1+<i>",
        )],
    );
    for options in [&[][..], &["--unit", "=1+<i>"]] {
        let page = report(&log, options).ok().text();
        assert!(
            ["<script", "<img", "<b>", "<i>", "'="]
                .iter()
                .all(|markup| !page.contains(markup)),
            "{page}"
        );
        assert!(
            page.starts_with("<!DOCTYPE html>")
                && page.contains("&lt;script&gt;alert(1)&lt;/script&gt; &amp;")
        );
    }
}

#[test]
fn a_damaged_log_gives_no_yield() {
    report("a,b\n1,2\n", &[]).failed(1, "not a station log");
    report(&log(",unit", &[("maybe", "", ",1")]), &[]).failed(1, "On line 2");
    report(
        &log(
            ",unit",
            &[("pass", "", ",4.00638E+12"), ("fail", "", ",4.00638E+12")],
        ),
        &[],
    )
    .failed(1, "rounded");
}
