//! The studio's state: the current drawing, its slots, and each slot's undo history.

use std::path::PathBuf;

use super::DrawingError;
use super::importing::{self, held};
use crate::app::common::Outbox;
use crate::app::request::Request;
use crate::app::{
    Centre, ConnectionRequest, DesignRequest, DocumentRequest, Gesture, History, Page, Preference,
    ScreenEdit, SendMode, StudioRequest, recipes,
};
use crate::emulator::Emulator;
use crate::layout::{Drawing, Section};
use crate::notation::GlyphForm;
use crate::protocol::{Command, Glyph};
use crate::script::{Script, StepKind};

const MAX_UNDOS: usize = 200;

/// A drawing, whose cells take consecutive slots from `first_slot`.
#[derive(Clone, Debug, Default, PartialEq)]
struct Canvas {
    drawing: Drawing,
    first_slot: usize,
}

#[derive(Default)]
struct DrawingHistory {
    undos: Vec<Canvas>,
    redos: Vec<Canvas>,
}

/// The name of the script's glyph that is being edited, and the slot canvas and history to restore afterwards.
struct NamedGlyphEdit {
    name: String,
    canvas: Canvas,
    history: DrawingHistory,
}

pub struct Studio {
    canvas: Canvas,
    /// The undo history of the current slot, including earlier visits to the slot.
    history: DrawingHistory,
    /// The histories of the other slots.
    parked: [DrawingHistory; Glyph::SLOTS],
    /// Every change goes to the display at once.
    is_live: bool,
    problem: Option<DrawingError>,
    named: Option<NamedGlyphEdit>,
}

/// What the studio needs to know of the bench and the script.
#[derive(Clone, Copy)]
pub struct StudioContext<'a> {
    pub display: &'a Emulator,
    pub can_send: bool,
    pub script: &'a Script,
}

impl Studio {
    pub(in crate::app) fn new(drawing: Drawing) -> Self {
        Self {
            canvas: Canvas {
                drawing,
                first_slot: 0,
            },
            history: DrawingHistory::default(),
            parked: Default::default(),
            is_live: true,
            problem: None,
            named: None,
        }
    }

    pub fn drawing(&self) -> &Drawing {
        &self.canvas.drawing
    }

    /// The script's glyph that the canvas edits, in place of a slot.
    pub fn named(&self) -> Option<&str> {
        self.named.as_ref().map(|named| named.name.as_str())
    }

    pub fn first_slot(&self) -> usize {
        self.canvas.first_slot
    }

    pub fn is_live(&self) -> bool {
        self.is_live
    }

    /// Why the last change was refused.
    pub fn problem(&self) -> Option<&DrawingError> {
        self.problem.as_ref()
    }

    pub fn slots(&self) -> impl Iterator<Item = (u32, Glyph)> {
        (self.first_slot() as u32..).zip(self.drawing().cells().iter().copied())
    }

    pub fn definitions(&self) -> Vec<Command> {
        let define = |(slot, rows)| Command::DefineGlyph { slot, rows };
        self.slots().map(define).collect()
    }

    pub fn as_text(&self, form: GlyphForm) -> String {
        let separator = match form {
            GlyphForm::Picture => "\n\n",
            _ => "\n",
        };
        let write = |(slot, glyph)| form.write(slot as usize, glyph);
        self.slots().map(write).collect::<Vec<_>>().join(separator)
    }

    pub fn can_step(&self, way: History) -> bool {
        match way {
            History::Undo => !self.history.undos.is_empty(),
            History::Redo => !self.history.redos.is_empty(),
        }
    }

    pub fn is_on(&self, display: &Emulator) -> bool {
        self.slots()
            .all(|(slot, glyph)| held(display, slot as usize) == Some(glyph))
    }

