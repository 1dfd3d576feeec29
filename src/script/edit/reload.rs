//! Keeps the ids of steps when a file is reloaded.

use std::ops::Range;
use std::sync::Arc;

use similar::{Algorithm, DiffTag, capture_diff_slices};

use crate::script::{Script, Step, StepKind};

impl Script {
    /// Gives the steps that are unchanged, or edited in place, the ids that they have in `old`.
    pub fn keep_ids_of(&mut self, old: &Self) {
        let mut pairs = Vec::new();
        for (tag, was, is) in compare(&old.steps, &self.steps, StepKind::opening) {
            if tag == DiffTag::Equal {
                pairs.extend(was.zip(is));
            } else if tag == DiffTag::Replace {
                // Among the changed steps, match old and new by the step's name.
                let by_name = compare(
                    &old.steps[was.clone()],
                    &self.steps[is.clone()],
                    StepKind::name,
                );
                for (tag, was_here, is_here) in by_name {
                    if tag == DiffTag::Equal || was_here.len() == is_here.len() {
                        let here = was_here.zip(is_here);
                        pairs.extend(here.map(|(old, new)| (was.start + old, is.start + new)));
                    }
                }
            }
        }
        for (was, is) in pairs {
            Arc::make_mut(&mut self.steps[is]).id = old.steps[was].id;
        }
    }
}

fn compare(
    old: &[Arc<Step>],
    new: &[Arc<Step>],
    key: fn(&StepKind) -> String,
) -> Vec<(DiffTag, Range<usize>, Range<usize>)> {
    let keys =
        |steps: &[Arc<Step>]| -> Vec<_> { steps.iter().map(|step| key(&step.kind)).collect() };
    let changes = capture_diff_slices(Algorithm::Myers, &keys(old), &keys(new));
    changes.iter().map(|change| change.as_tag_tuple()).collect()
}
