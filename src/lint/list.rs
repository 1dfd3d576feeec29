//! The findings of a stream, with each mistake listed once.

use super::inspector::Inspector;
use super::mistake::Finding;

/// In the order of their offsets. There are a few hundred different mistakes at most.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Findings {
    list: Vec<Finding>,
    most_saved: Option<Finding>,
}

impl Findings {
    /// Takes what an inspector has found since it was last asked, and drops what later bytes have explained.
    pub fn collect_from(&mut self, inspector: &mut Inspector) {
        for finding in inspector.take_found() {
            self.add(finding);
        }
        self.list
            .retain(|finding| !inspector.has_withdrawn(finding.mistake));
        self.most_saved = inspector.most_saved();
    }

    pub fn as_slice(&self) -> &[Finding] {
        &self.list
    }

    /// The wear of the one thing that was saved most often. The list adds up things of a kind, such as glyphs.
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
