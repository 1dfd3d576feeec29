//! Lists of steps for the things that the panels do with one click.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::emulator::{Emulator, GlyphSet, Trust};
use crate::protocol::{Command, Device, Glyph, Locks, ReplyProtocol};
use crate::script::{Kind, Script, Step};

const FACTORY_CONTRAST: u32 = 128;

/// Those of the commands that the model has.
fn offered(device: &Device, commands: impl IntoIterator<Item = Command>) -> Vec<Command> {
    commands.into_iter().filter(|command| device.has(command)).collect()
}

/// Without the spaces and the empty rows that `Screen` pads by itself.
fn screen(rows: impl Iterator<Item = String>) -> Kind {
    let mut rows: Vec<_> = rows.map(|row| row.trim_end_matches(' ').to_owned()).collect();
    while rows.pop_if(|row| row.is_empty()).is_some() {}
    Kind::Screen(rows)
}

/// Unlocks, lights and writes on the display, and saves nothing.
pub fn make_visible(device: &Device, may_remember: bool) -> Vec<Command> {
    let unlock = [Command::DataLock(Locks::NONE)].into_iter().chain(may_remember.then_some(Command::Remember(false)));
    let show = [
        Command::BacklightOn { minutes: 0 },
        Command::Brightness(255),
        Command::VfdBrightness { percent: 100 },
        Command::Contrast(FACTORY_CONTRAST),
        Command::Clear,
        Command::Text("lcdtune".into()),
    ];
    offered(device, unlock.chain(show))
}

/// Saves what a lost display needs to be found at its next start.
pub fn make_permanent(device: &Device) -> Vec<Command> {
    let commands = [
        Command::DataLock(Locks::NONE),
        Command::SaveDataLock(Locks::NONE),
        Command::ReplyProtocol(ReplyProtocol::Serial),
        Command::SaveContrast(FACTORY_CONTRAST),
        Command::SaveBrightness(255),
        Command::SaveVfdBrightness { percent: 100 },
        Command::I2cAddress(0x50),
        Command::BaudRate(device.model.default_baud()),
    ];
    offered(device, commands)
}

/// Goes slowly up the contrast, three times at most, with text to judge it by.
pub fn contrast_sweep(device: &Device, may_remember: bool) -> Script {
    let start =
        make_visible(device, may_remember).into_iter().filter(|command| !matches!(command, Command::Contrast(_)));
    let mut script = Script::of(start.map(Kind::from).chain([Kind::Repeat { times: 3 }]));
    let levels = (0..=255).step_by(8).flat_map(|level| [Command::Contrast(level).into(), Kind::Wait { ms: 350 }]);
    script.steps.extend(levels.map(|kind| Arc::new(Step { depth: 1, ..Step::new(kind) })));
    script
}

/// Numbers the columns and the rows of a display of any size. It is raw, since it reaches past the chosen one.
pub fn ruler() -> Vec<Kind> {
    let ruler: String = (1..=10).map(|mark| format!("{:.>4}", 4 * mark)).collect();
    // The rows go from the bottom up, so that one which the display lacks is written over by one that it has.
    let rows: String = [4, 3, 2].map(|row| format!(" 254 71 1 {row} \"Row {row}   \"")).concat();
    vec![Command::Clear.into(), Kind::Raw(format!("254 68 254 82 \"{ruler}\"{rows} 254 72 \"{}\"", &ruler[..8]))]
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pattern {
    AllDots,
    Checkerboard,
    Positions,
    Characters,
}

impl Pattern {
    pub const ALL: [Self; 4] = [Self::AllDots, Self::Checkerboard, Self::Positions, Self::Characters];

    pub fn name(self) -> &'static str {
        match self {
            Self::AllDots => "All dots",
            Self::Checkerboard => "Checkerboard",
            Self::Positions => "Positions",
            Self::Characters => "Characters",
        }
    }

    /// `page` leafs through the ROM's characters, and turns the checkerboard over.
    pub fn steps(self, device: &Device, page: usize) -> Vec<Kind> {
        let columns = device.columns as usize;
        let cells = |cell: &dyn Fn(usize) -> char| {
            screen((0..device.rows as usize).map(|row| (row * columns..).take(columns).map(cell).collect()))
        };
        // A glyph, because FF is not a full block on every ROM.
        let filled = |rows| vec![Command::DefineGlyph { slot: 7, rows }.into(), cells(&|_| '\u{7}')];
        match self {
            Self::AllDots => filled(Glyph::FULL),
            Self::Checkerboard => filled(Glyph::new(std::array::from_fn(|row| [0b10101, 0b01010][(row + page) % 2]))),
            Self::Positions => vec![cells(&|cell| match cell % columns {
                0 => char::from(b'A' + (cell / columns) as u8),
                column => char::from(b'0' + ((column + 1) % 10) as u8),
            })],
            Self::Characters => {
                let characters: Vec<char> = device.rom.repertoire().map(|(_, character)| character).collect();
                vec![cells(&|cell| characters[(page * device.cells() + cell) % characters.len()])]
            }
        }
    }
}

