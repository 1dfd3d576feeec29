//! Where the user is in the menus. Keys go in, and events come out. `runtime/menus.c` does the same in firmware.

use super::{
    Bound, Decimal, Design, EditRange, MAX_MENU_DEPTH, MenuItem, MenuKey, MenuRows, ScreenField,
    Values, nfc,
};

/// As many as the firmware library can keep.
const DECIMALS: u32 = 9;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MenuEvent {
    Action(String),
    /// The value is written as `Set` takes it.
    Changed {
        variable: String,
        value: String,
    },
}

impl std::fmt::Display for MenuEvent {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Action(name) => write!(formatter, "Action: {name}"),
            Self::Changed { variable, value } => write!(formatter, "Changed: {variable}={value}"),
        }
    }
}

/// What a key has done.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pressed {
    /// A screen shows, on which this key has no use.
    Unused,
    Taken,
    Event(MenuEvent),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Navigator {
    /// What was shown by name, and then what has been opened from it. Each has its selected item.
    path: Vec<(String, usize)>,
    /// The value that is being edited. The variable gets it only on Enter.
    draft: Option<String>,
}

impl Navigator {
    /// At a screen or a menu, as if the user had come there from the first screen.
    pub fn reaching(name: &str, design: &Design) -> Self {
        let mut path = Vec::new();
        if let Some((screen, menu)) = design
            .menus
            .entrance()
            .filter(|(screen, _)| *screen != nfc(name))
        {
            let way = if menu == nfc(name) {
                Some(Vec::new())
            } else {
                design.menus.way(menu, name)
            };
            path.extend(
                way.into_iter()
                    .flat_map(|way| [(screen.to_owned(), 0)].into_iter().chain(way)),
            );
        }
        path.push((nfc(name).into_owned(), 0));
        Self { path, draft: None }
    }

    /// The screen or menu that shows, in Unicode NFC.
    pub fn current(&self) -> Option<&str> {
        self.path.last().map(|(name, _)| name.as_str())
    }

    /// `None` while a screen shows, or nothing.
    pub fn menu<'a>(&'a self, design: &'a Design) -> Option<MenuRows<'a>> {
        let (name, selected) = self.path.last()?;
        let items = design.menus.get(name)?;
        Some(MenuRows {
            items,
            selected: (*selected).min(items.len().saturating_sub(1)),
            draft: self.draft.as_deref(),
        })
    }

    /// Showing what lies under the open menus changes nothing.
    pub fn show(&mut self, name: &str) {
        if self
            .path
            .first()
            .is_none_or(|(under, _)| *under != nfc(name))
        {
            *self = Self {
                path: vec![(nfc(name).into_owned(), 0)],
                draft: None,
            };
        }
    }

    pub fn close_menus(&mut self) {
        self.path.truncate(1);
        self.draft = None;
    }

    pub fn select(&mut self, item: usize) {
        self.draft = None;
        if let Some((_, selected)) = self.path.last_mut() {
            *selected = item;
        }
    }

    /// The caller gives a changed value to its variable.
    pub fn press(&mut self, key: MenuKey, design: &Design, values: &Values) -> Pressed {
        let Some(MenuRows {
            items, selected, ..
        }) = self.menu(design)
        else {
            return self.press_on_screen(key, design);
        };
        let item = items.get(selected).cloned();
        let last = items.len().saturating_sub(1);
        if let Some(editor) = item
            .as_ref()
            .and_then(|item| Editor::new(item, design, values))
            && (self.draft.is_some() || key == MenuKey::Enter)
        {
            return self.edit(key, &editor);
        }
        match (key, item) {
            (MenuKey::Up, _) => self.select(selected.saturating_sub(1)),
            (MenuKey::Down, _) => self.select(last.min(selected + 1)),
            (MenuKey::Back, _) | (_, Some(MenuItem::Close { .. })) => self.go_back(),
            (_, Some(MenuItem::Action { name, stay, .. })) => {
                if !stay {
                    self.close_menus();
                }
                return Pressed::Event(MenuEvent::Action(name));
            }
            // The window also walks through menus that have errors.
            (_, Some(MenuItem::Open { screen, .. }))
                if self.path.len() <= MAX_MENU_DEPTH + 1
                    && design.menus.names().any(|name| name == nfc(&screen)) =>
            {
                self.path.push((nfc(&screen).into_owned(), 0));
            }
            _ => {}
        }
        Pressed::Taken
    }

