//! Random libraries are linked into one program under the sanitizers, and what it sends is fed to the emulator.

use std::fs;
use std::path::Path;
use std::process::Command as Process;

use super::module::Module;
use super::scenario::{PollCall, PollKind, Scenario, ScenarioEvent};
use crate::emulator::{Emulator, Settings};
use crate::layout::tests::properties::{shown_dots, used_display};
use crate::layout::tests::random::Dice;
use crate::protocol::{Command, Decoded, Decoder, Device, Family, Glyph, Model, Rom, Wiring};

/// One of each family, in many sizes and with every glass.
#[rustfmt::skip]
const MODELS: [&str; 9] = [
    "DevDevil-204", "VFD2041", "MOS-AP-162A", "XBoard-LCD-16x1", "MOS-AV-242", "LK404-55", "Adafruit-20x4",
    "Generic-20x2", "LK082-12",
];
/// Every second one is on a backpack.
const PLAIN_MODELS: [&str; 5] = [
    "HD44780-20x4",
    "HD44780-16x4",
    "HD44780-40x2",
    "HD44780-8x2",
    "HD44780-16x2",
];
const STRICT: [&str; 4] = ["-Wall", "-Wextra", "-pedantic", "-Werror"];

fn succeed(process: &mut Process) -> String {
    let output = process.output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// Writes the libraries and a `main.c` that makes their calls. Returns the names of the libraries' sources.
fn write_sources(scenarios: &[Scenario], folder: &Path) -> Vec<String> {
    let (mut includes, mut calls, mut sources) = (String::new(), String::new(), Vec::new());
    for Scenario {
        stem,
        library,
        calls: its_calls,
        ..
    } in scenarios
    {
        fs::write(folder.join(format!("{stem}.h")), &library.header).unwrap();
        fs::write(folder.join(format!("{stem}.c")), &library.source).unwrap();
        sources.push(format!("{stem}.c"));
        includes += &format!("#include \"{stem}.h\"\n");
        calls += its_calls;
    }
    let main = format!(
        "{}{includes}int main(void) {{\n{calls}return 0;\n}}\n",
        include_str!("caller.c")
    );
    fs::write(folder.join("main.c"), main).unwrap();
    sources
}

fn compile(folder: &Path, compiler: &str, options: &str, files: &[String]) {
    let mut process = Process::new(compiler);
    succeed(
        process
            .args(STRICT)
            .args(files)
            .args(options.split(' '))
            .current_dir(folder),
    );
}

/// What the calls print on an AVR with enough memory for them.
fn run_in_simavr(scenario: &Scenario, folder: &Path) -> String {
    let sources = write_sources(std::slice::from_ref(scenario), folder);
    fs::write(
        folder.join("board.c"),
        include_str!("../../../../tests/support/hosts/board.c"),
    )
    .unwrap();
    compile(
        folder,
        "cc",
        "board.c -isystem /usr/include/simavr -o board -lsimavrparts -lsimavr",
        &[],
    );
    compile(
        folder,
        "avr-gcc",
        "main.c -std=gnu11 -Os -mmcu=atmega1284p -o main.elf",
        &sources,
    );
    let printed = succeed(
        Process::new(folder.join("board"))
            .args(["main.elf", "ms=60000", "processor=atmega1284p"])
            .current_dir(folder),
    );
    let bytes = printed.lines().filter(|line| line.contains(" serial "));
    bytes
        .map(|line| char::from(line.rsplit(' ').next().unwrap().parse::<u8>().unwrap()))
        .collect()
}

/// What the calls of all the scenarios print.
fn run_with_sanitizers(scenarios: &[Scenario], folder: &Path) -> String {
    let sources = write_sources(scenarios, folder);
    let compile = |compiler, options, files: &[String]| compile(folder, compiler, options, files);
    let as_cpp = [&["-xc++".to_owned()][..], &sources].concat();
    compile("g++", "-std=c++11 -fsyntax-only", &as_cpp);
    compile("cc", "-std=c99 -c main.c", &[]);
    compile(
        "cc",
        "-std=c99 -fsanitize=address,undefined -fno-sanitize-recover=all -o main main.o",
        &sources,
    );
    // The library has no heap, and the leak check does not work in every container.
    succeed(Process::new(folder.join("main")).env("ASAN_OPTIONS", "detect_leaks=0"))
}

struct Judge<'a> {
    scenario: &'a Scenario,
    display: Emulator,
    decoder: Decoder,
    module: Option<Module>,
    /// The Clear of a `begin` has not come yet.
    is_beginning: bool,
}

