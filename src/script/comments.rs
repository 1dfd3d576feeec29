//! Finds the step or the part of the header that each comment belongs to.

use super::tokens::{Class, RonToken, landmarks, line_ends};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Comments {
    /// On lines of their own, above. Each keeps its `//` or `/* */`.
    pub above: Vec<String>,
    /// At the end of the line.
    pub beside: Option<String>,
}

impl Comments {
    pub fn is_empty(&self) -> bool {
        self.above.is_empty() && self.beside.is_none()
    }

    /// Takes on comments that came later in the file.
    pub(super) fn append(&mut self, later: Self) {
        if !later.is_empty() {
            self.above.extend(self.beside.take());
            self.above.extend(later.above);
            self.beside = later.beside;
        }
    }
}

/// The start of a step, or of a part of the header.
pub(super) struct Anchor<Owner> {
    pub owner: Owner,
    pub offset: usize,
    /// The comments inside its brackets belong to the anchors in there.
    pub holds_anchors: bool,
}

/// An anchor's line, and the comments on that line, inside it or above it.
pub(super) struct Tied<Owner> {
    pub owner: Owner,
    pub line: usize,
    pub comments: Comments,
}

/// The anchor that was passed last.
struct LastAnchor<Owner> {
    tied: Tied<Owner>,
    depth: usize,
    /// The last line that it reaches, as far as we have read.
    last_line: usize,
    is_closed: bool,
}

impl<Owner> LastAnchor<Owner> {
    fn claims(&self, line: usize, depth: usize) -> bool {
        line == self.last_line || (!self.is_closed && depth > self.depth)
    }

    fn take(&mut self, comment: &RonToken, line: usize) {
        let comments = &mut self.tied.comments;
        let text = comment.text.trim_end().to_owned();
        if line == self.last_line && !comment.text.contains('\n') && comments.beside.is_none() {
            comments.beside = Some(text);
        } else {
            comments.above.extend(comments.beside.take());
            comments.above.push(text);
        }
    }

    fn meet_closing_bracket(&mut self, line: usize, depth: usize) {
        if self.is_closed || depth > self.depth {
            return;
        }
        if depth == self.depth {
            self.last_line = line;
        }
        self.is_closed = true;
    }
}

/// Takes anchors in the order of the file, and hands `give` what belongs to each in turn.
/// Returns the comments that follow the last one.
pub(super) fn tie<Owner>(
    source: &str,
    anchors: Vec<Anchor<Owner>>,
    mut give: impl FnMut(Tied<Owner>),
) -> Vec<String> {
    let mut anchors = anchors.into_iter().peekable();
    let mut lines = LineCounter {
        source,
        offset: 0,
        line: 1,
    };
    let mut depth = 0;
    let mut waiting = Vec::new();
    let mut current: Option<LastAnchor<Owner>> = None;
    // Every anchor stands before the file's last bracket.
    for token in landmarks(source) {
        while let Some(anchor) = anchors.next_if(|anchor| anchor.offset <= token.offset) {
            let line = lines.line_at(anchor.offset);
            let comments = Comments {
                above: std::mem::take(&mut waiting),
                beside: None,
            };
            let next = LastAnchor {
                tied: Tied {
                    owner: anchor.owner,
                    line,
                    comments,
                },
                depth,
                last_line: line,
                is_closed: anchor.holds_anchors,
            };
            if let Some(done) = current.replace(next) {
                give(done.tied);
            }
        }
        depth = token.depth_after(depth);
        let line = lines.line_at(token.offset);
        match (&mut current, token.class) {
            (Some(last), Class::Comment) if last.claims(line, depth) => last.take(&token, line),
            (_, Class::Comment) => waiting.push(token.text.trim_end().to_owned()),
            (Some(last), Class::Close) => last.meet_closing_bracket(line, depth),
            _ => {}
        }
    }
    if let Some(done) = current {
        give(done.tied);
    }
    waiting
}

/// It only goes forward.
struct LineCounter<'a> {
    source: &'a str,
    offset: usize,
    line: usize,
}

impl LineCounter<'_> {
    fn line_at(&mut self, offset: usize) -> usize {
        self.line += line_ends(&self.source[self.offset..offset]);
        self.offset = offset;
        self.line
    }
}
