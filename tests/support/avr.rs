//! Builds sketches for an Arduino Uno with the real toolchain and core, and runs them in a simulator.
//!
//! It takes Debian's `gcc-avr`, `avr-libc`, `arduino-core-avr`, `libsimavr-dev` and `libsimavrparts1`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::time::Duration;

use tempfile::TempDir;

use super::documents::files_under;
use super::{Finished, project_file, run, skip_for_lack_of, start};

const ARDUINO: &str = "/usr/share/arduino/hardware/arduino/avr";
const CORE_FOLDERS: [&str; 3] = ["cores/arduino", "variants/standard", "libraries/Wire/src"];
const NEEDED: [&str; 3] = [ARDUINO, "/usr/bin/avr-g++", "/usr/include/simavr"];

const UNO: &str = "-Os -mmcu=atmega328p -DF_CPU=16000000L -DARDUINO=10819 -DDECIMAL_DIG=__DECIMAL_DIG__ \
                   -ffunction-sections -fdata-sections";
const CPP: &str = "-x c++ -std=gnu++11 -fno-exceptions -fno-threadsafe-statics";
const STRICT: &str = "-Wall -Wextra -pedantic -Werror";

pub struct Firmware {
    folder: TempDir,
}

/// In bytes. The stack is not counted.
#[derive(Debug)]
pub struct Size {
    pub flash: usize,
    pub ram: usize,
}

/// How the simulated display takes I2C transactions.
#[derive(Clone, Copy)]
pub enum Display {
    Ready,
    BusyEvery(u32),
    AwayFor(Duration),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    /// The true rate, which is a little off the one asked for.
    Serial { baud: u32 },
    /// With the 7-bit address.
    I2c { address: u32 },
    /// What simavr's HD44780 holds at the end, from address 0 on.
    Memory,
}

#[derive(Clone, Copy, Debug)]
pub struct Arrival {
    /// On the board's clock.
    pub time: Duration,
    pub line: Line,
    pub byte: u8,
}

impl Firmware {
    /// Builds `.ino`, `.c` and `.h` files, given by name and text. Any warning fails the test.
    /// `None` where the tools are missing, which in CI they must not be.
    pub fn build(files: &[(&str, &str)]) -> Option<Self> {
        // Wine sees these files, but can't run them.
        let is_there = |path: &str| cfg!(unix) && Path::new(path).exists();
        if let Some(missing) = NEEDED.iter().find(|path| !is_there(path)) {
            skip_for_lack_of(missing);
            return None;
        }
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in files {
            fs::write(folder.path().join(name), text).unwrap();
        }
        let objects: Vec<_> = files
            .iter()
            .filter_map(|(name, _)| compile(&folder.path().join(name), STRICT, folder.path()))
            .collect();
        let mut link = tool("avr-gcc -mmcu=atmega328p -Wl,--gc-sections -o firmware.elf");
        succeed(
            link.args(objects)
                .arg(core())
                .arg("-lm")
                .current_dir(&folder),
        );
        Some(Self { folder })
    }

    /// The arguments are those after `--model`.
    pub fn bridge(arguments: &str) -> Option<Self> {
        Self::build(&[(
            "bridge.ino",
            &run(&format!("bridge --model {arguments}"), "").ok().text(),
        )])
    }

    pub fn size(&self) -> Size {
        let table = succeed(tool("avr-size firmware.elf").current_dir(&self.folder)).text();
        let figures: Vec<usize> = table
            .split_whitespace()
            .filter_map(|word| word.parse().ok())
            .collect();
        let [text, data, zeroed, ..] = figures[..] else {
            panic!("{table}");
        };
        Size {
            flash: text + data,
            ram: data + zeroed,
        }
    }

    /// The command that runs it for so long. `board.c` lists its options.
    pub fn on_board(&self, time: Duration) -> Command {
        let mut command = Command::new(board());
        command
            .arg(self.folder.path().join("firmware.elf"))
            .arg(format!("ms={}", time.as_millis()));
        command
    }

