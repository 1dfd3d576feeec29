//! A value that a display holds, with how we know it.

/// How a value is known, from the weakest evidence to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    Unknown,
    /// The value was sent, but a data lock that we can't see may have blocked it.
    SentUnderUnknownLock,
    Sent,
    ReadBack,
    /// It belongs to the virtual display, or follows from a power cycle.
    Certain,
}

/// Whether a change that was sent has taken effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reach {
    Taken(Source),
    Unsure,
    KeptOut,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setting<T> {
    /// While the source is unknown, this is only a guess for drawing. It starts as the factory default.
    pub value: T,
    source: Source,
}

impl<T> Setting<T> {
    pub(super) fn new(value: T, source: Source) -> Self {
        Self { value, source }
    }

    pub fn source(&self) -> Source {
        self.source
    }

    pub fn known(&self) -> Option<T>
    where
        T: Clone,
    {
        (self.source != Source::Unknown).then(|| self.value.clone())
    }

    /// Weakens the source to at most `source`.
    pub(super) fn doubt(&mut self, source: Source) {
        self.source = self.source.min(source);
    }

    /// Sending the current value again never weakens the source, whether or not the change took effect.
    pub(super) fn change(&mut self, value: T, reach: Reach)
    where
        T: PartialEq,
    {
        let is_same = self.value == value;
        match reach {
            Reach::Taken(source) if is_same => self.source = self.source.max(source),
            Reach::Taken(source) => *self = Self::new(value, source),
            Reach::Unsure if !is_same => self.source = Source::Unknown,
            Reach::Unsure | Reach::KeptOut => {}
        }
    }
}
