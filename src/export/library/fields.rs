//! Each field and text as a C function, which draws it at the cell that it is given.

use std::collections::BTreeMap;

use super::LibraryError;
use super::c_text::{int32, lines};
use super::trim::RuntimePart;
use super::variables::Variable;
use super::writer::Writer;
use crate::layout::{
    Align, BIG_CHARACTERS, BigFont, Bound, DECIMAL_POINT, Ends, Growth, ScreenClock, ScreenField,
    Tile, TimeFormat, Variant, graph_tile,
};

fn c_align(align: Align) -> String {
    format!("ALIGN_{}", align.name().to_uppercase())
}

fn c_format(format: TimeFormat) -> String {
    <&str>::from(format).to_uppercase().replace(':', "_")
}

impl Writer<'_> {
    /// Writes the function of a field or a text, unless that has been done. Returns its name.
    pub fn field(&mut self, name: &str) -> Result<String, LibraryError> {
        if let Some(function) = self.written.get(name) {
            return Ok(function.clone());
        }
        let body = match self.input.field(name) {
            Some(field) => match self.stores.get(name).cloned() {
                Some((variable, store)) => self.showing_variable(name, field, variable, &store)?,
                None => self.without_variable(name, field)?,
            },
            None => self.texts(name, None)?,
        };
        let function = self.drawing_function("field", name, &body);
        self.written.insert(name.to_owned(), function.clone());
        Ok(function)
    }

    pub fn drawing_function(&mut self, kind: &str, owner: &str, body: &str) -> String {
        let function = self.names.private(kind, owner);
        self.code += &format!("static void {function}(uint8_t cell) {{\n    {body}\n}}\n\n");
        function
    }

    #[rustfmt::skip]
    fn showing_variable(&mut self, name: &str, field: &ScreenField, variable: &Variable, store: &str) -> Result<String, LibraryError> {
        use RuntimePart as Part;
        let all = variable.decimals;
        let (part, call) = match *field {
            ScreenField::Text { width, align, scroll_ms: None, .. } => (Part::Text, format!("put_text(cell, {width}, {store}, {});", c_align(align))),
            ScreenField::Text { width, align, scroll_ms: Some(ms), .. } => (Part::Scrolling, self.scrolling(name, width, store, align, ms)),
            ScreenField::Number { width, decimals, zeros, align, plus, hex, .. } => {
                if decimals > 0 && self.input.composer.design.translations.get(DECIMAL_POINT).is_some() {
                    self.parts.add(Part::DecimalPoints);
                }
                let flag = |is_set, flag| if is_set { flag } else { "" };
                let style = format!("{}{}{}, {}", c_align(align), flag(zeros, " + WITH_ZEROS"), flag(plus, " + WITH_PLUS"), self.unit(name, field));
                match hex {
                    true => (Part::Hex, format!("put_hex(cell, {width}, &{store}, {all}, {style});")),
                    false => (Part::Number, format!("put_number(cell, {width}, &{store}, {}, {decimals}, {style});", all - decimals)),
                }
            }
            ScreenField::Time { width, format, .. } => (Part::Time, format!("put_time(cell, {width}, &{store}, {all}, {});", c_format(format))),
            ScreenField::Bar { width, height, min, max, from, .. } =>
                (Part::Bar, self.bar(variable, store, width, height, Ends { min, max }, from.unwrap_or(min))?),
            ScreenField::Graph { width, height, levels, .. } => {
                let device = self.input.composer.device;
                let tiles: Vec<_> = (0..=levels as usize).map(|level| graph_tile(level, levels as usize, &device)).collect();
                (Part::Graph, format!("put_graph(cell, {width}, {height}, {store}, {}, {levels});", self.tile_table("tiles", "graph", &tiles)))
            }
            ScreenField::Big { width, height, decimals, format, .. } => {
                let start = format!("cell, {width}, {height}, {}", self.font(height));
                match (format, decimals) {
                    (Some(format), _) => (Part::BigTime, format!("put_big_time({start}, &{store}, {all}, {});", c_format(format))),
                    (None, Some(decimals)) => (Part::BigNumber, format!("put_big_number({start}, &{store}, {}, {decimals});", all - decimals)),
                    (None, None) => (Part::BigText, format!("put_big_text({start}, {store});")),
                }
            }
            ScreenField::Choice { ref texts, .. } | ScreenField::Frames { ref texts, .. } => {
                let (width, height) = self.input.composer.renderer().size_of(name);
                (Part::Choice, self.texts(name, Some(format!("choice_of(cell, {width}, {height}, &{store}, {all}, {})", texts.len())))?)
            }
        };
        self.parts.add(part);
        Ok(call)
    }

    /// `Frames`, or a `Text` field that shows one of the script's texts.
    fn without_variable(
        &mut self,
        name: &str,
        field: &ScreenField,
    ) -> Result<String, LibraryError> {
        match *field {
            ScreenField::Frames { ref texts, ms, .. } => {
                let beat = format!("beat_of(&{}, {ms}, {})", self.motion(name), texts.len());
                self.texts(name, Some(beat))
            }
            ScreenField::Text {
                width,
                align,
                scroll_ms: Some(ms),
                ..
            } => {
                self.parts.add(RuntimePart::ScrollingTranslation);
                let texts = self.in_each_language(|renderer| renderer.kept_text(name, field));
                let length = texts.iter().map(Vec::len).max().unwrap_or(0) + 1;
                let rows = texts.iter().map(|text| {
                    let zeros = std::iter::repeat_n("0".to_owned(), length - text.len());
                    lines(self.tile_codes(text, name).into_iter().chain(zeros))
                });
                let rows = rows.collect();
                let (table, store) = (
                    self.table("tile_t", "texts", name, rows),
                    self.names.private("text", name),
                );
                self.code += &format!("static tile_t {store}[{length}];\n\n");
                self.value_tiles += length;
                let motion = self.motion(name);
                Ok(format!(
                    "follow_language({store}, {table}, {length}, &{motion});\n    {}",
                    self.scrolling(name, width, &store, align, ms)
                ))
            }
            _ => {
                let variants = self.in_each_language(|renderer| {
                    vec![Variant {
                        tiles: renderer
                            .field(name, field, &mut ScreenClock::default())
                            .tiles,
                        fields: Vec::new(),
                    }]
                });
                let width = variants[0][0].tiles.len();
                self.alternatives(name, variants, (width, 1), None)
            }
        }
    }

    fn scrolling(&mut self, name: &str, width: u32, store: &str, align: Align, ms: u32) -> String {
        format!(
            "put_scrolling(cell, {width}, {store}, {}, &{}, {ms});",
            c_align(align),
            self.motion(name)
        )
    }

    /// Its table, and its length.
    fn unit(&mut self, name: &str, field: &ScreenField) -> String {
        let mut unit = self.input.composer.renderer().unit(name, field);
        // One that is wider than any display never shows, but its length must fit a byte.
        unit.truncate(100);
        if unit.is_empty() {
            return "NULL, 0".to_owned();
        }
        format!("{}, {}", self.tile_table("unit", name, &unit), unit.len())
    }

    /// One call for each way in which it can grow.
    fn bar(
        &mut self,
        variable: &Variable,
        store: &str,
        width: u32,
        height: Option<u32>,
        ends: Ends,
        from: Bound,
    ) -> Result<String, LibraryError> {
        let device = self.input.composer.device;
        let cells = height.unwrap_or(width) as isize;
        let below = ends.origin(from, cells as usize) as isize;
        let [min, max, from] = [
            variable.scaled(ends.min)?,
            variable.scaled(ends.max)?,
            variable.scaled(from)?,
        ];
        // An upright bar counts its cells from the bottom.
        let (step, start, thickness) = match height {
            Some(_) => (
                -(device.columns as isize),
                (cells - 1) * device.columns as isize,
                width,
            ),
            None => (1, 0, 1),
        };
        let [ahead, back] = Growth::both(height.is_some());
        let in_cell = ahead.dots_in_cell(&device);
        let ways = [
            (ahead, max, below, step, cells - below),
            (back, min, below - 1, -step, below),
        ];
        let mut calls = Vec::new();
        for (growth, end, first, way, length) in ways.into_iter().filter(|way| way.4 > 0) {
            let tiles: Vec<_> = (1..=in_cell).map(|lit| growth.tile(lit, &device)).collect();
            calls.push(format!(
                "put_bar(cell + {}, {way}, {length}, {thickness}, {}, {in_cell}, dots_toward(&{store}, {}, {}, {}U, {}));",
                start + first * step,
                self.tile_table("tiles", "bar", &tiles),
                int32(from),
                int32(end),
                max.abs_diff(min),
                cells as usize * in_cell,
            ));
        }
        Ok(calls.join("\n    "))
    }

    fn font(&mut self, height: u32) -> String {
        let font = BigFont::new(self.input.composer.device, height as usize);
        let characters = BIG_CHARACTERS
            .iter()
            .filter_map(|&each| font.character(each));
        let separators = b":.".iter().filter_map(|&each| font.separator(each));
        let rows = characters
            .chain(separators)
            .map(|block| lines(self.tile_codes(&block.tiles, "big")))
            .collect();
        self.table("tile_t", "font", &format!("{height}_rows"), rows)
    }

    /// Draws one of the texts of a field, which `index` chooses, or one of the script's texts.
    fn texts(&mut self, name: &str, index: Option<String>) -> Result<String, LibraryError> {
        let variants = self.in_each_language(|renderer| renderer.variants(name));
        self.alternatives(
            name,
            variants,
            self.input.composer.renderer().size_of(name),
            index,
        )
    }

    /// `variants` has the texts in each language.
    pub fn alternatives(
        &mut self,
        owner: &str,
        mut variants: Vec<Vec<Variant>>,
        (width, height): (usize, usize),
        index: Option<String>,
    ) -> Result<String, LibraryError> {
        self.parts.add(RuntimePart::Alternatives);
        let index = match (index, variants.iter().any(|texts| *texts != variants[0])) {
            (Some(index), true) => {
                self.parts.add(RuntimePart::TranslatedAlternatives);
                format!("translated({index}, {})", variants[0].len())
            }
            (None, true) => "(uint8_t)language.value".to_owned(),
            (index, false) => {
                variants.truncate(1);
                index.unwrap_or("0".to_owned())
            }
        };
        let variants = variants.concat();
        let mut rows: String = variants
            .iter()
            .map(|variant| lines(self.tile_codes(&variant.tiles, owner)))
            .collect();
        if rows.is_empty() {
            // C has no empty arrays.
            rows = lines(self.tile_codes(&[Tile::BLANK], owner));
        }
        let call = format!(
            "put_alternative(cell, {width}, {height}, {}, {index})",
            self.table("tile_t", "texts", owner, rows)
        );
        let mut cases: BTreeMap<_, String> = BTreeMap::new();
        for (index, variant) in variants
            .iter()
            .enumerate()
            .filter(|(_, variant)| !variant.fields.is_empty())
        {
            *cases.entry(&variant.fields).or_default() += &format!("    case {index}:\n");
        }
        if cases.is_empty() {
            return Ok(format!("{call};"));
        }
        let mut body = format!("switch ({call}) {{\n");
        for (fields, labels) in cases {
            body += &labels;
            for (name, column) in fields {
                body += &format!("        {}(cell + {column});\n", self.field(name)?);
            }
            body += "        break;\n";
        }
        Ok(body + "    }")
    }
}