impl Judge<'_> {
    /// Holds one poll's bytes to the rules, command by command.
    fn take(&mut self, bytes: &[u8], poll: &PollCall, place: &str) {
        assert!(bytes.len() <= poll.room, "{place}");
        if let Some(module) = &mut self.module {
            return self.display.feed(&module.take(bytes, poll));
        }
        let old = shown_dots(&self.display);
        for &byte in bytes {
            self.display.feed(&[byte]);
            match self.decoder.push(byte) {
                None => continue,
                Some(Decoded::Command(Command::Clear, _)) => {
                    assert!(
                        std::mem::take(&mut self.is_beginning)
                            || poll.is_new_screen
                            || old.iter().all(|dots| *dots == Glyph::BLANK),
                        "{place}"
                    );
                }
                Some(Decoded::Command(Command::DefineGlyph { slot, .. }, _)) => {
                    assert!(self.scenario.slots.contains(slot as u8), "{place}");
                }
                Some(decoded) => assert!(
                    matches!(decoded, Decoded::Text(_) | Decoded::Command(..)),
                    "{place}"
                ),
            }
            for (cell, shown) in shown_dots(&self.display).into_iter().enumerate() {
                assert!(
                    [old[cell], poll.dots[cell], Glyph::BLANK].contains(&shown),
                    "{place}, cell {cell}: {shown:?} in place of {:?}, in {:#?}",
                    poll.dots[cell],
                    self.display.text()
                );
            }
        }
        assert_eq!(self.decoder.pending(), b"", "{place}");
    }

    /// Says whether anything was sent.
    fn poll(
        &mut self,
        poll: &PollCall,
        lines: &mut impl Iterator<Item = Vec<u8>>,
        dice: &mut Dice,
        place: &str,
    ) -> bool {
        let mut outputs: Vec<Vec<u8>> = match poll.kind {
            PollKind::Once | PollKind::EndOfFlood => vec![lines.next().unwrap()],
            _ => lines.take_while(|bytes| !bytes.is_empty()).collect(),
        };
        if poll.kind == PollKind::Lossy && self.module.is_none() {
            let last = outputs.last_mut().unwrap();
            last.remove(last.len() - 1 - dice.below(last.len().min(30)));
        }
        for bytes in &outputs {
            match poll.kind {
                PollKind::Lossy | PollKind::Healing if self.module.is_none() => {
                    self.display.feed(bytes)
                }
                _ => self.take(bytes, poll, place),
            }
        }
        if let Some(module) = self
            .module
            .as_mut()
            .filter(|_| poll.kind == PollKind::Lossy)
        {
            self.display.feed(&module.rubbish(dice));
        }
        let shown = shown_dots(&self.display);
        let is_idle = poll.room >= 16 && !poll.is_starting && outputs.concat().is_empty();
        if is_idle || matches!(poll.kind, PollKind::Drain | PollKind::Healing) {
            assert!(shown == poll.dots, "{place}: {:#?}", self.display.text());
            if poll.kind == PollKind::Drain {
                self.check_controls(&poll.controls, place);
            }
        } else if poll.kind == PollKind::EndOfFlood {
            assert!(
                poll.fixed
                    .iter()
                    .all(|&cell| shown[cell] == poll.dots[cell]),
                "{place}"
            );
        }
        !is_idle
    }

    fn check_controls(&self, controls: &[Command], place: &str) {
        let mut wanted = match self.module {
            Some(_) => Emulator::new(self.scenario.device),
            None => self.display.clone(),
        };
        controls
            .iter()
            .for_each(|control| wanted.feed(&control.encode(wanted.device()).unwrap()));
        let state = |display: &Emulator| {
            let Settings {
                backlight,
                brightness,
                contrast,
                block,
                outputs,
                ..
            } = &display.settings;
            // With pairs, the light is up to the firmware.
            let is_lit = backlight.value.is_some() && brightness.value > 0;
            (
                is_lit || self.scenario.wiring != Wiring::Pcf8574,
                contrast.value,
                Vec::from_iter(outputs.iter().map(|output| output.value)),
                block.value.then_some(display.screen.cursor),
            )
        };
        assert_eq!(state(&self.display), state(&wanted), "{place}");
    }
}

