//! Renders the value of each kind of field.

use super::block::Block;
use super::fault::start_of;
use super::render::Renderer;
use super::{Align, BigFont, Bound, Decimal, Fault, NO_VALUE, ScreenClock, ScreenField, Tile, nfc};
use crate::base::similar;
use crate::protocol::{Device, Glyph};

/// The spaces between the end of a scrolling text and its start.
pub(super) const SCROLL_GAP: usize = 3;
/// A bar tells values apart down to this decimal.
const BAR_DECIMALS: u32 = 18;
const TOO_WIDE: Tile = Tile::Code(b'#');

impl<'a> Renderer<'a> {
    /// `name` must be in Unicode NFC.
    #[rustfmt::skip]
    pub fn field(&mut self, name: &str, field: &ScreenField, clock: &mut ScreenClock) -> Block {
        if let Some(fault) = self.design.broken.get(name) {
            self.faults.add(fault.clone());
            return Block::row(vec![Tile::UNKNOWN]);
        }
        let value = self.value_of(name, field);
        match *field {
            ScreenField::Text { width, .. } if value == NO_VALUE => Block::filled(width as usize, 1, Tile::DASH),
            ScreenField::Big { width, height, .. } if value == NO_VALUE => {
                Block::filled(width as usize, height as usize, Tile::DASH)
            }
            ScreenField::Text { width, align, scroll_ms, .. } => {
                let text = self.kept_text(name, field);
                match scroll_ms.map(|ms| (clock.age(name, &text), ms)) {
                    Some((age, ms)) if text.len() > width as usize => {
                        let beat = self.beat(clock.now, age, ms, text.len() + SCROLL_GAP);
                        scrolled(&text, width as usize, beat)
                    }
                    _ => aligned(&Block::row(text), width as usize, align),
                }
            }
            ScreenField::Number { width, decimals, zeros, .. } => {
                let least_width = if zeros { width as usize } else { 0 };
                let draw = |number: Decimal| {
                    let digits = number.rounded(decimals, least_width)?;
                    Some(Block::row(digits.bytes().map(Tile::Code).collect()))
                };
                self.number(name, value, (width as usize, 1), draw)
            }
            ScreenField::Bar { width, min, max, .. } => {
                let device = self.device;
                let draw = |number| Some(bar(&number, width as usize, (min, max), &device));
                self.number(name, value, (width as usize, 1), draw)
            }
            ScreenField::Big { width, height, decimals, .. } => {
                let size = (width as usize, height as usize);
                let font = BigFont::new(self.device, size.1);
                let Some(decimals) = decimals else {
                    return self.big_text(name, field, size, &font);
                };
                let draw = |number: Decimal| font.draw(number.rounded(decimals, 0)?.as_bytes());
                self.number(name, value, size, draw)
            }
            ScreenField::Frames { ref texts, ms } => {
                let beat = self.beat(clock.now, clock.now, ms, texts.len());
                self.texts(texts).swap_remove(beat)
            }
            ScreenField::Choice { ref texts, .. } => self.choice(name, value, texts),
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
        let nearest = similar(variable, self.values.keys().map(String::as_str));
        self.faults.add(Fault::UnknownVariable {
            field: name.to_owned(),
            variable: variable.to_owned(),
            nearest,
        });
        ""
    }

    /// The value of a text field, cut to the length that the field keeps.
    pub fn kept_text(&mut self, name: &str, field: &ScreenField) -> Vec<Tile> {
        let value = self.value_of(name, field);
        let mut text = self.value(field.variable(name).unwrap_or(name), value);
        text.truncate(field.kept_length().unwrap_or(0));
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

    /// A number, right-aligned in its field. It is too wide if `draw` returns `None`.
    fn number(
        &mut self,
        name: &str,
        value: &str,
        (width, height): (usize, usize),
        draw: impl FnOnce(Decimal) -> Option<Block>,
    ) -> Block {
        if value.is_empty() {
            return Block::filled(width, height, Tile::BLANK);
        }
        let drawn = value.parse().map(draw);
        if let Ok(Some(block)) = &drawn
            && block.width <= width
        {
            return aligned(block, width, Align::Right);
        }
        let (field, value) = (name.to_owned(), start_of(value).to_owned());
        let (fault, fill) = match drawn {
            Ok(_) => (Fault::NumberTooWide { field, value }, TOO_WIDE),
            Err(cause) => (
                Fault::NotANumber {
                    field,
                    value,
                    cause,
                },
                Tile::DASH,
            ),
        };
        self.faults.add(fault);
        Block::filled(width, height, fill)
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
        if let Some(block) = font.draw(&text)
            && block.width <= width
        {
            return aligned(&block, width, Align::Right);
        }
        let value = start_of(self.value_of(name, field)).to_owned();
        self.faults.add(Fault::NotBig {
            field: name.to_owned(),
            value,
            room: BigFont::room(width),
        });
        Block::filled(width, height, Tile::DASH)
    }

    fn choice(&mut self, name: &str, value: &str, texts: &[String]) -> Block {
        let mut blocks = self.texts(texts);
        let (width, height) = (blocks[0].width, blocks[0].height);
        if value.is_empty() {
            return Block::filled(width, height, Tile::BLANK);
        }
        let number = value
            .parse()
            .ok()
            .and_then(|number: Decimal| number.whole());
        match number.map(usize::try_from) {
            Some(Ok(index)) if index < blocks.len() => blocks.swap_remove(index),
            _ => {
                self.faults.add(Fault::NoSuchChoice {
                    field: name.to_owned(),
                    value: start_of(value).to_owned(),
                    last: blocks.len() - 1,
                });
                Block::filled(width, height, Tile::DASH)
            }
        }
    }
}

/// What is too wide is cut at its end.
fn aligned(block: &Block, width: usize, align: Align) -> Block {
    let spare = width.saturating_sub(block.width);
    let left = match align {
        Align::Left => 0,
        Align::Centre => spare / 2,
        Align::Right => spare,
    };
    let mut field = Block::filled(width, block.height, Tile::BLANK);
    field.paste(block, left, 0);
    field
}

pub(super) fn scrolled(text: &[Tile], width: usize, beat: usize) -> Block {
    let round = text.iter().copied().chain([Tile::BLANK; SCROLL_GAP]);
    Block::row(round.cycle().skip(beat).take(width).collect())
}

/// A cell of a bar with this many of its five columns lit.
pub fn bar_tile(dots: usize, device: &Device) -> Tile {
    let row = !(0b11111 >> dots.min(Glyph::WIDTH));
    Tile::picture(Glyph::new([row; Glyph::HEIGHT]), device.rom)
}

fn bar(number: &Decimal, width: usize, (min, max): (Bound, Bound), device: &Device) -> Block {
    let (min, max) = (min.scaled(BAR_DECIMALS), max.scaled(BAR_DECIMALS));
    let part = number.saturated(BAR_DECIMALS).clamp(min, max) - min;
    let (all_dots, span) = ((width * Glyph::WIDTH) as i128, max - min);
    let dots = ((2 * part * all_dots + span) / (2 * span)) as usize;
    let mut tiles = vec![bar_tile(Glyph::WIDTH, device); dots / Glyph::WIDTH];
    tiles.push(bar_tile(dots % Glyph::WIDTH, device));
    tiles.resize(width, Tile::BLANK);
    Block::row(tiles)
}
