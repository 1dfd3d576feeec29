//! Renders what holds other things: texts, `Choice` and `Frames`.

use super::block::Block;
use super::fault::{MAX_WIDTH, start_of};
use super::render::Renderer;
use super::{Align, Fault, LANGUAGE, Named, Piece, ScreenClock, ScreenField, Tile, nfc, pieces};

/// A piece of a text, once the texts inside it have been replaced by their own pieces.
pub struct Part {
    pub block: Block,
    /// The field that fills it, or [`LANGUAGE`].
    pub field: Option<String>,
}

/// One text of a field, or one translation, in the whole size of its place.
#[derive(Clone, PartialEq)]
pub struct Variant {
    /// The cells of the fields are blank.
    pub tiles: Vec<Tile>,
    /// Each field inside it, with its first column.
    pub fields: Vec<(String, usize)>,
}

impl Variant {
    pub(super) fn of(parts: Vec<Part>, (width, height): (usize, usize), mut column: usize) -> Self {
        let (mut whole, mut fields) = (Block::filled(width, height, Tile::BLANK), Vec::new());
        for Part { block, field } in parts {
            match field {
                Some(field) => fields.push((field, column)),
                None => whole.paste(&block, column, 0),
            }
            column += block.width;
        }
        Self {
            tiles: whole.tiles,
            fields,
        }
    }
}

fn joined(parts: Vec<Part>) -> Block {
    Block::beside(&Vec::from_iter(parts.into_iter().map(|part| part.block)))
}

