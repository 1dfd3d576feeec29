//! The C for a script's values, screens and setters.

use std::collections::HashMap;

use super::LibraryError;
use super::c_text::{int32, lines, quoting, table};
use super::input::{LaidOut, LibraryInput};
use super::names::Identifiers;
use super::pictures::PictureTable;
use super::trim::{RuntimePart, RuntimeParts};
use super::variables::{ValueKind, Variable};
use crate::layout::{BIG_CHARACTERS, BigFont, Placement, Role, ScreenField, Tile, bar_tile};
use crate::protocol::Glyph;

pub struct ScreenWriter<'a> {
    input: &'a LibraryInput<'a>,
    pub names: Identifiers,
    pub pictures: PictureTable,
    pub parts: RuntimeParts,
    /// The definitions, each before its first use.
    pub code: String,
    /// For each field: its variable, and the C variable that holds the value.
    stores: HashMap<&'a str, (&'a Variable<'a>, String)>,
    /// The table of each `Frames` and `Choice`.
    texts: HashMap<String, String>,
    /// The name of each font's table, by height.
    fonts: HashMap<u32, String>,
    /// The fields that move, by their place in `motions`.
    pub motions: Vec<String>,
}

impl<'a> ScreenWriter<'a> {
    pub fn new(input: &'a LibraryInput<'a>, names: Identifiers) -> Self {
        Self {
            input,
            names,
            pictures: PictureTable::new(input.composer.device, input.slots),
            parts: RuntimeParts::default(),
            code: String::new(),
            stores: HashMap::new(),
            texts: HashMap::new(),
            fonts: HashMap::new(),
            motions: Vec::new(),
        }
    }

    fn tile_codes(&mut self, tiles: &[Tile], owner: &str) -> Vec<String> {
        let to_code = |&tile| self.pictures.tile_code(tile, owner, &mut self.names);
        tiles.iter().map(to_code).collect()
    }

    fn motion(&mut self, field: &str) -> String {
        self.parts.add(RuntimePart::Motion);
        let place = self.motions.iter().position(|name| name == field);
        let place = place.unwrap_or_else(|| {
            self.motions.push(field.to_owned());
            self.motions.len() - 1
        });
        format!("motions[{place}]")
    }

    /// Writes the C variable that holds a value, and its setter.
    pub fn variable(&mut self, variable: &'a Variable<'a>, declaration: &str) {
        let body = match variable.kind {
            ValueKind::Number { start, .. } => self.number_store(variable, start),
            ValueKind::Text => self.text_stores(variable),
        };
        self.code += &format!("\n{declaration} {{\n{body}}}\n\n");
    }

    fn number_store(&mut self, variable: &'a Variable<'a>, start: Option<i32>) -> String {
        self.parts.add(RuntimePart::NumericValues);
        let store = self.names.private("value", &variable.name);
        let value = int32(start.unwrap_or(0));
        let is_set = start.is_some();
        self.code += &format!("static number_t {store} = {{{value}, {is_set}}};\n");
        for name in variable.fields.keys() {
            self.stores.insert(name, (variable, store.clone()));
        }
        format!("    store_number(&{store}, value);\n")
    }

    /// Each field has its own copy, so that its scrolling restarts only when that copy changes.
    fn text_stores(&mut self, variable: &'a Variable<'a>) -> String {
        self.parts.add(RuntimePart::TextValues);
        let mut body = String::new();
        for (&name, field) in &variable.fields {
            let store = self.names.private("text", name);
            let room = field.kept_length().unwrap_or(0);
            let start = self.input.composer.renderer().kept_text(name, field);
            let start = lines(
                self.tile_codes(&start, name)
                    .into_iter()
                    .chain(["0".to_owned()]),
            );
            self.code += &format!("static tile_t {store}[{room} + 1] = {{\n{start}}};\n");
            let call = format!("store_text({store}, {room}, utf8)");
            body += &match field {
                ScreenField::Text {
                    scroll_ms: Some(_), ..
                } => {
                    format!(
                        "    if ({call}) {{\n        {}.is_running = false;\n    }}\n",
                        self.motion(name)
                    )
                }
                _ => format!("    {call};\n"),
            };
            self.stores.insert(name, (variable, store));
        }
        body
    }

    /// Writes a screen's fixed cells, the function that draws it, and the function that selects it.
    pub fn screen(&mut self, screen: &LaidOut, declaration: &str) -> Result<(), LibraryError> {
        let fixed = self.fixed_cells(screen);
        let mut body = format!("    put_fixed({fixed});\n");
        for place in &screen.scene.placements {
            if let Some(field) = self.input.field(&place.name)
                && place.width > 0
            {
                body += &format!("    {};\n", self.call(place, field)?);
            }
        }
        let draw = self.names.private("layout", screen.name);
        self.code += &format!(
            "static void {draw}(void) {{\n{body}}}\n\n{declaration} {{\n    chosen_screen = {draw};\n}}\n\n"
        );
        Ok(())
    }

