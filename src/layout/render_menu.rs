//! Lays a menu out on any number of rows, and finds what is wrong with its items.

use super::block::Block;
use super::render::Renderer;
use super::{
    Bound, Composer, EditRange, Fault, LANGUAGE, MAX_ITEMS, MenuItem, Named, Piece, Placement,
    Role, Scene, ScreenClock, ScreenField, Tile, Variant, names, nfc,
};
use crate::base::similar;

const SELECTED: Tile = Tile::Code(b'>');

/// A menu at one moment.
#[derive(Clone, Copy, Debug)]
pub struct MenuRows<'a> {
    pub items: &'a [MenuItem],
    pub selected: usize,
    /// The value that the selected item is being edited to.
    pub draft: Option<&'a str>,
}

impl<'a> MenuRows<'a> {
    pub fn opened(items: &'a [MenuItem]) -> Self {
        Self {
            items,
            selected: 0,
            draft: None,
        }
    }

    /// The index of the item in the first row.
    pub fn top(self, rows: usize) -> usize {
        self.selected
            .saturating_sub((rows - 1) / 2)
            .min(self.items.len().saturating_sub(rows))
    }

    /// The menu as it has scrolled to each place.
    pub fn each_scroll(self, rows: usize) -> impl Iterator<Item = Self> {
        let at = move |top: usize| Self {
            selected: if top == 0 { 0 } else { top + (rows - 1) / 2 },
            draft: None,
            ..self
        };
        (0..=self.items.len().min(MAX_ITEMS).saturating_sub(rows)).map(at)
    }

    /// Each name that its items show directly.
    pub fn names(self) -> impl Iterator<Item = &'a str> {
        self.items
            .iter()
            .flat_map(|item| names(item.label()).chain(item.field()))
    }
}

impl Renderer<'_> {
    /// What stands at the end of an item's row.
    pub fn end_of(&mut self, item: &MenuItem, clock: &mut ScreenClock) -> Block {
        if item.target().is_some() {
            return Block::row(self.literal("→"));
        }
        match (item.field(), self.design.edit_of(item)) {
            (Some(name), Some(Ok(_))) => {
                let parts = self.parts(&Piece::Name(name).to_string(), clock);
                Block::beside(&Vec::from_iter(parts.into_iter().map(|part| part.block)))
            }
            (Some(_), _) => Block::row(vec![Tile::UNKNOWN]),
            (None, _) => Block::row(Vec::new()),
        }
    }

    /// The cells for an item's label: after the mark, and up to a blank before its end.
    pub fn room_for_label(&mut self, item: &MenuItem) -> isize {
        let end = self.end_of(item, &mut ScreenClock::default()).width;
        let has_end = item.target().or(item.field()).is_some();
        self.device.columns as isize - 1 - (end + usize::from(has_end)) as isize
    }

    /// A label in the present language, for firmware to fill in.
    pub fn variant_of_label(&mut self, label: &str) -> Variant {
        let parts = self.parts(label, &mut ScreenClock::default());
        let width = parts.iter().map(|part| part.block.width).sum();
        Variant::of(parts, (width, 1), 0)
    }
}

