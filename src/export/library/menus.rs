//! Each menu as a table of items, and the functions that take keys.

use super::LibraryError;
use super::c_text::{code, int32, table};
use super::header::{Function, section};
use super::trim::RuntimePart;
use super::variables::Variable;
use super::writer::Writer;
use crate::layout::{EditRange, MenuItem, MenuKey, ScreenClock, Tile, nfc};

impl Writer<'_> {
    /// Writes a menu's items, and returns the name of their table.
    pub fn items(&mut self, menu: &str, items: &[MenuItem]) -> Result<String, LibraryError> {
        let mut rows = String::new();
        for item in items {
            let label = self.label(menu, item.label())?;
            let (target, event, kind) = match item {
                MenuItem::Action { name, stay, .. } => (
                    "NULL".to_owned(),
                    self.event("action", name)?,
                    if *stay { "STAYING_ACTION" } else { "ACTION" },
                ),
                MenuItem::Edit { field, .. } => {
                    let (edit, variable) = self.edit(item, &nfc(field))?;
                    (
                        format!("&{edit}"),
                        self.event("changed", &variable)?,
                        "EDIT",
                    )
                }
                MenuItem::Open { screen, .. } => {
                    (format!("&{}", self.screen(screen)?), "0".to_owned(), "OPEN")
                }
                MenuItem::Close { .. } => ("NULL".to_owned(), "0".to_owned(), "CLOSE"),
            };
            rows += &format!("    {{{label}, {target}, {event}, ITEM_{kind}}},\n");
        }
        let name = self.names.private("items", menu);
        self.code += &(table("item_t", &name, &rows) + "\n");
        Ok(name)
    }

    /// Items with the same label share its function.
    fn label(&mut self, menu: &str, label: &str) -> Result<String, LibraryError> {
        let key = format!("${{label}}{label}");
        if let Some(function) = self.written.get(&key) {
            return Ok(function.clone());
        }
        let mut variants = self.in_each_language(|renderer| vec![renderer.variant_of_label(label)]);
        let width = variants
            .iter()
            .flatten()
            .map(|variant| variant.tiles.len())
            .max()
            .unwrap_or(0);
        variants
            .iter_mut()
            .flatten()
            .for_each(|variant| variant.tiles.resize(width, Tile::BLANK));
        let body = self.alternatives(menu, variants, (width, 1), None)?;
        let function = self.drawing_function("label", menu, &body);
        self.written.insert(key, function.clone());
        Ok(function)
    }

    fn event(&mut self, kind: &str, name: &str) -> Result<String, LibraryError> {
        let key = (kind.to_owned(), nfc(name).into_owned());
        if let Some((_, constant)) = self.events.iter().find(|(known, _)| *known == key) {
            return Ok(constant.clone());
        }
        let constant = self.names.constant(kind, name)?;
        self.events.push((key, constant.clone()));
        Ok(constant)
    }

    /// Returns the name of its table, and its variable.
    fn edit(&mut self, item: &MenuItem, field: &str) -> Result<(String, String), LibraryError> {
        let composer = self.input.composer;
        let Some(Ok((variable, range))) = composer.design.edit_of(item) else {
            return Err(LibraryError::NoScreens);
        };
        let function = self.field(field)?;
        let (store, [min, max, step]) = match (self.stores.get(field), range) {
            (Some((variable, store)), EditRange::Numbers { min, max, step }) => (
                store.clone(),
                [
                    variable.scaled(min)?,
                    variable.scaled(max)?,
                    variable.scaled(step)?,
                ],
            ),
            (Some((variable, store)), EditRange::Choices(count)) => (
                store.clone(),
                [
                    0,
                    variable.scaled((count as i32 - 1).into())?,
                    variable.scaled(1.into())?,
                ],
            ),
            _ => (
                "language".to_owned(),
                [0, self.input.languages().len() as i32 - 1, 1],
            ),
        };
        let (name, width) = (
            self.names.private("edit", field),
            composer
                .renderer()
                .end_of(item, &mut ScreenClock::default())
                .width,
        );
        let goes_round = !matches!(range, EditRange::Numbers { .. });
        self.code += &format!(
            "static const edit_t {name} IN_FLASH = {{{function}, &{store}, {}, {}, {step}, {width}, {goes_round}}};\n\n",
            int32(min),
            int32(max)
        );
        Ok((name, variable.to_owned()))
    }

    /// Writes the functions for keys and the getters. Returns what the header declares for them.
    pub fn keys(&mut self, variables: &[Variable]) -> Result<String, LibraryError> {
        let menus = &self.input.composer.design.menus;
        if !self.parts.has(RuntimePart::Menus) {
            return Ok(String::new());
        }
        let [home, first_menu] = match menus.entrance() {
            Some((screen, menu)) => [
                format!("&{}", self.screen(screen)?),
                format!("&{}", self.screen(menu)?),
            ],
            None => ["NULL".to_owned(), "NULL".to_owned()],
        };
        let prefix = self.names.prefix.clone();
        let constant = |name: &str| format!("{prefix}_{name}").to_uppercase();
        let key_constant = |key: MenuKey| constant(&format!("key_{}", key.name()));
        let key = Function::new(format!("{prefix}_key"))
            .taking("int key", "")
            .returning("int");
        let receive = Function::new(format!("{prefix}_receive"))
            .taking("uint8_t code", "")
            .returning("int");
        let case = |&(byte, key): &(u8, MenuKey)| {
            format!(
                "    case {}:\n        return {prefix}_key({});\n",
                code(byte),
                key_constant(key)
            )
        };
        let cases: String = self.input.keys.iter().map(case).collect();
        let takers = [
            self.define(
                key,
                &format!("    return take_key(key, {home}, {first_menu});\n"),
            ),
            self.define(
                receive.noting("For a byte from the display's keypad.".to_owned()),
                &format!("    switch (code) {{\n{cases}    default:\n        return 0;\n    }}\n"),
            ),
        ];
        let closer = Function::new(format!("{prefix}_close_menus"));
        let events: String = self
            .events
            .iter()
            .map(|(_, constant)| format!("    {constant},\n"))
            .collect();
        Ok(format!(
            "// The keys, and what they can bring about.\nenum {{ {} }};\nenum {{\n    {},\n{events}}};\n\n{}{}{}",
            MenuKey::ALL.map(key_constant).join(", "),
            constant("nothing"),
            section(
                "Each takes a key, and returns what it has brought about.",
                &takers
            ),
            section(
                "Goes back to the screen that you showed, and drops an edit.",
                &[closer]
            ),
            section("The values that the menus edit.", &self.getters(variables)?),
        ))
    }

    fn getters(&mut self, variables: &[Variable]) -> Result<Vec<Function>, LibraryError> {
        let edited = self
            .events
            .iter()
            .filter(|((kind, _), _)| kind == "changed");
        let mut getters = Vec::new();
        for name in Vec::from_iter(edited.map(|((_, name), _)| name.clone())) {
            let variable = variables.iter().find(|variable| variable.name == name);
            let store =
                variable.and_then(|variable| self.stores.get(variable.fields.keys().next()?));
            let (returned, value) = store
                .map_or(("int", "(int)language".to_owned()), |(_, store)| {
                    ("int32_t", store.clone())
                });
            let function = Function::new(self.names.public(
                "get",
                &name,
                &variable.map(Variable::suffix).unwrap_or_default(),
            )?);
            getters.push(self.define(
                function.returning(returned),
                &format!("    return {value}.value;\n"),
            ));
        }
        Ok(getters)
    }

    pub fn menu_sizes(&mut self) -> String {
        let has_arrow = self
            .input
            .composer
            .design
            .menus
            .items()
            .any(|item| item.target().is_some());
        let arrow = self
            .input
            .composer
            .renderer()
            .literal(if has_arrow { "→" } else { " " });
        format!(
            "#define LEVELS {}\n#define ARROW {}",
            self.levels(),
            self.tile_codes(&arrow, "arrow").concat()
        )
    }

    /// The menus, with a screen under them and one on top.
    pub fn levels(&self) -> usize {
        let (menus, mut known) = (&self.input.composer.design.menus, Default::default());
        2 + menus
            .iter()
            .filter_map(|(name, _)| menus.depth(name, &mut known))
            .max()
            .unwrap_or(0)
    }
}
