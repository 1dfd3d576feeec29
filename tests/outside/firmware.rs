//! The firmware library, from the command line to an Arduino Uno in the simulator.

use std::fs;
use std::time::Duration;

use lcdtune::VirtualDisplay;

use crate::support::avr::Firmware;
use crate::support::documents::{code_blocks, page};
use crate::support::library::{Dice, Library, Story, roaster_script, serial_output};
use crate::support::{lcdtune, run, start};

fn dots(bytes: &[u8]) -> Vec<String> {
    let mut display = VirtualDisplay::new("DevDevil-204").unwrap();
    display.feed(bytes);
    display.dots()
}

fn dots_after(steps: &str) -> Vec<String> {
    dots(&roaster_script(steps).to_bytes(None).unwrap())
}

#[test]
fn the_sketch_of_the_manual_shows_the_roasters_main_screen() {
    let sketch = code_blocks(&page("docs/firmware.md"), "cpp").remove(0);
    let library = Library::export(&page("scripts/roaster.ron"), "roaster");
    let Some(firmware) = library.build("sketch.ino", &sketch) else {
        return;
    };
    // The sketch starts after 500 ms, and the simulated inputs read 0. Nothing moves from 400 to 600 ms later.
    let sent = serial_output(&firmware, Duration::from_millis(1050));
    let zeros =
        ["bean", "heat", "air"].map(|name| format!("Set(variable: \"{name}\", to: \"0\"),"));
    assert_eq!(
        dots(&sent),
        dots_after(&format!(
            "{} Play(screen: \"main\", ms: 500)",
            zeros.concat()
        ))
    );
}

#[test]
fn on_an_avr_it_shows_what_lcdtune_shows() {
    const PROFILES: [&[u8]; 6] = [
        b"C:\\~",
        "Zacznij prażyć, główne ±₂ é É, and longer than forty".as_bytes(),
        "ガイド 25°".as_bytes(),
        b"\xC3(\xE2\x82\xED\xA0\x80\xFE\x58",
        b"Kenya",
        b"",
    ];
    let (mut dice, mut story) = (Dice(13), Story::wrapping_after(4000));
    story.show("main");
    for _ in 0..36 {
        if dice.below(3) == 0 {
            story.show(dice.pick(&["main", "main", "menu", "timer", "alarm", "splash"]));
        }
        story.poll(dice.below(30));
        for variable in ["bean", "rise", "heat", "air"] {
            let (small, large) = (dice.below(130) as i32 - 15, dice.below(70_000) as i32);
            story.set_number(
                variable,
                dice.pick(&[i32::MIN, i32::MAX, small, small, small, large]),
            );
        }
        match dice.below(6) {
            0 | 1 => story.set_text("profile", dice.pick(&PROFILES)),
            2 => story.set_text("time", dice.pick(&[b"12:39", b"-4.56", b"8 0:7"])),
            3 => story.set_number("language", dice.below(3) as i32),
            _ => {}
        }
        story.finish(dice.pick(&[0, 199, 300, 1100]), dice.pick(&[16, 63, 255]));
    }
    let Some(parts) = story.run() else { return };
    for (moment, &length) in story.moments.iter().enumerate() {
        let wanted = dots_after(&story.steps[..length]);
        assert_eq!(dots(&parts[..=moment].concat()), wanted, "moment {moment}");
    }
}

#[test]
fn the_roasters_library_fits_in_6_kib_and_the_ram_that_its_header_names() {
    let library = Library::roaster();
    let main = page("tests/support/roaster/everything.c");
    let Some(firmware) = library.build("main.c", &main) else {
        return;
    };
    let (_, after) = library.header.split_once("It takes up to ").unwrap();
    let said: usize = after.split(' ').next().unwrap().parse().unwrap();
    assert!(
        firmware.size().ram <= said,
        "{said} and {:?}",
        firmware.size()
    );
    let empty = Firmware::build(&[("main.c", "int main(void) { return 0; }\n")]).unwrap();
    let flash = firmware.size().flash - empty.size().flash;
    assert!(
        flash <= 6144 && said <= 400,
        "{flash} of flash, {said} of RAM"
    );
}

