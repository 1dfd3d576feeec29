use proptest::prelude::*;

use super::*;
use crate::base::disk::{self, DiskError};
use crate::export::{Format, Options, export};
use crate::protocol::tests::{any_device, any_stream, for_all, vary};
use crate::protocol::{Device, Model, Rom};

const COMMENTED: &str = r#"// The pump's boot screen.
Script(
    version: 1,
    // As on the label.
    model: "DevDevil-204", // not the VFD
    variables: {"unit": "7"},
    steps: [ // in order
        /* two
lines */
        Text("// no comment"), // beside
        Repeat(times: 2, steps: [ // twice
            // inside
            Skip(GpoOn(1)),
        ]),
        Skip(Loop(steps: [
        ])),
        // the end
    ],
)
"#;

#[test]
fn a_file_is_saved_as_it_was_written() {
    assert_eq!(Script::parse(COMMENTED).unwrap().to_ron(), COMMENTED);
}

#[test]
fn a_comment_inside_a_step_stays_with_it_and_moves_with_it() {
    let mut script = Script::parse_steps(
        "MoveTo(\ncolumn: 1, // left\nrow: 2,\n), // there\nClear, Home // both",
    )
    .unwrap();
    script.nudge(&Selection::from([0]), Nudge::Down).unwrap();
    assert_eq!(
        script.steps_to_ron(),
        "Clear,\n// left\nMoveTo(column: 1, row: 2), // there\nHome, // both\n"
    );
}

#[test]
fn a_pasted_whole_script_is_faulted_for_its_own_mistake() {
    let error = Script::parse_steps("Script(\n    steps: [Claer],\n)").unwrap_err();
    assert_eq!(
        (error.line, error.message.as_str()),
        (2, "There is no step `Claer`. Did you mean `Clear`?")
    );
}

#[test]
fn any_editors_encoding_reads_the_same() {
    let expected = Script::parse(COMMENTED).unwrap();
    let marked = format!("\u{FEFF}{}", COMMENTED.replace('\n', "\r\n"));
    for bytes in [
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        COMMENTED.replace('\n', "\r").into_bytes(),
        COMMENTED.replace("Script(", "(").into_bytes(),
    ] {
        let script = Script::from_file_bytes(&bytes).unwrap();
        assert_eq!((&script, script.steps[1].line.0), (&expected, 11));
    }
    for other in [
        b"(steps: [\nText(\"\xE4\")])".to_vec(),
        COMMENTED
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
    ] {
        assert!(
            Script::from_file_bytes(&other)
                .unwrap_err()
                .message
                .contains("UTF-8")
        );
    }
}

#[test]
fn a_broken_file_is_an_error_with_its_line_and_remedy() {
    let nested = |levels| {
        format!(
            "(steps: [\n{}{}])",
            "Repeat(times: 1, steps: [".repeat(levels),
            "])".repeat(levels)
        )
    };
    assert!(Script::parse(&nested(32)).is_ok());
    for (source, words) in [
        ("(steps: [\nClaer])", "Did you mean `Clear`?"),
        (
            "(steps: [\nMoveTo(colum: 1, row: 1)])",
            "`colum` here. Did you mean `column`?",
        ),
        ("(steps: [\nRepeat(steps: [])])", "`times` is missing"),
        ("(steps: [],\nmodle: \"x\")", "`modle`"),
        (
            "(steps: [\nDataLock([Setings])])",
            "Did you mean `Settings`?",
        ),
        ("(steps: [\nContrast(-1)])", "whole number"),
        (
            "(steps: [\nDefineGlyph(slot: 0, rows: [1, 2, 3, 4, 5, 6, 7, 32])])",
            "Row 8 is 32",
        ),
        ("(steps: [\nClear\nHome])", "comma"),
        ("(future: Thing(1),\nversion: 4, steps: [])", "Upgrade"),
        (&nested(33), "32 levels"),
        (&nested(100_000), "32 levels"),
    ] {
        let error = Script::parse(source).unwrap_err();
        assert!(
            error.line == 2 && error.message.contains(words),
            "{source:.60}: {error}"
        );
    }
}

fn any_script() -> impl Strategy<Value = Script> {
    let step = (
        0..StepKind::samples().len(),
        any::<[u32; 7]>(),
        any::<String>(),
        0..3_u8,
        any::<[bool; 3]>(),
    );
    (
        any_device(),
        prop::collection::vec(step, 0..24),
        any::<Option<String>>(),
    )
        .prop_map(|(device, steps, name)| {
            let mut script = Script {
                variables: name
                    .iter()
                    .map(|name| (name.clone(), name.clone()))
                    .collect(),
                name,
                ..Script::default()
            };
            script.set_device(&device);
            for (sample, dice, text, depth, [skipped, above, beside]) in steps {
                let comment = format!("// {}", text.replace(['\n', '\r'], ""))
                    .trim_end()
                    .to_owned();
                let kind = match StepKind::samples().swap_remove(sample) {
                    _ if dice[0] % 5 == 0 => StepKind::Repeat { times: dice[1] },
                    _ if dice[0] % 5 == 1 => Command::Text(format!("{text}\0\r\n\\\"")).into(),
                    StepKind::Command(command) => vary(command, &device, &dice).into(),
                    other => other,
                };
                let comments = model::Comments {
                    above: Vec::from_iter(above.then(|| comment.clone())),
                    beside: beside.then_some(comment),
                };
                let step = Arc::new(Step {
                    skipped,
                    comments,
                    ..Step::new(kind)
                });
                script
                    .insert(
                        Place {
                            depth,
                            ..script.end()
                        },
                        &[step],
                    )
                    .unwrap();
            }
            script
        })
}

