//! Rewrites a script for another model.

use std::sync::Arc;

use super::commands::{SavedGlyphs, clamp, counterpart, switches_output};
use super::fit::Fitted;
use super::placing::Placing;
use crate::base::{count, hex};
use crate::layout::{MenuItem, Piece, Section, pieces};
use crate::notation::parse_bytes;
use crate::protocol::{
    Command, Device, Drive, Expected, Feature, Frame, Meaning, Memory, Splitter, Value,
};
use crate::script::check::outputs_of;
use crate::script::file::{one_line, spelled_field};
use crate::script::model::{Comments, Part};
use crate::script::{Program, Script, Step, StepKind};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    /// The index of the step in the script as it was. `None` for a screen, a field or an output.
    pub step: Option<usize>,
    pub kind: ChangeKind,
    pub words: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ChangeKind {
    Converted,
    Dropped,
    /// The step is unchanged, but does something else on the new model.
    OtherMeaning,
}

#[derive(Clone, Debug)]
pub struct Conversion {
    pub script: Script,
    /// In the order of their steps.
    pub changes: Vec<Change>,
}

impl Script {
    /// Steps keep their ids and comments. The comments of a dropped step move to the next step.
    pub fn converted(&self, from: &Device, to: &Device) -> Conversion {
        let mut script = self.clone();
        script.set_device(to);
        let mut converter = Converter {
            target: Program::new(script.clone(), *to),
            from: Splitter::new(*from),
            saved: SavedGlyphs::default(),
            placing: Placing::new(*from, *to),
            step: None,
            changes: Vec::new(),
        };
        converter.texts(&mut script);
        converter.menus(&mut script);
        converter.screens(&mut script);
        for (number, name) in script
            .outputs
            .extract_if(.., |number, _| !(1..=outputs_of(to)).contains(number))
        {
            let words =
                format!("The name \"{name:.60}\" is dropped, since there is no output {number}.");
            converter.note(ChangeKind::Dropped, words);
        }
        script.steps.clear();
        let mut comments = Comments::default();
        let mut running = self.unskipped(0, self.steps.len()).peekable();
        for (index, step) in self.steps.iter().enumerate() {
            converter.step = Some(index);
            let kinds = match running.next_if_eq(&index) {
                Some(_) => converter.convert(&step.kind),
                None => vec![step.kind.clone()],
            };
            comments.append(step.comments.clone());
            for (place, kind) in kinds.into_iter().enumerate() {
                let fresh = Step::new(kind);
                script.steps.push(Arc::new(Step {
                    id: if place == 0 { step.id } else { fresh.id },
                    kind: fresh.kind,
                    comments: std::mem::take(&mut comments),
                    ..**step
                }));
            }
            comments.above.extend(comments.beside.take());
        }
        if !comments.is_empty() {
            comments.append(script.comments.remove(&Part::End).unwrap_or_default());
            script.comments.insert(Part::End, comments);
        }
        script.fields.clone_from(&converter.target.script.fields);
        converter.step = None;
        for ((name, was), (_, is)) in self.fields.iter().zip(script.fields.iter()) {
            if was != is {
                let words = format!("The field \"{name:.60}\" becomes {}.", spelled_field(is));
                converter.note(ChangeKind::Converted, words);
            }
        }
        let mut changes = converter.changes;
        changes.sort_by_key(|change| change.step);
        Conversion { script, changes }
    }
}

struct Converter {
    /// The script's values, with the device that it is converted for.
    target: Program,
    /// Follows what the raw steps have sent to the old model.
    from: Splitter,
    saved: SavedGlyphs,
    placing: Placing,
    step: Option<usize>,
    changes: Vec<Change>,
}

impl Converter {
    fn note(&mut self, kind: ChangeKind, words: String) {
        let step = self.step;
        self.changes.push(Change { step, kind, words });
    }