#[test]
fn a_scripts_text_and_names_stay_text_and_each_kind_of_field_builds_alone() {
    let kinds = [
        "Text(of: \"*/ é\", width: 4)",
        "Text(of: \"*/ é\", width: 4, scroll_ms: 3600000, length: 250)",
        "Number(of: \"*/ é\", width: 1)",
        "Bar(of: \"*/ é\", width: 1, min: -2147483648, max: 2147483647)",
        "Big(of: \"*/ é\", width: 3, height: 4)",
        "Big(of: \"*/ é\", width: 3, height: 2, decimals: 0)",
        "Choice(of: \"*/ é\", texts: [\"\"])",
        "Frames(texts: [\"??/\", \"\\\\\"], ms: 1)",
        "Frames(texts: [\"\"], ms: 1)",
        "Number(of: \"*/ é\", width: 2, hex: true, unit: \"\\\\\")",
        "Time(of: \"*/ é\", width: 5)",
        "Big(of: \"*/ é\", width: 3, height: 2, format: \"hh:mm\")",
        "Bar(of: \"*/ é\", width: 1, height: 1, min: -2147483648, max: 2147483647, from: 0)",
        "Graph(of: \"*/ é\", width: 1, max: 1)",
    ];
    let mut files = vec![(
        "main.c".to_owned(),
        "int main(void) { return 0; }\n".to_owned(),
    )];
    for (field, stem) in kinds.into_iter().zip([
        "2 é", "b", "c", "d", "e", "value_of", "library", "LIBRARY_", "i", "j", "k", "l", "m", "n",
    ]) {
        let script = format!(
            r#"Script(name: "*/\n#error name\\", model: "LK204-25", variables: {{"*/ é": ""}},
            fields: {{"int": {field}}}, steps: [],
            screens: {{"меню": ["${{int}}'\"??/ */ \\"], "library_poll\n#error": ["// lcdtune: bar", "\\"]}})"#
        );
        let library = Library::export(&script, stem);
        files.push((format!("{stem}.h"), library.header));
        files.push((format!("{stem}.c"), library.source));
    }
    assert!(
        files[1]
            .1
            .contains("void lcd_2_e_set____e(const char *utf8);")
    );
    let files: Vec<_> = files
        .iter()
        .map(|(name, text)| (name.as_str(), text.as_str()))
        .collect();
    Firmware::build(&files);
}

#[test]
fn the_example_for_a_display_that_has_only_i2c_waits_between_bytes() {
    let script = |model| format!("(model: \"{model}\", screens: {{\"a\": []}}, steps: [])");
    let header = Library::export(&script("MOI-AL-202"), "a").header;
    assert!(
        header.contains("your_i2c_write(0x28, bytes[at])")
            && header.contains("your_wait_microseconds(625)")
    );
    assert!(
        Library::export(&script("LCD2041"), "a")
            .header
            .contains("if (count > 0)")
    );
}

#[test]
fn a_library_that_cannot_be_written_whole_leaves_the_old_files() {
    let (folder, roaster) = (
        tempfile::tempdir().unwrap(),
        page("tests/files/script-v2.ron"),
    );
    let export = |script: &str| {
        let mut command = lcdtune("export - --to library -o lcd --force".split(' '));
        start(command.current_dir(&folder), script.as_bytes()).finish()
    };
    fs::write(folder.path().join("lcd.h"), "old").unwrap();
    export(&roaster.replace("Roaster\"]", "${air}${language}\"]")).failed(1, "Add a field such as");
    fs::create_dir(folder.path().join("lcd.c")).unwrap();
    export(&roaster).failed(1, "lcd.c");
    assert_eq!(
        fs::read_to_string(folder.path().join("lcd.h")).unwrap(),
        "old"
    );
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
    run("export - --to library", &roaster).failed(2, "Add -o NAME");
}