impl Composer<'_> {
    pub(super) fn menu_scene(&self, menu: MenuRows, clock: &mut ScreenClock) -> Scene {
        let (columns, rows) = (self.device.columns as usize, self.device.rows as usize);
        let (mut renderer, mut canvas, mut placements) = (
            self.renderer(),
            Block::filled(columns, rows, Tile::BLANK),
            Vec::new(),
        );
        menu.names()
            .for_each(|name| renderer.keep_time_of(&nfc(name), clock));
        for (row, (index, item)) in menu
            .items
            .iter()
            .enumerate()
            .skip(menu.top(rows))
            .take(rows)
            .enumerate()
        {
            let mut put = |block: &Block, name: Option<&str>, column: usize| {
                canvas.paste(block, column, row);
                let role = |name| {
                    if self.design.fields.contains_key(nfc(name).as_ref()) {
                        Role::Field
                    } else {
                        Role::Text
                    }
                };
                placements.extend(
                    name.map(|name| Placement::new(name, role(name), block, (column, row), 0)),
                );
            };
            let mut column = 1;
            for mut part in renderer.parts(item.label(), clock) {
                if part.block.height > 1 {
                    renderer.faults.add(Fault::TallLabel { item: index + 1 });
                    part.block = Block::row(vec![Tile::UNKNOWN]);
                }
                put(&part.block, part.field.as_deref(), column);
                column += part.block.width;
            }
            let (cells, room) = (column - 1, renderer.room_for_label(item));
            if cells as isize > room {
                renderer.faults.add(Fault::LabelTooWide {
                    item: index + 1,
                    cells,
                    room: room.max(0) as usize,
                    model: &self.device.model.name,
                });
            }
            let draft = menu.draft.filter(|_| index == menu.selected);
            let end = match draft {
                Some(draft) => self.end_with(item, draft, clock),
                None => renderer.end_of(item, clock),
            };
            let start = columns.saturating_sub(end.width);
            put(
                &end,
                item.field()
                    .filter(|_| matches!(self.design.edit_of(item), Some(Ok(_)))),
                start,
            );
            if index == menu.selected {
                put(
                    &Block::row(vec![SELECTED]),
                    None,
                    if draft.is_some() {
                        start.saturating_sub(1)
                    } else {
                        0
                    },
                );
            }
        }
        Scene {
            tiles: canvas.tiles,
            placements,
            next_change: renderer.next_change,
            phases: renderer.phases,
            faults: renderer.faults.0,
        }
    }

    /// An `Edit`'s field as it shows another value.
    fn end_with(&self, item: &MenuItem, value: &str, clock: &mut ScreenClock) -> Block {
        let mut values = self.values.clone();
        if let Some(Ok((variable, _))) = self.design.edit_of(item) {
            values.insert(nfc(variable).into_owned(), value.to_owned());
        }
        Renderer::new(self.design, &values, self.device).end_of(item, clock)
    }

    /// What is wrong with the items, apart from how they look.
    pub(super) fn check_items(&self, items: &[MenuItem]) -> Vec<Fault> {
        let size = (!(1..=MAX_ITEMS).contains(&items.len()))
            .then_some(Fault::MenuSize { items: items.len() });
        let faults = (1..)
            .zip(items)
            .take(MAX_ITEMS)
            .filter_map(|(number, item)| self.check_item(number, item));
        size.into_iter().chain(faults).collect()
    }

    fn check_item(&self, number: usize, item: &MenuItem) -> Option<Fault> {
        let fault = |problem: String| {
            Some(Fault::BadItem {
                item: number,
                problem,
            })
        };
        let unknown = |what: &str, name: &str, others: &mut dyn Iterator<Item = &str>| {
            Some(Fault::UnknownInItem {
                item: number,
                what: what.to_owned(),
                name: name.to_owned(),
                nearest: similar(name, others),
            })
        };
        match item {
            MenuItem::Action { name, .. } if name.trim().is_empty() => {
                fault("has no `name`. Give the name that your program is to get".to_owned())
            }
            MenuItem::Open { screen, .. }
                if self.design.menus.names().all(|name| name != nfc(screen)) =>
            {
                unknown("screen or menu", screen, &mut self.design.menus.names())
            }
            MenuItem::Edit { field, .. }
                if field != LANGUAGE && self.design.find(field, self.values).is_none() =>
            {
                unknown(
                    "field",
                    field,
                    &mut self.design.fields().map(|(name, _)| name),
                )
            }
            MenuItem::Edit { field, .. } => match self.design.edit_of(item)? {
                Err(advice) => fault(format!("edits \"{field:.60}\", which {advice}")),
                Ok((_, EditRange::Numbers { min, max, step })) => {
                    let is_hex = matches!(
                        self.design.find(field, self.values),
                        Some(Named::Field(ScreenField::Number { hex: true, .. }))
                    );
                    let cannot_show = |end: &Bound| {
                        let tiles = self
                            .end_with(item, &end.to_string(), &mut ScreenClock::default())
                            .tiles;
                        [Tile::DASH, Tile::Code(b'#')]
                            .iter()
                            .any(|fill| tiles.iter().all(|tile| tile == fill))
                    };
                    match [min, max].into_iter().find(cannot_show) {
                        Some(end) => fault(format!(
                            "goes to {end}, which the field \"{field:.60}\" can't show. Change that end, or the field"
                        )),
                        None if is_hex && step.decimals() > 0 => fault(format!(
                            "edits \"{field:.60}\", which is `hex`. Give it a whole `step`"
                        )),
                        None => None,
                    }
                }
                Ok(_) => None,
            },
            _ => None,
        }
    }
}