/// What the screen shows, as far as that is known, without the spaces at the ends of its rows.
pub fn known_rows(display: &Emulator) -> Vec<String> {
    let rom = display.device().rom;
    let character = |cell: &crate::emulator::Cell| match rom.character(cell.code) {
        character if cell.trust > Trust::Unknown && rom.code(character).is_some() => character,
        _ => ' ',
    };
    let rows = display.screen.cells().chunks(display.device().columns as usize);
    rows.map(|row| row.iter().map(character).collect::<String>().trim_end_matches(' ').to_owned()).collect()
}

/// The glyphs that these rows show, where they are known.
fn glyphs_in(rows: &[String], display: &Emulator) -> Vec<(u32, Glyph)> {
    let is_used = |slot: &u8| rows.iter().any(|row| row.contains(char::from(*slot)));
    (0..Glyph::SLOTS as u8)
        .filter(is_used)
        .filter_map(|slot| Some((slot.into(), display.slots[usize::from(slot)].known()?.glyph)))
        .collect()
}

/// Steps that draw what the display shows now, from any start.
pub fn redraw(display: &Emulator) -> Vec<Kind> {
    let mut rows: Vec<Vec<char>> = known_rows(display).iter().map(|row| row.chars().collect()).collect();
    let mut glyphs = glyphs_in(&known_rows(display), display);
    // The tip of a leftward bar is no glyph as it stands, so it gets a free slot.
    for position in display.screen.positions() {
        let (Some(cell), Some(dots)) = (display.screen.cell(position), display.cell_dots(position)) else { continue };
        if display.glyph(cell.code) != Some(dots) {
            let drawn = glyphs.iter().find(|(_, glyph)| *glyph == dots).map(|(slot, _)| *slot);
            let Some(slot) = drawn.or_else(|| (0..8).find(|free| glyphs.iter().all(|(slot, _)| slot != free))) else {
                continue;
            };
            glyphs.extend(drawn.is_none().then_some((slot, dots)));
            rows[position.row][position.column] = char::from(slot as u8);
        }
    }
    let define = glyphs.into_iter().map(|(slot, rows)| Command::DefineGlyph { slot, rows }.into());
    define.chain([screen(rows.into_iter().map(String::from_iter))]).collect()
}

/// Brings a design's glyphs up to date with the display's. Bars and digits that have since taken a slot don't count.
pub fn follow_glyphs(glyphs: &mut BTreeMap<u32, Glyph>, rows: &[String], display: &Emulator) {
    glyphs.retain(|&slot, _| rows.iter().any(|row| row.contains(char::from(slot as u8))));
    for (slot, glyph) in glyphs_in(rows, display) {
        if display.slots[slot as usize].value.set == GlyphSet::Own || !glyphs.contains_key(&slot) {
            glyphs.insert(slot, glyph);
        }
    }
}

