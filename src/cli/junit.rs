//! A firmware test's result as JUnit XML, which CI servers show.

use std::path::Path;
use std::time::Instant;

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::Failed;
use super::output::{Force, Sink};
use crate::base::output::{OutputKind, seal};

pub struct Junit {
    sink: Sink,
    name: String,
    began_at: Instant,
}

/// What a test that has run has said.
#[derive(Default)]
pub struct Said {
    pub warnings: Vec<String>,
    /// Why it failed, and then the details. Empty for a pass.
    pub failure: Vec<String>,
    pub program_output: String,
}

impl Junit {
    /// Until the test has ended the file reports an error, so that no earlier pass outlives a kill.
    pub fn begin(file: &Path, force: &Force, script: &Path) -> Result<Self, Failed> {
        let junit = Self {
            sink: force.sink(Some(file), OutputKind::Code)?,
            name: script.display().to_string(),
            began_at: Instant::now(),
        };
        if junit.sink.is_file() {
            junit.write_error("The test was not finished.")?;
        }
        Ok(junit)
    }

    /// For a test that could not be run.
    pub fn write_error(&self, message: &str) -> Result<(), Failed> {
        let mut status = TestCaseStatus::non_success(NonSuccessKind::Error);
        status.set_message(message);
        self.write(TestCase::new(&self.name, status))
    }

    pub fn write_result(&self, said: &Said) -> Result<(), Failed> {
        let mut status = TestCaseStatus::success();
        if let Some(why) = said.failure.first() {
            status = TestCaseStatus::non_success(NonSuccessKind::Failure);
            status
                .set_message(why)
                .set_description(said.failure.join("\n"));
        }
        let mut case = TestCase::new(&self.name, status);
        case.set_system_out(&said.program_output)
            .set_system_err(said.warnings.join("\n"));
        self.write(case)
    }

    fn write(&self, mut case: TestCase) -> Result<(), Failed> {
        case.set_classname("lcdtune")
            .set_time(self.began_at.elapsed());
        let (mut suite, mut report) = (TestSuite::new(&self.name), Report::new("lcdtune"));
        suite.add_test_case(case);
        report.add_test_suite(suite);
        self.sink
            .write(seal(&report.to_string()?, "<!--").as_bytes())
    }
}
