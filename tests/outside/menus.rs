//! The kiln: its keys in a run and a preview, its sketch, and the manual's program.

use crate::support::avr::Firmware;
use crate::support::documents::page;
use crate::support::library::Library;
use crate::support::run;

#[test]
fn a_run_prints_what_the_keys_do_and_a_preview_shows_it() {
    let kiln = page("scripts/kiln.ron")
        .replace("ms: 2000", "ms: 1")
        .replace("ms: 1000", "ms: 1");
    assert_eq!(
        run("run - --port virtual", &kiln).ok().text(),
        "Changed: target=910\n"
    );
    let shown = run(
        "preview - --json --screen main --keys enter,down,enter",
        &kiln,
    )
    .ok()
    .json();
    assert_eq!(shown["text"][1], " Top heat    > 900°C");
    run("preview - --screen main --keys left", &kiln).failed(2, "up, down, enter and back");
}

#[test]
fn the_kilns_library_fits_and_its_header_names_its_ram() {
    let library = Library::kiln();
    let Some(firmware) = library.build("main.c", &page("tests/support/kiln/everything.c")) else {
        return;
    };
    let empty = Firmware::build(&[("main.c", "int main(void) { return 0; }\n")]).unwrap();
    let (flash, ram) = (
        firmware.size().flash - empty.size().flash,
        firmware.size().ram,
    );
    assert!(
        flash <= 9 * 1024 && ram <= 400,
        "{flash} of flash, {ram} of RAM"
    );
    assert!(
        library.header.contains(&format!("up to {ram} bytes")),
        "{ram}"
    );
}

#[cfg(unix)]
mod with_a_display {
    use std::process::Command;

    use super::*;
    use crate::support::documents::code_blocks;
    use crate::support::emulation::Emulation;
    use crate::support::{TIMEOUT, lcdtune, optional, project_file, start, try_start};

    fn passes_its_test(program: &Command) {
        let test = page("examples/kiln/test.ron");
        let mut command = lcdtune(["test", "-", "--"]);
        command.arg(program.get_program()).args(program.get_args());
        // A busy machine may be slow.
        let patient =
            test.lines().map(
                |line| match line.contains("Expect") && !line.contains("ms:") {
                    true => line.replace("),", ", ms: 30000),\n"),
                    false => format!("{line}\n"),
                },
            );
        assert_eq!(
            start(&mut command, String::from_iter(patient).as_bytes())
                .finish()
                .ok()
                .messages,
            "Passed: 11 expectations met.\n"
        );
    }

    #[test]
    fn the_sketch_follows_the_keypad_in_the_simulator() {
        if let Some(firmware) = Library::kiln().build("sketch.ino", &page("examples/kiln/kiln.ino"))
        {
            passes_its_test(firmware.on_board(TIMEOUT).arg("port={port}"));
        }
    }

    #[test]
    fn the_sketch_follows_the_keypad_on_a_pc() {
        let (folder, library) = (tempfile::tempdir().unwrap(), Library::kiln());
        let sketch =
            ["kiln.ino", "on_a_pc.cpp"].map(|name| (name, page(&format!("examples/kiln/{name}"))));
        for (name, text) in sketch
            .into_iter()
            .chain([("kiln.h", library.header), ("kiln.c", library.source)])
        {
            std::fs::write(folder.path().join(name), text).unwrap();
        }
        let mut compiler = Command::new("c++");
        compiler
            .args("-o kiln on_a_pc.cpp -x c++ kiln.c".split(' '))
            .current_dir(&folder);
        if let Some(compiling) = optional(try_start(&mut compiler, b""), "c++") {
            compiling.finish().ok();
            passes_its_test(Command::new(folder.path().join("kiln")).arg("{port}"));
        }
    }

    #[test]
    fn the_manuals_program_has_a_whole_panel_through_one_pipe() {
        let mut display = Emulation::start("DevDevil-204", &["--control"]);
        let program = code_blocks(&page("docs/menus.md"), "python")
            .remove(0)
            .replace(
                "\"lcdtune\"",
                &format!("{:?}", env!("CARGO_BIN_EXE_lcdtune")),
            );
        let mut python = Command::new("python3");
        python
            .args(["-c", &program, &display.place])
            .current_dir(project_file(""));
        let Some(_running) = optional(try_start(&mut python, b""), "python3") else {
            return;
        };
        display.shows("21°C");
        display.control("key E\nkey E");
        display.comes_to(|state| {
            state["gpo"][0] == true && state["text"][1].as_str().unwrap().contains("Firing")
        });
    }
}