/// Saves a start-up screen and its glyphs.
pub fn store_startup(rows: &[String], glyphs: &BTreeMap<u32, Glyph>, device: &Device) -> Vec<Command> {
    let glyphs = glyphs.iter().map(|(&slot, &rows)| Command::SaveStartupGlyph { slot, rows });
    offered(device, glyphs.chain([Command::StartupScreen(rows.to_vec())]))
}

/// The display at its next start, once these commands have been sent.
pub fn next_boot(display: &Emulator, commands: &[Command]) -> Emulator {
    let mut booted = display.clone();
    booted.power_cycle();
    // The design is shown even where a lock would keep it out. The panel says so.
    booted.settings.lock.value = Locks::NONE;
    for bytes in commands.iter().filter_map(|command| command.encode(display.device()).ok()) {
        booted.feed(&bytes);
    }
    booted.power_cycle();
    booted
}

pub enum Redraw {
    Whole(Kind),
    Parts(Vec<Command>),
}

/// Makes the screen show these rows. Bars and digits on the rows that have not changed are left alone,
/// because which glyphs the firmware draws them with is only our guess.
pub fn show_rows(rows: &[String], display: &Emulator) -> Redraw {
    let (device, shown) = (display.device(), known_rows(display));
    let is_piece =
        |character: char| display.slots.get(character as usize).is_some_and(|slot| slot.value.set.init().is_some());
    if !shown.iter().any(|row| row.contains(is_piece)) {
        return Redraw::Whole(screen(rows.iter().cloned()));
    }
    let mut steps = Vec::new();
    for (row, (new, old)) in (1..).zip(rows.iter().zip(&shown)) {
        let width = device.columns as usize;
        let [new, old] = [new, old].map(|text| format!("{text:width$}").chars().collect::<Vec<_>>());
        let differs = |column: &usize| new.get(*column) != old.get(*column);
        if let (Some(first), Some(last)) = ((0..width).find(differs), (0..width).rfind(differs)) {
            steps.extend((row == device.rows && last + 1 == width).then_some(Command::AutoScroll(false)));
            steps.extend([
                Command::MoveTo { column: first as u32 + 1, row },
                Command::Text(new[first..=last].iter().collect()),
            ]);
        }
    }
    Redraw::Parts(steps)
}

/// Draws a number in big digits from a column and row, and blanks up to `blank_to` columns that it leaves free.
/// Also gives the columns that it takes.
pub fn big_number(
    device: &Device,
    number: &str,
    is_large: bool,
    [left, top]: [u32; 2],
    blank_to: u32,
) -> Result<(Vec<Command>, u32), String> {
    let (rows, digit_width) = if is_large { (1..=4, 3) } else { (top..=top + 1, 1) };
    let (mut digits, mut bottom_line) = (Vec::new(), String::new());
    for character in number.chars() {
        let is_digit = character.to_digit(10);
        // Large digits would run together without a column between them.
        if is_large && is_digit.is_some() && bottom_line.ends_with(' ') {
            bottom_line.push(' ');
        }
        let column = left + bottom_line.chars().count() as u32;
        match is_digit {
            Some(digit) if is_large => digits.push(Command::LargeDigit { column, digit }),
            Some(digit) => digits.push(Command::MediumDigit { row: top, column, digit }),
            None => bottom_line.push(character),
        }
        bottom_line.extend(is_digit.iter().flat_map(|_| std::iter::repeat_n(' ', digit_width)));
    }
    let (width, room) = (device.rom.encode(&bottom_line)?.len() as u32, device.columns + 1 - left);
    if width > room {
        return Err(format!(
            "That takes {width} columns, and there are {room} from here. Shorten it, or start further left."
        ));
    }
    let blanked = width.max(blank_to).min(room);
    let mut commands =
        Vec::from_iter((blanked == room && *rows.end() == device.rows).then_some(Command::AutoScroll(false)));
    for row in rows.clone().filter(|_| blanked > 0) {
        let text = if row == *rows.end() { bottom_line.as_str() } else { "" };
        commands.extend([Command::MoveTo { column: left, row }, Command::Text(format!("{text:0$}", blanked as usize))]);
    }
    commands.extend(digits);
    Ok((commands, width))
}
