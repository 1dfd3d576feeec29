//! The scripts in `tests/files`, which releases have saved.

use serde_json::json;

use crate::support::documents::page;
use crate::support::run;

/// The text of a script that is saved again just as it is.
fn opened_whole(name: &str) -> String {
    let file = page(&format!("tests/files/{name}"));
    let saved = lcdtune::Script::parse(&file).unwrap().to_ron();
    assert_eq!(saved, file.replace("\r\n", "\n"));
    file
}

#[test]
fn a_version_1_script_opens_whole_and_is_saved_as_it_is() {
    let file = opened_whole("script-v1.ron");
    let shown = run("preview - --json --set unit=0042", file).ok().json();
    assert_eq!(
        (&shown["text"][0], &shown["codes"][1][4]),
        (&json!("Pump 0042           "), &json!(0))
    );
    assert_eq!(
        (&shown["contrast"], &shown["lock"], &shown["memory_writes"]),
        (&json!(140), &json!(["Settings"]), &json!(1))
    );
    assert_eq!(
        (&shown["cursor"], &shown["gpo"][1]),
        (&json!({"column": 7, "row": 2}), &json!(true))
    );
    assert_eq!(
        (
            shown["dots"].as_array().unwrap().len(),
            &shown["dots"][8].as_str().unwrap()[20..25]
        ),
        (32, ".##..")
    );
}

#[test]
fn a_version_2_script_with_named_outputs_opens_whole_and_is_saved_as_it_is() {
    let file = opened_whole("outputs-v2.ron");
    let script = lcdtune::Script::parse(&file).unwrap();
    assert_eq!(script.to_bytes(None).unwrap(), b"\xFE\x57\x01\xFE\x56\x03");
}

#[test]
fn a_version_2_script_with_screens_opens_whole_and_previews_its_letters() {
    let file = opened_whole("script-v2.ron");
    let end = run("preview - --json", &file).ok().json();
    assert!(
        end["text"][0]
            .as_str()
            .unwrap()
            .contains(" 251.0°C   8.2°/m ")
    );
    assert_eq!(
        (&end["text"][3], &end["contrast"]),
        (&json!("Éthiopie, torr 07:42"), &json!(100))
    );

    let menu = run("preview - --json --screen menu --set language=1", &file)
        .ok()
        .json();
    assert!(
        menu["text"][0]
            .as_str()
            .unwrap()
            .ends_with(" Démarrer          ")
    );
    assert!(menu["codes"][0][3].as_u64().unwrap() < 8);
    assert_eq!(menu["contrast"], 128);
    run("preview - --screen mian", &file).failed(1, "Did you mean \"main\"?");
    run("preview - --screen main --set bean=201,5", &file).failed(1, "decimal comma");
}

#[test]
fn a_version_3_script_opens_whole_and_previews_each_language() {
    let file = opened_whole("script-v3.ron");
    let shown = run(
        "preview - --json --screen main --set language=pl --set state=1",
        &file,
    )
    .ok()
    .json();
    assert_eq!(shown["text"][2], "Zostało 02:15       ");
    assert_eq!(run("check - --json", file).ok().json(), json!([]));
}

#[test]
fn a_version_2_inspection_and_a_firmware_test_open_whole_and_pass_the_check() {
    for name in ["inspection-v2.ron", "test-v2.ron"] {
        assert_eq!(
            run("check - --json", opened_whole(name)).ok().json(),
            json!([])
        );
    }
}
