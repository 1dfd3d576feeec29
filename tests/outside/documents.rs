//! The manual's examples are run, and the ready-made scripts are clean.

use std::fs;

use crate::support::documents::{code_blocks, files_under, page, table};
use crate::support::{project_file, run, script};

/// Every block of code in one language, from all the pages.
fn blocks(language: &str) -> Vec<String> {
    let pages = files_under(&project_file("docs"))
        .into_iter()
        .chain([project_file("README.md")]);
    let text: String = pages
        .filter(|path| path.extension().is_some_and(|end| end == "md"))
        .map(|path| fs::read_to_string(path).unwrap())
        .collect();
    code_blocks(&text, language)
}

#[test]
fn the_scripts_and_steps_of_the_manual_work() {
    let scripts = blocks("ron");
    assert!(!scripts.is_empty());
    for source in scripts {
        // A firmware test needs its program, which `testing.rs` gives it.
        if !source.contains("ExpectText") {
            assert_eq!(run("run - --port virtual", source).ok().messages, "");
        }
    }
    let steps: Vec<_> = table(&page("docs/scripts.md"), "## The other steps")
        .into_iter()
        .map(|row| row[0].clone())
        .collect();
    assert_eq!(steps.len(), 15);
    let checked = run("check -", script("DevDevil-204", &steps.join(",")));
    assert_eq!(checked.ok().text(), "");
}

#[test]
fn the_fields_of_the_manual_pass_the_check() {
    let fields = table(&page("docs/screens.md"), "## Fields");
    assert_eq!(fields.len(), 11);
    for row in fields {
        let source = format!(
            r#"(model: "LCD2041", variables: {{"v": "1"}}, fields: {{"v": {}}}, steps: [Screen(["${{v}}"])])"#,
            row[0]
        );
        assert_eq!(run("check -", source).ok().text(), "");
    }
}

#[test]
fn the_manual_s_ways_to_write_bytes_are_read_and_its_refusals_refused() {
    let page = page("docs/bytes.md");
    for written in table(&page, "## What is refused").concat() {
        assert!(lcdtune::parse_bytes(&written).is_err(), "{written}");
    }
    for written in table(&page, "## Ways to write bytes").concat() {
        assert_eq!(
            lcdtune::parse_bytes(&written),
            Ok(vec![0xFE, 0x58]),
            "{written}"
        );
    }
}

#[cfg(unix)]
#[test]
fn the_command_lines_of_the_manual_work() {
    use crate::support::terminal::Terminal;
    use crate::support::{eventually, lcdtune, start};

    let folder = tempfile::tempdir().unwrap();
    let lines: Vec<_> = blocks("sh")
        .concat()
        .lines()
        .filter_map(|line| line.strip_prefix("lcdtune ").map(str::to_owned))
        .collect();
    assert!(lines.len() > 10);
    for line in lines {
        let displays = [(); 2].map(|()| Terminal::display("DevDevil-204"));
        let real = |word: &str| match word {
            "COM3" => displays[0].name.clone(),
            "COM4" => displays[1].name.clone(),
            _ if word.starts_with("scripts/") || word.starts_with("tests/") => {
                project_file(word).display().to_string()
            }
            _ => word.trim_matches('\'').to_owned(),
        };
        let words: Vec<_> = line.split(' ').map(real).collect();
        if line.starts_with("scripts/") {
            #[cfg(feature = "gui")]
            crate::support::window::TestWindow::open(
                &words.iter().map(String::as_str).collect::<Vec<_>>(),
            )
            .click("Run")
            .see("Sent");
            continue;
        }
        let running = start(lcdtune(&words).current_dir(&folder), b"");
        if line.starts_with("emulate") {
            eventually("the link was made", || folder.path().join("lcd").exists());
            running.signal(nix::sys::signal::Signal::SIGTERM);
        }
        running.finish().ok();
    }
}

#[test]
fn the_ready_made_scripts_are_clean_and_built_in() {
    let scripts = files_under(&project_file("scripts"));
    let menu = page("src/app/workspace/examples.rs");
    assert!(scripts.len() >= 8);
    for path in scripts {
        let source = fs::read_to_string(&path).unwrap();
        assert!(
            menu.contains(path.file_name().unwrap().to_str().unwrap()),
            "{path:?}"
        );
        assert_eq!(
            run("check - --json", &source).ok().text(),
            "[]\n",
            "{path:?}"
        );
        assert_eq!(run("preview -", &source).ok().messages, "", "{path:?}");
        // Provisioning is for a run: it needs a unit's number, and reads that back.
        if !path.ends_with("provision.ron") {
            assert_eq!(
                run("export - --to c", &source).ok().messages,
                "",
                "{path:?}"
            );
        }
    }
}

#[cfg(unix)]
#[test]
fn the_ready_made_scripts_run_on_their_model() {
    use crate::support::terminal::Terminal;
    use crate::support::{lcdtune, start};

    let runs = files_under(&project_file("scripts"))
        .into_iter()
        .map(|path| {
            let source = fs::read_to_string(&path).unwrap();
            let model = source
                .split("model: \"")
                .nth(1)
                .unwrap()
                .split('"')
                .next()
                .unwrap();
            let unit = Terminal::display(model);
            let mut command = lcdtune(["run", "-", "--port", &unit.name]);
            if path.ends_with("provision.ron") {
                command.args(["--set", "unit=0042", "--yes"]);
            }
            (start(&mut command, source.as_bytes()), unit, path)
        });
    // All at once, since most of their time is waiting.
    for (running, unit, path) in Vec::from_iter(runs) {
        assert_eq!(running.finish().ok().messages, "", "{path:?}");
        assert!(!unit.received().is_empty());
    }
}

#[test]
fn the_readme_counts_the_models() {
    let models = run("models --json", "")
        .ok()
        .json()
        .as_array()
        .unwrap()
        .len();
    assert!(
        page("README.md").contains(&format!("for {models} models")),
        "there are {models}"
    );
}