    fn press_on_screen(&mut self, key: MenuKey, design: &Design) -> Pressed {
        match (key, design.menus.entrance()) {
            (MenuKey::Enter | MenuKey::Back, _) if self.path.len() > 1 => self.go_back(),
            (MenuKey::Enter, Some((screen, menu))) if self.current() == Some(screen) => {
                self.path.push((menu.to_owned(), 0))
            }
            _ => return Pressed::Unused,
        }
        Pressed::Taken
    }

    fn go_back(&mut self) {
        self.path.truncate((self.path.len() - 1).max(1));
    }

    fn edit(&mut self, key: MenuKey, editor: &Editor) -> Pressed {
        let Some(draft) = self.draft.take() else {
            self.draft = Some(editor.written(editor.start(editor.value)));
            return Pressed::Taken;
        };
        let number = editor.start(&draft);
        match key {
            MenuKey::Up | MenuKey::Down => {
                self.draft = Some(editor.written(editor.next(number, key == MenuKey::Up)))
            }
            MenuKey::Enter if editor.read(editor.value) != Some(number) => {
                return Pressed::Event(MenuEvent::Changed {
                    variable: editor.variable.to_owned(),
                    value: draft,
                });
            }
            MenuKey::Enter | MenuKey::Back => {}
        }
        Pressed::Taken
    }
}

/// The values of one `Edit` as integers: numbers times 10 to the [`DECIMALS`], or the indices of texts.
struct Editor<'a> {
    design: &'a Design,
    variable: &'a str,
    value: &'a str,
    range: EditRange,
    /// How many its field shows.
    decimals: u32,
}

impl<'a> Editor<'a> {
    fn new(item: &'a MenuItem, design: &'a Design, values: &'a Values) -> Option<Self> {
        let (variable, range) = design.edit_of(item)?.ok()?;
        let decimals = match design.fields.get(nfc(item.field()?).as_ref()) {
            Some(&ScreenField::Number { decimals, .. }) => decimals.min(DECIMALS),
            _ => 0,
        };
        Some(Self {
            design,
            variable,
            value: values.get(nfc(variable).as_ref())?,
            range,
            decimals,
        })
    }

    fn read(&self, value: &str) -> Option<i128> {
        match self.range {
            EditRange::Numbers { .. } => Some(value.parse::<Decimal>().ok()?.saturated(DECIMALS)),
            EditRange::Choices(_) => value.parse::<Decimal>().ok()?.whole(),
            EditRange::Languages => self
                .design
                .translations
                .position(value)
                .map(|place| place as i128),
        }
    }

    fn count(&self) -> i128 {
        match self.range {
            EditRange::Choices(count) => count as i128,
            _ => self.design.translations.languages().len() as i128,
        }
    }

    /// The nearest value that is allowed, or with no reading the first.
    fn start(&self, value: &str) -> i128 {
        match self.range {
            EditRange::Numbers { min, max, .. } => self
                .read(value)
                .unwrap_or(i128::MIN)
                .clamp(scaled(min), scaled(max)),
            _ => self
                .read(value)
                .filter(|index| (0..self.count()).contains(index))
                .unwrap_or(0),
        }
    }

    fn next(&self, number: i128, is_up: bool) -> i128 {
        let sign = if is_up { 1 } else { -1 };
        match self.range {
            EditRange::Numbers { min, max, step } => {
                (number + sign * scaled(step)).clamp(scaled(min), scaled(max))
            }
            _ => (number + sign).rem_euclid(self.count()),
        }
    }

    fn written(&self, number: i128) -> String {
        match self.range {
            EditRange::Numbers { .. } => {
                let is_enough = |decimals: &u32| number % 10_i128.pow(DECIMALS - decimals) == 0;
                let decimals = (self.decimals..DECIMALS)
                    .find(is_enough)
                    .unwrap_or(DECIMALS);
                let exact = format!("{number}e-{DECIMALS}").parse::<Decimal>().ok();
                exact
                    .and_then(|exact| exact.rounded(decimals, 0, false))
                    .unwrap_or_default()
            }
            EditRange::Choices(_) => number.to_string(),
            EditRange::Languages => self.design.translations.languages()[number as usize]
                .code
                .clone(),
        }
    }
}

fn scaled(bound: Bound) -> i128 {
    bound.scaled(DECIMALS)
}
