//! The values of one script's variables. They are never carried over to the next script.

use std::sync::Arc;

use crate::protocol::Device;
use crate::script::{Program, Script, Variables};

#[derive(Clone, Default, PartialEq)]
pub enum Values {
    #[default]
    None,
    /// From the command line. They apply to every run, so the user is not asked.
    Given(Variables),
    /// The values that the user typed last. They are used where the script gives no value.
    Typed(Variables),
}

impl Values {
    pub fn program(&self, script: Arc<Script>, device: Device) -> Program {
        let mut program = Program::new(script, device);
        match self {
            Self::None => {}
            Self::Given(given) => {
                for (name, value) in given {
                    // A name that the script lacks was reported when it was given.
                    let _ = program.set(name, value);
                }
            }
            Self::Typed(typed) => {
                for (name, value) in &mut program.values {
                    if value.is_empty()
                        && let Some(typed) = typed.get(name)
                    {
                        value.clone_from(typed);
                    }
                }
            }
        }
        program
    }

    /// A run asks each time, since the next unit may need another value.
    pub fn must_be_asked_for(&self, program: &Program) -> bool {
        match self {
            Self::Given(_) => program.unfilled().next().is_some(),
            _ => !program.values.is_empty(),
        }
    }
}
