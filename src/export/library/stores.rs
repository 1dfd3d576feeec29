//! The C variables that hold a script's values, and the functions that set them.

use super::LibraryError;
use super::c_text::{int32, lines};
use super::header::Function;
use super::trim::RuntimePart;
use super::variables::{Start, ValueKind, Variable};
use super::writer::Writer;
use crate::base::count;
use crate::layout::{NO_READING, ScreenField};

impl<'a> Writer<'a> {
    /// Returns the functions for the header.
    pub fn variable(&mut self, variable: &'a Variable<'a>) -> Result<Vec<Function>, LibraryError> {
        match variable.kind {
            ValueKind::Number(start) => self.number_store(variable, start),
            ValueKind::Series => self.graph_stores(variable),
            ValueKind::Text => self.text_stores(variable),
        }
    }

    /// Writes a function of the header, and returns its declaration.
    pub fn define(&mut self, function: Function, body: &str) -> Function {
        self.code += &format!("{} {{\n{body}}}\n\n", function.declaration());
        function
    }

    /// A function such as `set_bean_x10`, which takes a number in the variable's unit.
    fn taking_number(
        &mut self,
        verb: &str,
        variable: &Variable,
        sample: i32,
    ) -> Result<Function, LibraryError> {
        let name = self
            .names
            .public(verb, &variable.name, &variable.suffix())?;
        let function = Function::new(name).taking("int32_t value", &sample.to_string());
        Ok(match 10_u32.pow(variable.decimals) {
            1 => function,
            unit => function.noting(format!("{unit} stands for 1.")),
        })
    }

    fn unsetter(&mut self, variable: &Variable, body: &str) -> Result<Function, LibraryError> {
        let function = Function::new(self.names.public("unset", &variable.name, "")?);
        Ok(self.define(function, body))
    }

    fn number_store(
        &mut self,
        variable: &'a Variable<'a>,
        start: Start,
    ) -> Result<Vec<Function>, LibraryError> {
        self.parts.add(RuntimePart::NoReading);
        let store = self.names.private("value", &variable.name);
        let (value, state) = match start {
            Start::Blank => (0, "IS_BLANK"),
            Start::Value(value) => (value, "HAS_VALUE"),
            Start::NoReading => (0, "NO_READING"),
        };
        self.code += &format!(
            "static number_t {store} = {{{}, {state}}};\n\n",
            int32(value)
        );
        self.value_bytes += 5;
        for name in variable.fields.keys() {
            self.stores.insert(name, (variable, store.clone()));
        }
        let setter = self.taking_number("set", variable, value)?;
        Ok(vec![
            self.define(setter, &format!("    store_number(&{store}, value);\n")),
            self.unsetter(variable, &format!("    store_no_reading(&{store});\n"))?,
        ])
    }

    /// Each graph keeps only the level of each column.
    fn graph_stores(&mut self, variable: &'a Variable<'a>) -> Result<Vec<Function>, LibraryError> {
        let (mut push, mut gap, mut unset) = (String::new(), String::new(), String::new());
        for (&name, field) in &variable.fields {
            let &&ScreenField::Graph {
                width,
                height,
                min,
                max,
                levels,
                ..
            } = field
            else {
                continue;
            };
            let store = self.names.private("columns", name);
            let start = self.input.composer.renderer().graph_levels(name, field);
            self.code += &format!(
                "static uint8_t {store}[{width}] = {{\n{}}};\n\n",
                lines(start.iter().map(usize::to_string))
            );
            self.value_bytes += width as usize;
            let (min, max) = (int32(variable.scaled(min)?), int32(variable.scaled(max)?));
            push += &format!(
                "    push_level({store}, {width}, level_of(value, {min}, {max}, {}));\n",
                height * levels
            );
            gap += &format!("    push_level({store}, {width}, 0);\n");
            unset += &format!("    memset({store}, 0, {width});\n");
            self.stores.insert(name, (variable, store));
        }
        let pusher = self.taking_number("push", variable, 0)?;
        let gap_pusher = Function::new(self.names.public("push_gap", &variable.name, "")?);
        Ok(vec![
            self.define(pusher, &push),
            self.define(gap_pusher, &gap),
            self.unsetter(variable, &(unset + "    is_outdated = true;\n"))?,
        ])
    }

    /// Each field has its own copy, so that its scrolling restarts only when that copy changes.
    fn text_stores(&mut self, variable: &'a Variable<'a>) -> Result<Vec<Function>, LibraryError> {
        self.parts.add(RuntimePart::TextValues);
        let (mut body, mut longest) = (String::new(), 0);
        for (&name, field) in &variable.fields {
            let store = self.names.private("text", name);
            let room = field.kept_length().unwrap_or(0);
            let start = self.input.composer.renderer().kept_text(name, field);
            let start = lines(
                self.tile_codes(&start, name)
                    .into_iter()
                    .chain(["0".to_owned()]),
            );
            self.code += &format!("static tile_t {store}[{room} + 1] = {{\n{start}}};\n\n");
            self.value_tiles += room + 1;
            longest = longest.max(room);
            let call = format!("store_text({store}, {room}, utf8)");
            body += &match field.moves() {
                true => format!(
                    "    if ({call}) {{\n        {}.is_running = false;\n    }}\n",
                    self.motion(name)
                ),
                false => format!("    {call};\n"),
            };
            self.stores.insert(name, (variable, store));
        }
        let name = self.names.public("set", &variable.name, "")?;
        let unset = format!("    {name}(\"{NO_READING}\");\n");
        let setter = Function::new(name)
            .taking("const char *utf8", "\"12\"")
            .noting(format!("It copies up to {}.", count(longest, "character")));
        Ok(vec![
            self.define(setter, &body),
            self.unsetter(variable, &unset)?,
        ])
    }

    /// Returns what the header declares for the languages.
    pub fn languages(&mut self) -> Result<String, LibraryError> {
        let languages = self.input.languages();
        if languages.is_empty() {
            return Ok(String::new());
        }
        self.parts.add(RuntimePart::Languages);
        self.value_bytes += 5;
        let mut constants = String::new();
        for language in languages {
            let constant = self.names.constant("language", &language.code)?;
            constants += &format!(
                "    {constant}, {}",
                super::c_text::quoting("", &language.name)
            );
        }
        let function =
            Function::new(self.names.public("set", "language", "")?).taking("int code", "0");
        let body = format!(
            "    if (code >= 0 && code < {}) {{\n        store_number(&language, code);\n    }}\n",
            languages.len()
        );
        Ok(format!(
            "// The languages.\nenum {{\n{constants}}};\n{};\n\n",
            self.define(function, &body).declaration()
        ))
    }
}
