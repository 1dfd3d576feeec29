//! The Memory panel: the unit's settings, Remember, the data lock, identity and connection settings.

mod identity;
mod locks;
mod panel;
mod table;

pub use panel::MemoryPanel;
pub use table::explain_source;