    fn model(&self) -> &'static str {
        &self.target.device.model.name
    }

    fn dropped(&mut self, kind: &StepKind, why: &str) -> Vec<StepKind> {
        self.note(
            ChangeKind::Dropped,
            format!("{:.80} is dropped. {why}", kind.opening()),
        );
        Vec::new()
    }

    /// The steps that take the place of one.
    fn convert(&mut self, kind: &StepKind) -> Vec<StepKind> {
        let steps = match kind {
            StepKind::Command(Command::Text(text)) => return self.text(text),
            StepKind::Raw(written) => return self.raw(written),
            StepKind::Command(command) => self.command(command),
            _ => self.other_step(kind),
        };
        let command = match &steps[..] {
            [StepKind::Command(command)] => Some(command),
            _ => None,
        };
        self.placing.follow(kind, command);
        steps
    }

    /// Replaces the letters that the new display can't show.
    fn texts(&mut self, script: &mut Script) {
        for (name, texts) in script.texts.iter_mut() {
            for (code, text) in texts.iter_mut() {
                let was = text.clone();
                self.target.fit_text(text);
                if *text != was {
                    self.note(
                        ChangeKind::Converted,
                        format!("The text \"{name:.60}\" becomes \"{text:.200}\" in {code}."),
                    );
                }
            }
        }
        self.target = Program::new(script.clone(), self.target.device);
    }

    /// A menu lays itself out, so only a label that is too wide must change.
    fn menus(&mut self, script: &mut Script) {
        let names: Vec<_> = script.menus.names().map(str::to_owned).collect();
        for name in names {
            let mut items = script.menus.get(&name).cloned().unwrap_or_default();
            items.retain_mut(|item| self.item(&name, item, script));
            script.menus.insert(&name, items);
        }
        self.target = Program::new(script.clone(), self.target.device);
    }

    /// Says whether the item stays.
    fn item(&mut self, menu: &str, item: &mut MenuItem, script: &mut Script) -> bool {
        let subject = format!(
            "The item \"{:.60}\" of the menu \"{menu:.60}\"",
            item.label()
        );
        let Ok(room) = usize::try_from(self.target.composer().renderer().room_for_label(item))
        else {
            self.note(
                ChangeKind::Dropped,
                format!("{subject} is dropped. {}", self.size()),
            );
            return false;
        };
        let was = item.label().clone();
        self.target.fit_text(item.label_mut());
        let mut lost = Vec::new();
        match Vec::from_iter(pieces(&was))[..] {
            [Piece::Name(text)]
                if room > 0
                    && let Some(texts) = script.texts.get_mut(text) =>
            {
                lost.extend(
                    texts
                        .iter_mut()
                        .map(|(_, text)| self.target.cut_to(text, room)),
                );
            }
            _ => lost.push(self.target.cut_to(item.label_mut(), room)),
        }
        if *item.label() != was {
            self.note(
                ChangeKind::Converted,
                format!("{subject} becomes \"{:.60}\".", item.label()),
            );
        }
        self.report_loss(
            &subject,
            Fitted {
                cut: lost,
                ..Fitted::default()
            },
        );
        true
    }

    /// Rows that the display lacks go on further screens, so that no field is lost.
    fn screens(&mut self, script: &mut Script) {
        let mut place = 0;
        let nth = |script: &Script, place| {
            let (name, rows) = script.screens.iter().nth(place)?;
            Some((name.to_owned(), rows.clone()))
        };
        while let Some((name, was)) = nth(script, place) {
            let mut rows = was.clone();
            let subject = format!("The screen \"{name:.60}\"");
            let mut fitted = self.target.fit_rows(&mut rows);
            if rows != was {
                self.note(
                    ChangeKind::Converted,
                    format!("{subject} becomes {:.200}.", one_line(&rows)),
                );
            }
            script.screens.insert(&name, rows);
            place += 1;
            let mut names = (2..).map(|number: u32| format!("{name}_{number}"));
            if !fitted.extra_rows.is_empty()
                && script.screens.len() < Section::Screens.limit()
                && let Some(next) = names.find(|next| script.is_free(Section::Screens, next))
            {
                let rows = std::mem::take(&mut fitted.extra_rows);
                let words = format!(
                    "{subject} has too many rows, so {:.200} go on a new screen, \"{next}\". No step shows that yet.",
                    one_line(&rows)
                );
                self.note(ChangeKind::OtherMeaning, words);
                script.screens.insert(&next, rows);
                script.screens.move_to(&next, place);
            }
            self.report_loss(&subject, fitted);
        }
    }

    fn report_loss(&mut self, subject: &str, fitted: Fitted) {
        let lost = fitted
            .extra_rows
            .iter()
            .chain(&fitted.cut)
            .map(|text| text.trim());
        let lost: Vec<_> = lost
            .filter(|text| !text.is_empty())
            .map(|text| format!("\"{text:.60}\""))
            .collect();
        if !lost.is_empty() {
            let words = format!("{subject} loses {:.400}. {}", lost.join(", "), self.size());
            self.note(ChangeKind::Dropped, words);
        }
    }

    fn size(&self) -> String {
        let Device { columns, rows, .. } = self.target.device;
        format!(
            "The {} has {} of {columns} cells.",
            self.model(),
            count(rows as usize, "row")
        )
    }

    fn text(&mut self, old: &str) -> Vec<StepKind> {
        let kind = StepKind::from(Command::Text(old.to_owned()));
        let mut text = old.to_owned();
        self.target.fit_text(&mut text);
        let is_in_doubt = self.placing.is_in_doubt();
        let placed = self.placing.place(&text, &self.target);
        if let Some((cell, lost)) = placed
            .lost
            .filter(|(_, lost)| !lost.trim().is_empty() || placed.commands.is_empty())
        {
            let (column, row) = (cell.column + 1, cell.row + 1);
            let words = format!(
                "\"{lost:.80}\" at column {column} of row {row} is dropped. {}",
                self.size()
            );
            self.note(ChangeKind::Dropped, words);
        }
        if placed.commands.is_empty() {
            return Vec::new();
        }
        if is_in_doubt {
            let words = format!(
                "Only a run shows where {:.80} lands. Check that it fits. {}",
                kind.opening(),
                self.size()
            );
            self.note(ChangeKind::OtherMeaning, words);
        }
        self.replaced(
            &kind,
            placed.commands.into_iter().map(StepKind::from).collect(),
        )
    }

    fn other_step(&mut self, kind: &StepKind) -> Vec<StepKind> {
        let mut new = kind.clone();
        match &mut new {
            _ if let Some(refusal) = kind.refusal(&self.target.device) => {
                return self.dropped(kind, &refusal);
            }
            StepKind::Screen(rows) => {
                let fitted = self.target.fit_rows(rows);
                self.report_loss("The screen", fitted);
            }
            StepKind::Expect {
                query: Command::ReadModuleType,
                reply,
            } => self.expect_module_type(reply),
            _ => {}
        }
        self.replaced(kind, vec![new])
    }

    fn replaced(&mut self, old: &StepKind, new: Vec<StepKind>) -> Vec<StepKind> {
        if new != std::slice::from_ref(old) {
            let spelled: Vec<_> = new.iter().map(StepKind::opening).collect();
            let words = format!(
                "{:.160} becomes {:.160}.",
                old.opening(),
                spelled.join(", ")
            );
            self.note(ChangeKind::Converted, words);
        }
        new
    }

    fn expect_module_type(&mut self, reply: &mut Expected) {
        let model = self.target.device.model;
        match model.ids.first() {
            _ if model == self.from.device().model => {}
            Some(_) if matches!(reply, Expected::Printed(_)) => {
                *reply = Expected::Printed(model.name.clone());
            }
            Some(&id) => *reply = Expected::Bytes(vec![id]),
            None => {
                let words = format!(
                    "Expect still wants {reply}. The {}'s own module type is not known.",
                    model.name
                );
                self.note(ChangeKind::OtherMeaning, words);
            }
        }
    }

    fn command(&mut self, old: &Command) -> Vec<StepKind> {
        let device = self.target.device;
        let kind = StepKind::from(old.clone());
        self.saved.note(old);
        if let Command::LoadBank(bank) = *old
            && !device.has(old)
            && let definitions @ [_, ..] = &self.saved.definitions(bank)[..]
        {
            return self.replaced(
                &kind,
                definitions.iter().cloned().map(StepKind::from).collect(),
            );
        }
        let Some(mut new) = counterpart(old, &device) else {
            return self.dropped(&kind, &kind.refusal(&device).unwrap_or_default());
        };
        // A number that was wrong already is for its author to fix.
        if out_of_range(old, self.from.device()).is_none() {
            clamp(&mut new, &device);
            if let Some(value) = out_of_range(&new, &device) {
                return self.dropped(&kind, &format!("The {} has no {value}.", self.model()));
            }
        }
        for field in new.spec(&device).fields {
            match field.value {
                Value::Padded { value: text, .. } => self.target.fit_data(text),
                Value::Rows(rows) => {
                    if !device.model.traits().has(Feature::StartupGlyphs) {
                        rows.iter_mut()
                            .for_each(|row| self.target.blank_out_glyphs(row));
                    }
                    let fitted = self.target.fit_rows(rows);
                    self.report_loss("The start-up screen", fitted);
                }
                _ => {}
            }
        }
        self.target.device.follow(&new);
        let steps = self.replaced(&kind, vec![new.clone().into()]);
        if let Some(words) = self.other_meaning(old, &new) {
            self.note(ChangeKind::OtherMeaning, words);
        }
        steps
    }

    fn other_meaning(&self, old: &Command, new: &Command) -> Option<String> {
        let (from, to) = (self.from.device(), &self.target.device);
        let saves = |command: &Command, device| matches!(command.memory(device), Memory::Saved(_));
        let drive = |device: &Device| match device.model.traits().output_drive {
            Drive::PullsLow => "pulls its pin low",
            Drive::DrivesHigh => "drives its pin high",
        };
        let meaning = match (saves(old, from), saves(new, to)) {
            _ if switches_output(new) && drive(from) != drive(to) => format!(
                "an output that is on {}, where it {} on the {}. Check the wiring",
                drive(to),
                drive(from),
                from.model.name
            ),
            (true, false) => "it is not saved, and lasts until power-off".to_owned(),
            (false, true) => "it writes permanent memory each time".to_owned(),
            _ if matches!(
                (old, new),
                (
                    Command::SaveStartupGlyph { .. },
                    Command::SaveBankGlyph { .. }
                )
            ) =>
            {
                "the glyph shows only after LoadBank(0)".to_owned()
            }
            _ => return None,
        };
        let name = StepKind::from(new.clone()).opening();
        Some(format!("{name:.80}: on the {} {meaning}.", self.model()))
    }

    /// Keeps bytes that mean the same on both models. Otherwise, complete commands become named steps
    /// and are converted.
    fn raw(&mut self, written: &str) -> Vec<StepKind> {
        let kind = StepKind::Raw(written.to_owned());
        let Ok(bytes) = parse_bytes(written) else {
            return vec![kind];
        };
        let held = self.from.pending().to_vec();
        let was: Vec<_> = self.from.split(&bytes).collect();
        let mut to = Splitter::new(self.target.device);
        to.split(&held).for_each(drop);
        let is: Vec<_> = to.split(&bytes).collect();
        if is.iter().any(|frame| frame.forbidden) && !was.iter().any(|frame| frame.forbidden) {
            let why = format!("It drives a fan on some {} units.", self.model());
            return self.dropped(&kind, &why);
        }
        let is_alike =
            |(was, is): (&Frame, &Frame)| was.meaning == is.meaning && was.bytes == is.bytes;
        let has_text = was.iter().any(|frame| frame.meaning == Meaning::Text);
        let is_same = was.len() == is.len() && was.iter().zip(&is).all(is_alike);
        let is_off_range = |command| {
            out_of_range(command, &self.target.device).is_some()
                && out_of_range(command, self.from.device()).is_none()
        };
        let is_same = is_same && !was.iter().filter_map(Frame::command).any(is_off_range);
        if is_same && self.placing.follow_raw(&bytes, has_text) {
            let mut commands = was.iter().filter_map(Frame::command);
            if let Some(words) = commands.find_map(|command| self.other_meaning(command, command)) {
                self.note(ChangeKind::OtherMeaning, words);
            }
            return vec![kind];
        }
        let is_whole = held.is_empty() && self.from.pending().is_empty();
        if is_whole && let Some(named) = named_steps(&bytes, self.from.device()) {
            let named = self.replaced(&kind, named);
            return named.iter().flat_map(|kind| self.convert(kind)).collect();
        }
        let words = format!(
            "{:.48} is {} on the {}, and {} on the {}.",
            hex(&bytes),
            in_words(&was, self.from.device()),
            self.from.device().model.name,
            in_words(&is, &self.target.device),
            self.model()
        );
        self.note(ChangeKind::OtherMeaning, words);
        vec![kind]
    }
}

/// The first number that the model can't take, such as `output 4`.
fn out_of_range(command: &Command, device: &Device) -> Option<String> {
    let mut command = command.clone();
    let fields = command.spec(device).fields;
    let field = fields.iter().find(|field| !field.value.is_in_range())?;
    Some(format!("{} {}", field.label.to_lowercase(), field.value))
}

fn named_steps(bytes: &[u8], device: &Device) -> Option<Vec<StepKind>> {
    let steps = Script::import(bytes, *device).ok()?.steps;
    let named =
        |step: &Arc<Step>| matches!(step.kind, StepKind::Command(_)).then(|| step.kind.clone());
    steps.iter().map(named).collect()
}

fn in_words(frames: &[Frame], device: &Device) -> String {
    let commands = frames.iter().filter(|frame| frame.meaning != Meaning::Text);
    let words: Vec<_> = commands
        .take(4)
        .map(|frame| frame.describe(device))
        .collect();
    match &words[..] {
        [] if frames.is_empty() => "the start of a command".to_owned(),
        [] => "text".to_owned(),
        _ => format!("\"{}\"", words.join(", ")),
    }
}
