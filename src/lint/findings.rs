//! What a linter has found so far, with repeats of a mistake counted together.

use super::{Finding, Linter};

/// The findings in the order of their offsets. There are a few hundred different mistakes at most.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Findings {
    list: Vec<Finding>,
    most_saved: Option<Finding>,
}

impl Findings {
    /// Takes the linter's new findings, and drops those that later bytes have explained.
    pub fn collect_from(&mut self, linter: &mut Linter) {
        for finding in linter.take_found() {
            self.add(finding);
        }
        self.list
            .retain(|finding| !linter.has_withdrawn(finding.mistake));
        self.most_saved = linter.most_saved();
    }

    pub fn as_slice(&self) -> &[Finding] {
        &self.list
    }

    /// The wear of the single item that was saved most often. The list adds up items of one kind, such as glyphs.
    pub fn most_saved(&self) -> Option<Finding> {
        self.most_saved
    }

    fn add(&mut self, new: Finding) {
        match self.list.iter_mut().find(|old| old.mistake == new.mistake) {
            Some(old) => old.count += new.count,
            None => {
                let place = self.list.partition_point(|old| old.offset <= new.offset);
                self.list.insert(place, new);
            }
        }
    }
}