    pub(in crate::app) fn apply(
        &mut self,
        request: StudioRequest,
        context: StudioContext,
        out: &mut Outbox,
    ) {
        match request {
            StudioRequest::Draw(drawing) => {
                let drawn = drawing.and_then(|drawing| self.draw(drawing));
                self.pass_on(drawn, context, out);
            }
            StudioRequest::ContinueStroke(drawing) => {
                let drawn = self.check_size(&drawing).map(|()| self.place(drawing));
                self.pass_on(drawn, context, out);
            }
            StudioRequest::Step(way) => {
                self.step(way);
                self.pass_on(Ok(()), context, out);
            }
            StudioRequest::Paste(text) => {
                let pasted = self.paste(&text, context.display);
                self.pass_on(pasted, context, out);
            }
            StudioRequest::EditNamed(name) => self.edit_named(name, context.script, out),
            StudioRequest::RenameNamed(new) => self.rename_named(new, out),
            StudioRequest::FollowRename(new) => self.follow_rename(new, context.script),
            StudioRequest::LeaveNamed => self.leave_named(),
            StudioRequest::ChooseSlot(slot) => {
                self.leave_named();
                self.problem = self.choose_slot(slot, context.display).err();
            }
            StudioRequest::ImportPicture(path) => self.import_picture(path, out),
            StudioRequest::SetLive(is_live) => self.is_live = is_live,
        }
    }

    /// The drawing for the slots, even while the canvas shows one of the script's glyphs.
    pub(in crate::app) fn drawing_for_slots(&self) -> &Drawing {
        match &self.named {
            Some(named) => &named.canvas.drawing,
            None => self.drawing(),
        }
    }

    /// Forwards a change of the canvas to the script's glyph, or else to the display.
    fn pass_on(
        &mut self,
        change: Result<(), DrawingError>,
        context: StudioContext,
        out: &mut Outbox,
    ) {
        self.problem = change.err();
        if self.problem.is_some() {
            return;
        }
        if let Some(name) = self.named() {
            out.add(ScreenEdit::KeepGlyph(
                name.to_owned(),
                self.drawing().clone(),
            ));
        } else if self.is_live && context.can_send {
            self.send(context.display, out);
        }
    }

    /// The script owns a named glyph. So the canvas follows an undo in the script, and stops editing a glyph that has
    /// been removed.
    pub(in crate::app) fn follow_script(&mut self, script: &Script) {
        let Some(name) = self.named() else {
            return;
        };
        match script.glyphs.get(name) {
            Some(drawing) => self.place(drawing.clone()),
            None => self.leave_named(),
        }
    }

    fn edit_named(&mut self, name: String, script: &Script, out: &mut Outbox) {
        let Some(drawing) = script.glyphs.get(&name).cloned() else {
            return;
        };
        out.add(Preference::Page(Page::Glyphs));
        out.add(DocumentRequest::Show(Centre::Panel));
        out.add(DesignRequest::Reveal(Section::Glyphs, name.clone()));
        self.leave_named();
        self.problem = None;
        self.named = Some(NamedGlyphEdit {
            name,
            canvas: std::mem::take(&mut self.canvas),
            history: std::mem::take(&mut self.history),
        });
        self.place(drawing);
    }

    fn rename_named(&self, new: String, out: &mut Outbox) {
        if let Some(old) = self.named() {
            out.add(ScreenEdit::Rename(
                Section::Glyphs,
                old.to_owned(),
                new.clone(),
            ));
            out.add(StudioRequest::FollowRename(new));
        }
    }

    fn follow_rename(&mut self, new: String, script: &Script) {
        if let Some(named) = &mut self.named
            && script.glyphs.get(&named.name).is_none()
        {
            named.name = new;
        }
    }

    fn leave_named(&mut self) {
        if let Some(named) = self.named.take() {
            self.canvas = named.canvas;
            self.history = named.history;
        }
    }

    /// An untouched canvas shows its slot's glyph, so that the first dot does not erase that glyph.
    pub(in crate::app) fn follow_slot(&mut self, display: &Emulator) {
        let is_untouched = !self.can_step(History::Undo) && !self.can_step(History::Redo);
        if is_untouched
            && self.named.is_none()
            && self.canvas.drawing == Drawing::default()
            && let Some(glyph) = held(display, self.first_slot())
        {
            self.canvas.drawing = Drawing::from(glyph);
        }
    }

