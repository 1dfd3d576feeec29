//! Makes an excerpt that runs alone, by adding the glyphs that earlier steps define.

use super::Selection;
use super::steps::at_depth;
use crate::emulator::GlyphSet;
use crate::layout::SlotSet;
use crate::protocol::Command;
use crate::script::{Script, StepKind};

/// The glyphs that some steps use before they load a set of their own.
#[derive(Default)]
struct GlyphNeeds {
    /// Printed by number.
    slots: SlotSet,
    has_bars_or_digits: bool,
}

impl Script {
    /// An excerpt that first loads the glyphs that it needs from earlier steps, so that it draws the
    /// same when run alone.
    pub fn standalone(&self, selection: &Selection) -> Self {
        let mut excerpt = self.excerpt(selection);
        let mut needs = excerpt.glyph_needs();
        let first = selection
            .first()
            .map_or(0, |&first| first.min(self.steps.len()));
        let earlier: Vec<usize> = self.unskipped(0, first).collect();
        for step in earlier.into_iter().rev().map(|index| &self.steps[index]) {
            match &step.kind {
                StepKind::Command(Command::DefineGlyph { slot, .. }) => {
                    let still_needed = needs.slots.without(SlotSet::from_iter([*slot]));
                    if still_needed != needs.slots {
                        needs.slots = still_needed;
                        excerpt.steps.insert(0, at_depth(step, 0));
                    }
                }
                StepKind::Command(command) if GlyphSet::loaded_by(command).is_some() => {
                    if needs.has_bars_or_digits || needs.slots != SlotSet::NONE {
                        excerpt.steps.insert(0, at_depth(step, 0));
                    }
                    break;
                }
                _ => {}
            }
        }
        excerpt
    }

    fn glyph_needs(&self) -> GlyphNeeds {
        let mut needs = GlyphNeeds::default();
        for index in self.unskipped(0, self.steps.len()) {
            let texts = match &self.steps[index].kind {
                StepKind::Screen(rows) => &rows[..],
                StepKind::Command(Command::Text(text)) => std::slice::from_ref(text),
                StepKind::Command(command) | StepKind::Computed { command, .. } => {
                    if GlyphSet::loaded_by(command).is_some() {
                        break;
                    }
                    needs.has_bars_or_digits |= GlyphSet::drawn_by(command).is_some();
                    continue;
                }
                kind => match kind.screen_name().and_then(|name| self.screens.get(name)) {
                    Some(rows) => &rows[..],
                    None => continue,
                },
            };
            let printed = texts.iter().flat_map(|text| text.bytes()).collect();
            needs.slots = needs.slots.union(printed);
        }
        needs
    }
}
