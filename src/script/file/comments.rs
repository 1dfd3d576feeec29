//! Finds the step or the part of the header that each comment belongs to.

use std::ops::Range;

use super::tree::Tree;
use crate::base::line_ends;
use crate::script::model::Comments;

/// Hands out a file's comments to their owners, who come in the order of the file.
pub(super) struct CommentReader<'a> {
    source: &'a str,
    /// Those that have no owner yet.
    rest: &'a [Range<usize>],
    /// How far the lines have been counted.
    offset: usize,
    line: usize,
}

impl<'a> CommentReader<'a> {
    pub fn new(tree: &'a Tree) -> Self {
        Self {
            source: tree.source,
            rest: &tree.comments,
            offset: 0,
            line: 1,
        }
    }

    /// An owner gets the comments above it, inside it, and on its last line up to `next`, where the next owner starts.
    /// Gives them with its first line.
    pub fn take(&mut self, owner: Range<usize>, next: usize) -> (usize, Comments) {
        self.line += line_ends(&self.source[self.offset..owner.start]);
        self.offset = owner.start;
        let mut comments = self.take_above(owner.start);
        let (mut passed, mut is_on_its_line) = (owner.start, true);
        while let [span, rest @ ..] = self.rest
            && span.start < next
        {
            if passed < owner.end && span.start >= owner.end {
                (passed, is_on_its_line) = (owner.end, true);
            }
            is_on_its_line &= !self.source[passed..span.start].contains('\n');
            if span.start >= owner.end && !is_on_its_line {
                break;
            }
            let text = self.source[span.clone()].trim_end().to_owned();
            if is_on_its_line && !text.contains('\n') && comments.beside.is_none() {
                comments.beside = Some(text);
            } else {
                comments.above.extend(comments.beside.take());
                comments.above.push(text);
            }
            (passed, self.rest) = (span.start, rest);
        }
        (self.line, comments)
    }

    pub fn take_above(&mut self, offset: usize) -> Comments {
        let above;
        (above, self.rest) = self
            .rest
            .split_at(self.rest.partition_point(|span| span.start < offset));
        let above = above
            .iter()
            .map(|span| self.source[span.clone()].trim_end().to_owned());
        Comments {
            above: above.collect(),
            beside: None,
        }
    }
}