    fn send(&self, display: &Emulator, out: &mut Outbox) {
        // Sent apart from the glyphs, because the next stroke replaces those.
        let printing = recipes::bring_into_view(self.drawing(), self.first_slot(), display);
        if !printing.is_empty() {
            let steps = printing.into_iter().map(StepKind::from).collect();
            out.add(ConnectionRequest::Send(steps, SendMode::Plain));
        }
        let gesture = Gesture::Glyphs {
            first: self.first_slot(),
            count: self.drawing().cells().len(),
        };
        let steps = self.definitions().into_iter().map(StepKind::from).collect();
        out.add(ConnectionRequest::Send(steps, SendMode::Latest(gesture)));
    }

    /// Each cell takes a slot. A script's glyph may have more cells, because identical cells on a screen share a slot.
    fn check_size(&self, drawing: &Drawing) -> Result<(), DrawingError> {
        match (&self.named, drawing.cells().len()) {
            (None, cells) if cells > Glyph::SLOTS => Err(DrawingError::TooManyCells(cells)),
            (Some(_), _) if !drawing.fits_a_display() => Err(DrawingError::TooLarge),
            _ => Ok(()),
        }
    }

    fn draw(&mut self, drawing: Drawing) -> Result<(), DrawingError> {
        self.check_size(&drawing)?;
        if drawing != self.canvas.drawing {
            let DrawingHistory { undos, redos } = &mut self.history;
            undos.push(self.canvas.clone());
            undos.drain(..undos.len().saturating_sub(MAX_UNDOS));
            redos.clear();
        }
        self.place(drawing);
        Ok(())
    }

    /// A larger drawing moves to lower slots until it fits.
    fn place(&mut self, drawing: Drawing) {
        let last_start = Glyph::SLOTS.saturating_sub(drawing.cells().len());
        self.canvas = Canvas {
            drawing,
            first_slot: self.first_slot().min(last_start),
        };
    }

    fn step(&mut self, way: History) {
        let DrawingHistory { undos, redos } = &mut self.history;
        let (from, to) = match way {
            History::Undo => (undos, redos),
            History::Redo => (redos, undos),
        };
        if let Some(canvas) = from.pop() {
            to.push(std::mem::replace(&mut self.canvas, canvas));
        }
    }

    /// Switches to a slot and edits its glyph. If the slot is empty and the current drawing is not on the display, the
    /// drawing moves to that slot.
    fn choose_slot(&mut self, slot: usize, display: &Emulator) -> Result<(), DrawingError> {
        let cells = self.drawing().cells().len();
        if slot + cells > Glyph::SLOTS {
            return Err(DrawingError::PastLastSlot { slot, cells });
        }
        let glyph = held(display, slot).unwrap_or(Glyph::BLANK);
        if cells == 1 && (glyph != Glyph::BLANK || self.is_on(display)) {
            self.canvas.drawing = Drawing::from(glyph);
        }
        self.turn_to(slot);
        Ok(())
    }

    fn turn_to(&mut self, slot: usize) {
        self.parked[self.canvas.first_slot] = std::mem::take(&mut self.history);
        self.history = std::mem::take(&mut self.parked[slot]);
        self.canvas.first_slot = slot;
    }

    fn paste(&mut self, text: &str, display: &Emulator) -> Result<(), DrawingError> {
        let (drawing, first_slot) = importing::from_text(text, self.drawing(), display)?;
        self.check_size(&drawing)?;
        if let Some(slot) = first_slot
            && slot != self.first_slot()
            && self.named.is_none()
        {
            self.turn_to(slot);
            self.canvas.drawing = Drawing::from(held(display, slot).unwrap_or(Glyph::BLANK));
        }
        self.draw(drawing)
    }

    /// Fits the picture to the current size of the canvas.
    fn import_picture(&self, path: PathBuf, out: &mut Outbox) {
        let canvas = self.drawing().clone();
        out.tasks.on_disk(move || {
            let drawing = importing::from_picture(&path, &canvas);
            Request::Studio(StudioRequest::Draw(drawing))
        });
    }
}
