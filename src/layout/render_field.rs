//! Renders the value of each kind of field.

use super::block::Block;
use super::fault::start_of;
use super::gauge::{bar, graph};
use super::render::Renderer;
use super::{
    Align, BigFont, DECIMAL_POINT, Decimal, Ends, Fault, ScreenClock, ScreenField, Tile,
    TimeFormat, is_no_reading, nfc,
};
use crate::base::similar;
use crate::protocol::Rom;

/// The spaces between the end of a scrolling text and its start.
pub(super) const SCROLL_GAP: usize = 3;
const TOO_WIDE: Tile = Tile::Code(b'#');

/// What a number comes to in its field.
enum Drawn {
    Block(Block),
    TooWide,
    /// It has no form here, like a time below 0. That shows as dashes.
    Dashes,
}

impl<'a> Renderer<'a> {
    /// `name` must be in Unicode NFC.
    #[rustfmt::skip]
    pub fn field(&mut self, name: &str, field: &ScreenField, clock: &mut ScreenClock) -> Block {
        if let Some(fault) = self.design.broken.get(name) {
            self.faults.add(fault.clone());
            return Block::row(vec![Tile::UNKNOWN]);
        }
        let (value, device) = (self.value_of(name, field), self.device);
        match *field {
            ScreenField::Text { width, align, scroll_ms, .. } => {
                let text = self.kept_text(name, field);
                match scroll_ms.map(|ms| (clock.age(name, &text), ms)) {
                    Some((age, ms)) if text.len() > width as usize => {
                        let beat = self.beat(clock.now, age, ms, text.len() + SCROLL_GAP);
                        scrolled(&text, width as usize, beat, device.rom)
                    }
                    _ => aligned(&Block::row(text), width as usize, align),
                }
            }
            ScreenField::Number { width, align, .. } => {
                self.number(name, value, (width as usize, 1), align, |renderer, number| renderer.digits(name, field, &number))
            }
            ScreenField::Time { width, format, .. } => {
                let draw = |_: &mut Self, number| time(&number, format, |text| Some(codes(text)));
                self.number(name, value, (width as usize, 1), Align::Right, draw)
            }
            ScreenField::Bar { width, height, min, max, from, .. } => {
                let (width, height) = (width as usize, height.map(|height| height as usize));
                let draw = |_: &mut Self, number| Drawn::Block(bar(&number, width, height, Ends { min, max }, from.unwrap_or(min), &device));
                let value = if is_no_reading(value) { "" } else { value };
                self.number(name, value, (width, height.unwrap_or(1)), Align::Left, draw)
            }
            ScreenField::Graph { height, levels, .. } => graph(&self.graph_levels(name, field), height as usize, levels as usize, &device),
            ScreenField::Big { width, height, decimals, format, .. } => {
                let size = (width as usize, height as usize);
                let font = BigFont::new(device, size.1);
                match (format, decimals) {
                    (Some(format), _) => self.number(name, value, size, Align::Right, |_, number| {
                        time(&number, format, |text| font.draw_within(text.as_bytes(), size.0))
                    }),
                    (None, Some(decimals)) => self.number(name, value, size, Align::Right, |_, number| {
                        let digits = number.rounded(decimals, 0, false);
                        digits.and_then(|digits| font.draw(digits.as_bytes())).map_or(Drawn::TooWide, Drawn::Block)
                    }),
                    (None, None) => self.big_text(name, field, size, &font),
                }
            }
            ScreenField::Frames { ref texts, ms, .. } => {
                let beat = self.beat(clock.now, clock.now, ms, texts.len());
                self.placed(name, &texts[beat], clock)
            }
            ScreenField::Choice { ref texts, .. } => self.choice(name, value, texts, clock),
        }
    }