impl<'a> Renderer<'a> {
    /// The named text in the present language. Another language stands in for one that is missing.
    pub(super) fn translation(&mut self, name: &str) -> &'a str {
        let translations = &self.design.translations;
        let texts = &translations.texts[name];
        if let Some(fault) = self.design.broken.get(name) {
            self.faults.add(fault.clone());
            return "?";
        }
        if let Some(text) = texts.get(self.language).filter(|text| !text.is_empty()) {
            return text;
        }
        self.faults.add(Fault::MissingTranslation {
            name: name.to_owned(),
        });
        texts
            .iter()
            .find(|text| !text.is_empty())
            .map_or("?", String::as_str)
    }

    /// A text takes only the cells that it needs here.
    pub fn parts(&mut self, text: &str, clock: &mut ScreenClock) -> Vec<Part> {
        let (mut parts, mut width) = (Vec::new(), 0);
        for piece in pieces(text).take(MAX_WIDTH) {
            let more = self.parts_of_piece(piece, clock);
            width += more.iter().map(|part| part.block.width).sum::<usize>();
            parts.extend(more);
            if width > MAX_WIDTH {
                break;
            }
        }
        parts
    }

    fn parts_of_piece(&mut self, piece: Piece, clock: &mut ScreenClock) -> Vec<Part> {
        let fixed = |block| vec![Part { block, field: None }];
        let name = match piece {
            Piece::Name(name) => nfc(name),
            Piece::Text(text) => {
                self.check_closed(text);
                let is_command = |each: char| each.is_control() && each >= '\u{8}';
                return fixed(Block::row(
                    self.literal(&start_of(text).replace(is_command, "?")),
                ));
            }
        };
        let block = match self.design.find(&name, self.values) {
            Some(Named::Field(field)) => self.field(&name, field, clock),
            Some(Named::Text) if name == LANGUAGE => self.text(&name, clock),
            Some(Named::Text) => {
                let text = self.translation(&name);
                return self.parts(text, clock);
            }
            Some(Named::Glyph(glyph)) => return fixed(self.glyph(glyph)),
            Some(Named::Variable(value)) => {
                self.has_read_variable = true;
                return fixed(Block::row(self.value(&name, value)));
            }
            None => return fixed(self.unknown(&name)),
        };
        if block.height > 1 {
            self.faults.add(Fault::TallInside {
                name: name.into_owned(),
            });
            return fixed(Block::row(vec![Tile::UNKNOWN]));
        }
        vec![Part {
            block,
            field: Some(name.into_owned()),
        }]
    }

    /// A text where no field may stand, in the cells that it needs.
    pub(super) fn text_without_fields(&mut self, name: &str) -> Block {
        let text = self.translation(name);
        let parts = self.parts(text, &mut ScreenClock::default());
        if let Some(field) = parts.iter().find_map(|part| part.field.clone()) {
            self.faults.add(Fault::FieldInPlainText {
                name: name.to_owned(),
                field,
            });
            return Block::row(vec![Tile::UNKNOWN]);
        }
        joined(parts)
    }

    /// A text in a row, as wide as its widest language.
    pub(super) fn text(&mut self, name: &str, clock: &mut ScreenClock) -> Block {
        let text = self.translation(name);
        self.placed(name, text, clock)
    }

    /// The texts of a `Choice` or `Frames`, or the present translation of a text.
    pub(super) fn alternatives(&mut self, name: &str) -> Vec<&'a str> {
        match self.design.fields.get(name) {
            Some(_) if self.design.broken.contains_key(name) => Vec::new(),
            Some(field) => field.texts().iter().map(String::as_str).collect(),
            None => vec![self.translation(name)],
        }
    }

    fn frame_of(&self, name: &str) -> (Option<u32>, Align) {
        match self.design.fields.get(name) {
            Some(
                &(ScreenField::Frames { width, align, .. }
                | ScreenField::Choice { width, align, .. }),
            ) => (width, align),
            _ => (None, Align::Left),
        }
    }

    /// One of the alternatives of `name`, aligned in the whole size of that.
    pub(super) fn placed(&mut self, name: &str, text: &str, clock: &mut ScreenClock) -> Block {
        let block = joined(self.parts(text, clock));
        let (width, height) = self.size_of(name);
        self.check_fit(name, text, block.width, width);
        let mut whole = Block::filled(width, height, Tile::BLANK);
        whole.paste(&block, self.frame_of(name).1.offset(block.width, width), 0);
        whole
    }

    pub(super) fn check_fit(&mut self, field: &str, text: &str, cells: usize, room: usize) {
        if cells > room && room <= MAX_WIDTH {
            let (field, text) = (field.to_owned(), start_of(text).to_owned());
            self.faults.add(Fault::TextTooWide {
                field,
                text,
                cells,
                room,
            });
        }
    }

    /// Each alternative of `name` in the present language, for firmware to fill in.
    pub fn variants(&mut self, name: &str) -> Vec<Variant> {
        let ((width, height), (_, align)) = (self.size_of(name), self.frame_of(name));
        let mut variants = Vec::new();
        for text in self.alternatives(name) {
            let parts = self.parts(text, &mut ScreenClock::default());
            let column = align.offset(parts.iter().map(|part| part.block.width).sum(), width);
            variants.push(Variant::of(parts, (width, height), column));
        }
        variants
    }

    /// The size of the largest alternative in the present language.
    pub(super) fn size_in_language(&mut self, name: &str) -> (usize, usize) {
        let (mut width, mut height) = (0, 1);
        for text in self.alternatives(name) {
            let block = joined(self.parts(text, &mut ScreenClock::default()));
            (width, height) = (width.max(block.width), height.max(block.height));
        }
        (width.min(MAX_WIDTH + 1), height)
    }

    /// The size in which every alternative fits in every language. It is measured once, or with a variable inside,
    /// once for each scene.
    pub fn size_of(&mut self, name: &str) -> (usize, usize) {
        if let Some(size) = self.design.sizes.get(self.device.rom, name) {
            return size;
        }
        if let Some(&size) = self.sizes_for_values.get(name) {
            self.has_read_variable = true;
            return size;
        }
        // What it finds in other languages is not this one's fault.
        let mut measurer = Renderer::new(self.design, self.values, self.device);
        measurer.sizes_for_values = std::mem::take(&mut self.sizes_for_values);
        let (mut width, mut height) = (0, 1);
        for language in 0..self.design.translations.languages().len().max(1) {
            measurer.language = language;
            let size = measurer.size_in_language(name);
            (width, height) = (width.max(size.0), height.max(size.1));
        }
        let size = (
            self.frame_of(name).0.map_or(width, |given| given as usize),
            height,
        );
        self.sizes_for_values = measurer.sizes_for_values;
        if measurer.has_read_variable {
            self.has_read_variable = true;
            self.sizes_for_values.insert(name.to_owned(), size);
        } else {
            self.design.sizes.insert(self.device.rom, name, size);
        }
        size
    }

    /// A field keeps the screen's clock also while it is hidden, and so does each field inside it.
    pub(super) fn keep_time_of(&mut self, name: &str, clock: &mut ScreenClock) {
        let design = self.design;
        for inner in design.moving_fields_in(name) {
            let faults = std::mem::take(&mut self.faults);
            self.field(inner, &design.fields[inner], clock);
            self.faults = faults;
        }
    }
}
