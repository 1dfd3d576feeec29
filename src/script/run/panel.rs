//! The state of a front panel: its values, and where its user is. Runs and `show` share it.

use std::sync::Arc;

use super::program::set_value;
use super::{NotSet, Program, UnknownVariable};
use crate::layout::{
    Decimal, Design, MenuEvent, MenuKey, Navigator, Pressed, is_no_reading, nfc, pushed,
};
use crate::script::Variables;

#[derive(Clone, Debug)]
pub struct Panel {
    pub(super) design: Arc<Design>,
    pub(super) values: Arc<Variables>,
    pub navigator: Navigator,
}

impl Panel {
    /// Nothing shows yet.
    pub fn new(program: &Program) -> Self {
        Self {
            design: program.design.clone(),
            values: Arc::new(program.values.clone()),
            navigator: Navigator::default(),
        }
    }

    pub fn values(&self) -> &Arc<Variables> {
        &self.values
    }

    /// The new value shows the next time that something is drawn.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), NotSet> {
        set_value(&self.design, Arc::make_mut(&mut self.values), name, value)
    }

    /// Adds a number to a graph's variable.
    pub fn push(&mut self, name: &str, value: &str) -> Result<(), NotSet> {
        let series = self
            .values
            .get(nfc(name).as_ref())
            .ok_or_else(|| UnknownVariable::among(name, &self.values))?;
        let kept = self
            .design
            .graph_width(name)
            .ok_or_else(|| NotSet::NoGraph(name.to_owned()))?;
        if !is_no_reading(value) && value.parse::<Decimal>().is_err() {
            return Err(NotSet::NotANumber(value.to_owned()));
        }
        self.set(name, &pushed(series, value, kept))
    }

    pub fn press(&mut self, key: MenuKey) -> Pressed {
        let pressed = self.navigator.press(key, &self.design, &self.values);
        if let Pressed::Event(MenuEvent::Changed { variable, value }) = &pressed {
            // The navigator has just read that variable.
            self.set(variable, value).ok();
        }
        pressed
    }
}