#[test]
fn any_script_survives_save_then_open() {
    for_all(150, any_script(), |script| {
        assert_eq!(
            Script::from_file_bytes(script.to_ron().as_bytes()),
            Ok(script)
        )
    });
}

#[test]
fn a_damaged_file_is_refused_or_reads_as_something_that_can_be_saved() {
    for_all(
        1500,
        (
            0..COMMENTED.len(),
            0..6_usize,
            "[()\\[\\]\"'/*\\\\r#,:é \n]{0,3}",
        ),
        |(at, cut, noise)| {
            let damaged = format!(
                "{}{noise}{}",
                &COMMENTED[..at],
                &COMMENTED[COMMENTED.len().min(at + cut)..]
            );
            match Script::parse(&damaged) {
                Ok(script) => assert_eq!(
                    Script::parse(&script.to_ron()).map(|again| again.steps),
                    Ok(script.steps)
                ),
                Err(error) => assert!((1..=damaged.lines().count() + 1).contains(&error.line)),
            }
        },
    );
}

#[test]
fn any_bytes_survive_import_then_export() {
    for_all(400, (any_device(), any_stream()), |(device, bytes)| {
        let script = Script::parse(&Script::import(&bytes, device).unwrap().to_ron()).unwrap();
        let program = Program::new(script.clone(), script.device(None).unwrap());
        assert_eq!(program.check().first_at_least(Severity::Error), None);
        let exported = export(&program, Format::Bin, &Options::default());
        assert_eq!(exported.unwrap().bytes, bytes);
    });
}

#[test]
fn an_import_is_never_too_large_to_open() {
    use super::import::ImportError;
    let device = Device::new(Model::find("LCD2041").unwrap(), Rom::Japanese);
    // The unfinished command at the end is a third step.
    let import =
        |steps, size| Script::import_within(b"\xFE\x58\xFE\x48\xFE", &[], device, steps, size);
    let size = import(3, u64::MAX).unwrap().to_ron().len() as u64;
    assert!(import(3, size).is_ok());
    assert_eq!(import(2, size).err(), Some(ImportError::TooManySteps));
    assert_eq!(import(3, size - 1).err(), Some(ImportError::TooLarge));
}

#[test]
fn a_save_is_whole_or_not_at_all_and_a_huge_file_is_not_read() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.ron");
    disk::write_atomically(&path, b"old").unwrap();
    disk::write_atomically(&path, b"new").unwrap();
    assert!(
        disk::write_atomically(&folder.path().join("no/a.ron"), b"x")
            .is_err_and(|error| matches!(error.cause, DiskError::Unwritable(_)))
    );
    assert_eq!(
        (
            disk::read(&path, 3).unwrap(),
            std::fs::read_dir(&folder).unwrap().count()
        ),
        (b"new".to_vec(), 1)
    );
    std::fs::File::create(&path)
        .unwrap()
        .set_len(disk::MAX_FILE_BYTES + 1)
        .unwrap();
    assert!(
        disk::read(&path, disk::MAX_FILE_BYTES)
            .is_err_and(|error| error.to_string().contains("64 MiB"))
    );
}

#[test]
fn a_read_only_file_and_a_full_disk_are_called_that() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut permissions = file.as_file().metadata().unwrap().permissions();
    permissions.set_readonly(true);
    file.as_file().set_permissions(permissions).unwrap();
    let refused = disk::write_atomically(file.path(), b"x").unwrap_err();
    assert!(matches!(refused.cause, DiskError::ReadOnly));

    let full = DiskError::of_writing(std::io::ErrorKind::StorageFull.into());
    assert!(full.to_string().contains("the disk is full"));
}

#[test]
fn names_of_outputs_make_a_file_version_2_and_keep_their_comments_and_order() {
    let written = r#"Script(
    version: 2,
    model: "DevDevil-204",
    variables: {"z": "1", "a": "2"}, // both
    // As wired.
    outputs: { // on the back
        3: "Fan",
        // The big one.
        1: "Pump", // 24 V
    },
    steps: [
        GpoOn(1),
        StartupGpo(number: 3, on: true),
    ],
)
"#;
    let mut script = Script::parse(&written.replace("version: 2", "version: 1")).unwrap();
    assert_eq!(script.to_ron(), written);
    let details = [0, 1].map(|index| script.caption(index, &device("DevDevil-204")).detail);
    assert_eq!(details, ["1 (Pump)", "3 (Fan), state on"]);
    script.outputs.clear();
    assert!(script.to_ron().contains("version: 1,"));

    let twice = Script::parse("(outputs: {1: \"a\",\n 1: \"b\"}, steps: [])").unwrap_err();
    assert_eq!((twice.line, twice.column), (2, Some(2)));
}

#[test]
fn every_step_reads_back_from_its_own_spelling_and_is_a_block_if_it_has_passes() {
    for sample in StepKind::samples() {
        let script = Script::of([sample.clone()]);
        let again = Script::parse_steps(&script.steps_to_ron()).unwrap();
        assert_eq!(again.steps, script.steps);
        assert_eq!(sample.is_block(), sample.passes().is_some(), "{sample:?}");
    }
}