    /// Empty for a field that shows no variable, or an unknown one.
    fn value_of(&mut self, name: &str, field: &ScreenField) -> &'a str {
        let Some(variable) = field.variable(name) else {
            return "";
        };
        if let Some(value) = self.values.get(nfc(variable).as_ref()) {
            return value;
        }
        if self.design.text_shown_by(name, field).is_none() {
            self.faults.add(Fault::UnknownVariable {
                field: name.to_owned(),
                variable: variable.to_owned(),
                nearest: similar(variable, self.values.keys().map(String::as_str)),
            });
        }
        ""
    }

    /// The value of a text field, cut to the length that the field keeps.
    pub fn kept_text(&mut self, name: &str, field: &ScreenField) -> Vec<Tile> {
        let kept = field.kept_length().unwrap_or(0);
        let mut text = match self.design.text_shown_by(name, field) {
            Some(shown) => {
                let block = self.text_without_fields(shown);
                if block.height > 1 {
                    self.faults.add(Fault::TallInside {
                        name: shown.to_owned(),
                    });
                }
                // A value may be cut, but a translator can make a text fit.
                self.check_fit(name, &format!("${{{shown}}}"), block.width, kept);
                block.tiles
            }
            None => {
                let value = self.value_of(name, field);
                self.value(field.variable(name).unwrap_or(name), value)
            }
        };
        text.truncate(kept - usize::from(parts_a_kana(&text, kept, self.device.rom)));
        text
    }

    /// The index, below `count`, that an animation of this age has reached. Also records when it next changes.
    fn beat(&mut self, now: u64, age: u64, ms: u32, count: usize) -> usize {
        let ms = u64::from(ms);
        if count > 1
            && let Some(next) = now.checked_add(ms - age % ms)
        {
            self.next_change = Some(self.next_change.map_or(next, |other| other.min(next)));
        }
        if count > 1 {
            self.phases.push(age % (ms * count as u64));
        }
        (age / ms % count as u64) as usize
    }

    fn parse(&mut self, name: &str, value: &str) -> Option<Decimal> {
        let fault = |cause| Fault::NotANumber {
            field: name.to_owned(),
            value: start_of(value).to_owned(),
            cause,
        };
        match value.parse() {
            Err(cause) if !is_no_reading(value) => self.faults.add(fault(cause)),
            parsed => return parsed.ok(),
        }
        None
    }

    /// A field that shows one number. It is blank while it has no value.
    fn number(
        &mut self,
        name: &str,
        value: &str,
        (width, height): (usize, usize),
        align: Align,
        draw: impl FnOnce(&mut Self, Decimal) -> Drawn,
    ) -> Block {
        if value.is_empty() {
            return Block::filled(width, height, Tile::BLANK);
        }
        let fill = match self.parse(name, value).map(|number| draw(self, number)) {
            Some(Drawn::Block(block)) if block.width <= width => {
                return aligned(&block, width, align);
            }
            None | Some(Drawn::Dashes) => Tile::DASH,
            Some(Drawn::Block(_) | Drawn::TooWide) => {
                self.faults.add(Fault::NumberTooWide {
                    field: name.to_owned(),
                    value: start_of(value).to_owned(),
                });
                TOO_WIDE
            }
        };
        Block::filled(width, height, fill)
    }

    /// A `Number`'s digits and unit. It gives up one decimal after another until they fit.
    fn digits(&mut self, name: &str, field: &ScreenField, number: &Decimal) -> Drawn {
        let ScreenField::Number {
            width,
            decimals,
            zeros,
            plus,
            hex,
            ..
        } = *field
        else {
            return Drawn::TooWide;
        };
        let unit = self.unit(name, field);
        let room = (width as usize).saturating_sub(unit.len());
        let least_width = if zeros { room } else { 0 };
        let digits = if hex {
            let Some(whole) = number.whole().filter(|whole| *whole >= 0) else {
                self.faults.add(Fault::NotHex {
                    field: name.to_owned(),
                });
                return Drawn::Dashes;
            };
            Some(format!("{whole:0least_width$X}"))
        } else {
            let mut forms = (0..=decimals)
                .rev()
                .filter_map(|decimals| number.rounded(decimals, least_width, plus));
            forms.find(|digits| digits.len() <= room)
        };
        let Some(digits) = digits else {
            return Drawn::TooWide;
        };
        let tile = |code| {
            if code == b'.' {
                self.decimal_point()
            } else {
                Tile::Code(code)
            }
        };
        Drawn::Block(Block::row(digits.bytes().map(tile).chain(unit).collect()))
    }

    /// Empty for any field but a `Number` that has one.
    pub fn unit(&mut self, name: &str, field: &ScreenField) -> Vec<Tile> {
        match field {
            ScreenField::Number { unit, .. } => self.value(name, unit),
            _ => Vec::new(),
        }
    }

    pub fn decimal_point(&mut self) -> Tile {
        if !self.design.translations.texts.contains_key(DECIMAL_POINT) {
            return Tile::Code(b'.');
        }
        // Its own pieces are not followed, since one of them could be a number.
        let text = self.translation(DECIMAL_POINT);
        match self.value(DECIMAL_POINT, text)[..] {
            [tile] => tile,
            _ => {
                self.faults.add(Fault::WideDecimalPoint);
                Tile::UNKNOWN
            }
        }
    }

    /// The level of each column of a graph, counted through all its rows. A gap is at level 0.
    pub fn graph_levels(&mut self, name: &str, field: &ScreenField) -> Vec<usize> {
        let ScreenField::Graph {
            width,
            height,
            min,
            max,
            levels,
            ..
        } = *field
        else {
            return Vec::new();
        };
        let mut columns = vec![0; width as usize];
        let latest = self.value_of(name, field).split_whitespace().rev();
        for (column, value) in columns.iter_mut().rev().zip(latest) {
            let level = |number| Ends { min, max }.level(&number, (height * levels) as usize);
            *column = self.parse(name, value).map_or(0, level);
        }
        columns
    }

    fn big_text(
        &mut self,
        name: &str,
        field: &ScreenField,
        (width, height): (usize, usize),
        font: &BigFont,
    ) -> Block {
        let code = |tile: Tile| match tile {
            Tile::Code(code) => code,
            _ => b'?',
        };
        let text: Vec<u8> = self.kept_text(name, field).into_iter().map(code).collect();
        if text.is_empty() {
            return Block::filled(width, height, Tile::BLANK);
        }
        match font.draw(&text) {
            _ if text.iter().all(|&code| code == b'-') => {}
            Some(block) if block.width <= width => return aligned(&block, width, Align::Right),
            _ => {
                let value = start_of(self.value_of(name, field)).to_owned();
                self.faults.add(Fault::NotBig {
                    field: name.to_owned(),
                    value,
                    room: BigFont::room(width),
                });
            }
        }
        Block::filled(width, height, Tile::DASH)
    }

    fn choice(
        &mut self,
        name: &str,
        value: &str,
        texts: &[String],
        clock: &mut ScreenClock,
    ) -> Block {
        let number = value
            .parse()
            .ok()
            .and_then(|number: Decimal| number.whole());
        if let Some(text) = number.and_then(|number| texts.get(usize::try_from(number).ok()?)) {
            return self.placed(name, text, clock);
        }
        if !value.is_empty() && !is_no_reading(value) {
            let (field, value) = (name.to_owned(), start_of(value).to_owned());
            self.faults.add(Fault::NoSuchChoice {
                field,
                value,
                last: texts.len() - 1,
            });
        }
        let (width, height) = self.size_of(name);
        Block::filled(
            width,
            height,
            if value.is_empty() {
                Tile::BLANK
            } else {
                Tile::DASH
            },
        )
    }
}

