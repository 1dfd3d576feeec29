#[path = "../../tests/support/csv_file.rs"]
mod csv_file;
mod keeping;
mod numbering;
mod units;

use std::path::PathBuf;
use std::sync::Mutex;

use super::{Row, *};
use crate::job::{Approved, Origin};
use crate::link::tests::bench::Bench;
use crate::link::{Address, Operator, PortOptions, Proof, Remark, Reply};
use crate::script::{Program, Script};
use csv_file::{column, results};

const PROVISION: &str =
    r#"WriteCustomerData("${unit}"), Expect(query: ReadCustomerData, reply: "${unit}")"#;

/// A bench, a folder for the log, and an attendant who always gives one reply.
struct Shop {
    bench: Bench,
    folder: tempfile::TempDir,
    reply: Option<Reply>,
    finished: Mutex<Vec<Result<Row, String>>>,
}

impl Shop {
    fn new(model: &str) -> Self {
        Self {
            bench: Bench::new(model),
            folder: tempfile::tempdir().unwrap(),
            reply: None,
            finished: Mutex::default(),
        }
    }

    fn log(&self) -> PathBuf {
        self.folder.path().join("units.csv")
    }

    /// For the bench's model, with the variable `unit`.
    fn plan(&self, steps: &str, numbering: &str) -> Plan {
        let mut script = Script::parse_steps(steps).unwrap();
        script.variables.insert("unit".into(), String::new());
        Plan {
            program: Program::new(script, *self.bench.wire().display.device()),
            script_name: "provision.ron".into(),
            ports: vec![(Address::Serial("COM9".into()), 19200)],
            options: PortOptions::default(),
            origin: Origin::CommandLine,
            log: self.log(),
            numbering: Some(numbering.parse().unwrap()),
            repeats: Repeats::Refused,
            proof: Proof::Required,
            operator: "Ada".into(),
        }
    }

    fn open(&self, plan: Plan) -> Result<OpenStation, String> {
        let reviewed = plan.review().map_err(|error| error.to_string())?;
        OpenStation::open(reviewed, &self.bench.hardware()).map_err(|error| error.to_string())
    }

    fn station(&self, steps: &str, numbering: &str) -> OpenStation {
        self.open(self.plan(steps, numbering)).unwrap()
    }

    /// Puts a unit through that holds no number yet.
    fn scan(&self, station: &mut OpenStation, line: &str) -> Result<Row, String> {
        self.bench.wire().display.permanent.customer_data.value = vec![b' '; 16];
        self.scan_same_unit(station, line)
    }

    /// The last unit's row, or the refusal in words.
    fn scan_same_unit(&self, station: &mut OpenStation, line: &str) -> Result<Row, String> {
        let stop = self.bench.wire().stop.clone();
        station
            .put_through(line, &stop, self)
            .map_err(|error| error.to_string())?;
        self.finished.lock().unwrap().pop().unwrap()
    }

    /// `SN-1 pass`, for each row of the log.
    fn logged(&self) -> Vec<String> {
        results(&self.log())
    }
}

impl Attendant for Shop {
    fn operator(&self, _unit: usize, _row: &Row, _steps: &Approved) -> Box<dyn Operator + '_> {
        Box::new(Replying(self.reply))
    }

    fn finished(&self, _unit: usize, row: Row) {
        self.finished.lock().unwrap().push(Ok(row));
    }

    fn refused(&self, _unit: usize, cause: BadScan) {
        self.finished.lock().unwrap().push(Err(cause.to_string()));
    }
}

struct Replying(Option<Reply>);

impl Operator for Replying {
    fn reply(&mut self) -> Option<(Reply, String)> {
        Some((self.0?, "top left".to_owned()))
    }

    fn notify(&mut self, _remark: Remark) {}
}