    /// What reaches the display in the first `time` after a reset.
    pub fn run(&self, time: Duration, display: Display) -> Vec<Arrival> {
        let option = match display {
            Display::Ready => String::new(),
            Display::BusyEvery(transactions) => format!("busy_every={transactions}"),
            Display::AwayFor(away) => format!("away={}", away.as_millis()),
        };
        self.run_with(time, &option, b"")
    }

    /// With options of `board.c`, and bytes that come to its serial port on a full line.
    pub fn run_with(&self, time: Duration, options: &str, input: &[u8]) -> Vec<Arrival> {
        fs::write(self.folder.path().join("input"), input).unwrap();
        let mut board = self.on_board(time);
        let printed = succeed(
            board
                .args(options.split(' '))
                .arg("input=input")
                .current_dir(&self.folder),
        )
        .text();
        assert!(
            !printed.contains("BUSY"),
            "simavr's HD44780 was written to while it was busy"
        );
        printed.lines().filter_map(arrival).collect()
    }
}

pub fn bytes_on(arrivals: &[Arrival], line: Line) -> Vec<u8> {
    arrivals
        .iter()
        .filter(|arrival| arrival.line == line)
        .map(|arrival| arrival.byte)
        .collect()
}

/// `None` for the simulator's own remarks.
fn arrival(printed: &str) -> Option<Arrival> {
    let [microsecond, bus, setting, byte] = printed.split(' ').collect::<Vec<_>>()[..] else {
        return None;
    };
    let setting = setting.parse().ok()?;
    Some(Arrival {
        time: Duration::from_micros(microsecond.parse().ok()?),
        line: match bus {
            "serial" => Line::Serial { baud: setting },
            "memory" => Line::Memory,
            _ => Line::I2c { address: setting },
        },
        byte: byte.parse().ok()?,
    })
}

fn tool(words: &str) -> Command {
    let mut words = words.split_whitespace();
    let mut command = Command::new(words.next().unwrap());
    command.args(words);
    command
}

#[track_caller]
fn succeed(command: &mut Command) -> Finished {
    start(command, b"").finish().ok()
}

/// The object file, or `None` for a file that makes none.
fn compile(source: &Path, warnings: &str, folder: &Path) -> Option<PathBuf> {
    let language = match source.extension()?.to_str()? {
        "c" => "-std=gnu11".to_owned(),
        "S" => "-x assembler-with-cpp".to_owned(),
        "cpp" => CPP.to_owned(),
        "ino" => format!("{CPP} -include Arduino.h"),
        _ => return None,
    };
    let mut command = tool(&format!("avr-gcc -c {UNO} {warnings} {language}"));
    for headers in CORE_FOLDERS {
        command.arg("-I").arg(Path::new(ARDUINO).join(headers));
    }
    let object = folder.join(source.file_name()?).with_added_extension("o");
    succeed(command.arg(source).arg("-o").arg(&object));
    Some(object)
}

/// The Arduino core with Wire, as an archive.
fn core() -> &'static Path {
    static CORE: OnceLock<PathBuf> = OnceLock::new();
    CORE.get_or_init(|| {
        make("arduino-core.a", |archive| {
            let objects = CORE_FOLDERS
                .iter()
                .flat_map(|folder| files_under(&Path::new(ARDUINO).join(folder)))
                .filter_map(|source| compile(&source, "-w", archive.parent().unwrap()));
            succeed(tool("avr-ar rcs").arg(archive).args(objects));
        })
    })
}

fn board() -> &'static Path {
    static BOARD: OnceLock<PathBuf> = OnceLock::new();
    BOARD.get_or_init(|| {
        make("board", |program| {
            let source = project_file("tests/support/hosts/board.c");
            succeed(
                tool("cc -O2 -I /usr/include/simavr -o")
                    .arg(program)
                    .arg(source)
                    .args(["-lsimavrparts", "-lsimavr"]),
            );
        })
    })
}

/// Makes a file aside and then moves it into place, since another test process may be using the last one.
fn make(name: &str, build: impl FnOnce(&Path)) -> PathBuf {
    let place = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let aside = tempfile::tempdir_in(place).unwrap();
    build(&aside.path().join(name));
    fs::rename(aside.path().join(name), place.join(name)).unwrap();
    place.join(name)
}