fn codes(text: &str) -> Block {
    Block::row(text.bytes().map(Tile::Code).collect())
}

fn time(seconds: &Decimal, format: TimeFormat, draw: impl FnOnce(&str) -> Option<Block>) -> Drawn {
    if seconds.is_negative() {
        return Drawn::Dashes;
    }
    let text = seconds
        .scaled(0)
        .map(|seconds| format.written(seconds.unsigned_abs()));
    text.and_then(|text| draw(&text))
        .map_or(Drawn::TooWide, Drawn::Block)
}

/// What is too wide is cut at its end.
fn aligned(block: &Block, width: usize, align: Align) -> Block {
    let mut field = Block::filled(width, block.height, Tile::BLANK);
    field.paste(block, align.offset(block.width, width), 0);
    field
}

/// Whether a cut before this cell would part a kana from its voicing mark.
fn parts_a_kana(text: &[Tile], cell: usize, rom: Rom) -> bool {
    let pair = cell
        .checked_sub(1)
        .and_then(|before| text.get(before..=cell));
    rom == Rom::Japanese
        && matches!(
            pair,
            Some([Tile::Code(0xA6..=0xDD), Tile::Code(0xDE | 0xDF)])
        )
}

pub(super) fn scrolled(text: &[Tile], width: usize, beat: usize, rom: Rom) -> Block {
    let round = text.iter().copied().chain([Tile::BLANK; SCROLL_GAP]);
    let mut tiles: Vec<_> = round.cycle().skip(beat).take(width).collect();
    for (edge, cell) in [(beat, 0), (beat + width, width - 1)] {
        if parts_a_kana(text, edge % (text.len() + SCROLL_GAP), rom) {
            tiles[cell] = Tile::BLANK;
        }
    }
    Block::row(tiles)
}