fn judge(scenario: &Scenario, lines: &mut impl Iterator<Item = Vec<u8>>) {
    let (device, dice) = (scenario.device, &mut Dice::new(7));
    let mut module = device
        .model
        .is_plain_module()
        .then(|| Module::new(scenario.wiring));
    let mut display = used_display(device, dice);
    if let Some(module) = &mut module {
        display = Emulator::new(device.hearing_i2c(true));
        display.feed(&module.rubbish(dice));
    }
    let remember = Command::Remember(true).encode(&device).unwrap_or_default();
    display.feed(&remember);
    let mut allowed_writes = display.memory_writes;
    let mut judge = Judge {
        scenario,
        display,
        decoder: Decoder::new(device),
        module,
        is_beginning: false,
    };
    let mut said_busy = None;
    for (number, event) in scenario.events.iter().enumerate() {
        let place = format!(
            "{} on the {}, event {number}",
            scenario.stem, device.model.name
        );
        if let (Some(module), ScenarioEvent::Begin | ScenarioEvent::Refresh | ScenarioEvent::Heal) =
            (&mut judge.module, event)
        {
            module.restart(matches!(event, ScenarioEvent::Begin));
        }
        match event {
            ScenarioEvent::Heal => {}
            ScenarioEvent::Begin => {
                judge.is_beginning = true;
                let saves_scroll = matches!(device.model.family, Family::A | Family::M | Family::X);
                allowed_writes += u64::from(saves_scroll);
            }
            ScenarioEvent::Refresh => {
                let before = judge.display.memory_writes;
                judge.display.feed(&remember);
                allowed_writes += judge.display.memory_writes - before;
            }
            ScenarioEvent::Busy => said_busy = Some(lines.next().unwrap() == [1]),
            ScenarioEvent::Poll(poll) => {
                let has_sent = judge.poll(poll, lines, dice, &place);
                assert!(
                    said_busy.take().is_none_or(|busy| busy == has_sent
                        || (busy
                            && poll
                                .controls
                                .iter()
                                .any(|control| matches!(control, Command::MoveTo { .. })))),
                    "{place}"
                );
                assert!(judge.display.memory_writes <= allowed_writes, "{place}");
                assert!(
                    judge
                        .module
                        .as_ref()
                        .is_none_or(|module| module.writes_while_busy == 0),
                    "{place}"
                );
            }
        }
    }
}

fn is_installed(programs: [&str; 2]) -> bool {
    let has_all = programs
        .iter()
        .all(|program| Process::new(program).arg("--version").output().is_ok());
    if !has_all {
        assert!(
            std::env::var_os("LCDTUNE_TEST_ALL").is_none(),
            "{programs:?} are not installed"
        );
        eprintln!("skipped: {programs:?} are not installed");
    }
    has_all
}

/// A longer search sets LCDTUNE_TEST_SEED to other numbers.
fn scenarios(models: &[&str], first_seed: u64) -> Vec<Scenario> {
    let first =
        first_seed + std::env::var("LCDTUNE_TEST_SEED").map_or(0, |seed| seed.parse().unwrap());
    let scenario = |(model, seed): (&&str, u64)| {
        let device = Device::new(Model::find(model).unwrap(), Rom::ALL[seed as usize % 3]);
        let has_pairs = device.model.is_plain_module() && seed % 2 == 1;
        Scenario::new(
            seed,
            device,
            if has_pairs {
                Wiring::Parallel
            } else {
                Wiring::Pcf8574
            },
        )
    };
    models.iter().zip(first..).map(scenario).collect()
}

#[test]
fn a_library_shows_what_lcdtune_shows_and_keeps_the_rules_on_the_way() {
    if is_installed(["cc", "g++"]) {
        let scenarios = scenarios(&MODELS, 0);
        judge_all(
            &scenarios,
            &run_with_sanitizers(&scenarios, tempfile::tempdir().unwrap().path()),
        );
    }
}

#[test]
fn so_it_does_on_a_plain_module_which_is_never_written_while_busy() {
    if is_installed(["cc", "g++"]) {
        let scenarios = scenarios(&PLAIN_MODELS, 50);
        judge_all(
            &scenarios,
            &run_with_sanitizers(&scenarios, tempfile::tempdir().unwrap().path()),
        );
    }
}

#[test]
fn so_it_does_on_an_avr() {
    if is_installed(["cc", "avr-gcc"]) && Path::new("/usr/include/simavr").exists() {
        for scenario in scenarios(&[PLAIN_MODELS[0], MODELS[0], MODELS[1], MODELS[2]], 100) {
            let printed = run_in_simavr(&scenario, tempfile::tempdir().unwrap().path());
            judge_all(&[scenario], &printed);
        }
    }
}

fn judge_all(scenarios: &[Scenario], printed: &str) {
    let bytes = |line: &str| {
        line.split_whitespace()
            .map(|byte| byte.parse().unwrap())
            .collect()
    };
    let mut lines = printed.lines().map(bytes);
    for scenario in scenarios {
        judge(scenario, &mut lines);
    }
    assert_eq!(lines.next(), None);
}
