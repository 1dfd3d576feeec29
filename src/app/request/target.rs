//! The target of a request or a question, and the direction of undo.

/// Changes whenever another script is opened.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DocumentId(u64);

/// Changes whenever a port is opened or closed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ConnectionId(u64);

impl DocumentId {
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

impl ConnectionId {
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

/// The document and connection that are current at one moment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Target {
    pub document: DocumentId,
    pub connection: ConnectionId,
}

/// The direction in which to move through the undo history.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum History {
    Undo,
    Redo,
}
