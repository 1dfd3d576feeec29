//! The Memory panel: what the unit holds, Remember, the data lock, identity, and how the display is reached.

mod identity;
mod locks;
mod panel;
mod table;

pub use panel::MemoryPanel;
pub use table::explain_source;