    fn fixed_cells(&mut self, screen: &LaidOut) -> String {
        let width = self.input.composer.device.columns as usize;
        let mut rows = String::new();
        for (row, tiles) in screen.scene.tiles.chunks(width).enumerate() {
            let place_at = |column| {
                screen
                    .scene
                    .placements
                    .iter()
                    .find(|place| place.contains(column, row))
            };
            let is_fixed = |&column: &usize| {
                tiles[column] != Tile::BLANK
                    && place_at(column).is_none_or(|place| place.role != Role::Field)
            };
            let fixed: Vec<usize> = (0..width).filter(is_fixed).collect();
            if let Some(written) = screen.rows.get(row).filter(|written| !written.is_empty()) {
                rows += &format!("    {}", quoting("", written));
            }
            // A gap of two cells costs no more than starting another run.
            for run in fixed.chunk_by(|left, right| right - left <= 3) {
                let columns = run[0]..run[run.len() - 1] + 1;
                let mut items = vec![
                    format!("AT({}, {row})", columns.start),
                    columns.len().to_string(),
                ];
                for column in columns {
                    let tile = if is_fixed(&column) {
                        tiles[column]
                    } else {
                        Tile::BLANK
                    };
                    items.extend(
                        self.tile_codes(&[tile], place_at(column).map_or("", |place| &place.name)),
                    );
                }
                rows += &lines(items);
            }
        }
        rows += "    0, 0,\n";
        let name = self.names.private("cells", screen.name);
        self.code += &(table("tile_t", &name, &rows) + "\n");
        name
    }

    /// The call that draws a field in its place.
    #[rustfmt::skip]
    fn call(&mut self, place: &Placement, field: &ScreenField) -> Result<String, LibraryError> {
        let Placement { name, column, row, width, height, .. } = place;
        let line = format!("AT({column}, {row}), {width}");
        let block = format!("{line}, {height}");
        if let ScreenField::Frames { texts, ms } = field {
            let table = self.texts(name, texts);
            let motion = self.motion(name);
            let beat = format!("beat_of(&{motion}, {ms}, {})", texts.len());
            return Ok(format!("paste({block}, &{table}[{beat} * {}])", width * height));
        }
        let (variable, store) = self.stores[name.as_str()].clone();
        let dropped = |decimals: u32| variable.decimals() - decimals;
        let (part, call) = match *field {
            ScreenField::Text { align, scroll_ms, .. } => {
                let text = format!("{line}, {store}, ALIGN_{}", align.name().to_uppercase());
                match scroll_ms {
                    Some(ms) => (RuntimePart::Scrolling, format!("put_scrolling({text}, &{}, {ms})", self.motion(name))),
                    None => (RuntimePart::Text, format!("put_text({text})")),
                }
            }
            ScreenField::Number { decimals, zeros, .. } =>
                (RuntimePart::Number, format!("put_number({line}, &{store}, {}, {decimals}, {zeros})", dropped(decimals))),
            ScreenField::Bar { min, max, .. } => {
                let (min, max) = (int32(variable.scaled(min)?), int32(variable.scaled(max)?));
                (RuntimePart::Bar, format!("put_bar({line}, &{store}, {min}, {max})"))
            }
            ScreenField::Big { height, decimals: None, .. } =>
                (RuntimePart::BigText, format!("put_big_text({block}, {}, {store})", self.font(height))),
            ScreenField::Big { height, decimals: Some(decimals), .. } => {
                let font = self.font(height);
                let dropped = dropped(decimals);
                (RuntimePart::BigNumber, format!("put_big_number({block}, {font}, &{store}, {dropped}, {decimals})"))
            }
            ScreenField::Choice { ref texts, .. } | ScreenField::Frames { ref texts, .. } => {
                let unit = 10_u32.pow(variable.decimals());
                let table = self.texts(name, texts);
                (RuntimePart::Choice, format!("put_choice({block}, &{store}, {unit}, {table}, {})", texts.len()))
            }
        };
        self.parts.add(part);
        Ok(call)
    }

    fn texts(&mut self, field: &str, texts: &[String]) -> String {
        if let Some(name) = self.texts.get(field) {
            return name.clone();
        }
        let mut rows = String::new();
        for (text, block) in texts
            .iter()
            .zip(self.input.composer.renderer().texts(texts))
        {
            rows += &format!(
                "    {}{}",
                quoting("", text),
                lines(self.tile_codes(&block.tiles, field))
            );
        }
        let name = self.names.private("texts", field);
        self.code += &(table("tile_t", &name, &rows) + "\n");
        self.texts.insert(field.to_owned(), name.clone());
        name
    }

    fn font(&mut self, height: u32) -> String {
        if let Some(name) = self.fonts.get(&height) {
            return name.clone();
        }
        let font = BigFont::new(self.input.composer.device, height as usize);
        let characters = BIG_CHARACTERS
            .iter()
            .filter_map(|&each| font.character(each));
        let separators = b":.".iter().filter_map(|&each| font.separator(each));
        let mut rows = String::new();
        for block in characters.chain(separators) {
            rows += &lines(self.tile_codes(&block.tiles, "big"));
        }
        let name = self.names.private("font", &format!("{height}_rows"));
        self.code += &(table("tile_t", &name, &rows) + "\n");
        self.fonts.insert(height, name.clone());
        name
    }

    pub fn bar_tiles(&mut self) -> String {
        let device = self.input.composer.device;
        let tiles: Vec<Tile> = (0..=Glyph::WIDTH)
            .map(|dots| bar_tile(dots, &device))
            .collect();
        let items = lines(self.tile_codes(&tiles, "bar"));
        format!(
            "// By how many of its five columns are lit.\n{}",
            table("tile_t", "bar_tiles", &items)
        )
    }
}
