//! Playing a lab's part: declare the device, then measure what the plan requires, round by round.

use sarledger_domain::{
    Band, Configuration, Fact, Mode, Name, Note, Power, Record, RecordsElsewhere, TestKey, TestKind, TuneUp,
};
use sarledger_import::read_device;
use sarledger_rules::{Case, Decision, Status, Step};

use super::ENGINEER;
use super::bench::{self, Bench};
use super::lab::{self, Lab};
use crate::device::GridColumn;
use crate::{ImportFile, ImportOptions, Project, Result, stored_file};

/// A file's name and content.
pub(super) type File = (&'static str, &'static [u8]);

pub(super) fn note(text: &str) -> Fact {
    Fact::recorded(Note { text: text.to_owned(), test: None })
}

/// A project of this device file, with a note that says what it is.
pub(super) fn start((name, bytes): File, about: &str) -> Result<Project> {
    let facts = vec![Fact::recorded(read_device(name, bytes)?), stored_file(name, bytes), note(about)];
    Project::in_memory(ENGINEER, facts, &[bytes])
}

pub(super) fn import(project: &mut Project, (name, bytes): File) -> Result<()> {
    project.import(ENGINEER, &[ImportFile::new(name, bytes.to_vec())], ImportOptions::default()).map(drop)
}

/// A row for each mode up to `newest`, at each width, in each band for which `dbm` gives a power.
pub(super) fn tune_up_table(
    antenna: &str,
    state: Option<&Name>,
    newest: Mode,
    dbm: impl Fn(Band, GridColumn) -> Option<f64>,
) -> Vec<TuneUp> {
    let columns = GridColumn::all();
    let cells = Band::ALL.iter().flat_map(|&band| columns.iter().map(move |&column| (band, column)));
    let row = |(band, column): (Band, GridColumn)| {
        let configuration = Configuration::new(antenna, column.mode, column.bandwidth_mhz).in_state(state);
        Some(TuneUp { configuration, band, channels: Vec::new(), max_power: Power::Dbm(dbm(band, column)?) })
    };
    cells
        .filter(|(band, column)| column.mode <= newest && column.is_offered_in(*band))
        .filter_map(row)
        .collect()
}

pub(super) struct Campaign {
    pub project: Project,
    lab: Lab,
    /// `None` for a lab that keeps its equipment records elsewhere.
    pub bench: Option<Bench>,
    pub one_fact_per_command: bool,
}

impl Campaign {
    pub fn new(project: Project, seed: u64) -> Self {
        Self { project, lab: Lab { seed }, bench: Some(Bench::default()), one_fact_per_command: false }
    }

    pub fn record(&mut self, records: impl IntoIterator<Item = impl Into<Record>>) -> Result<()> {
        let facts: Vec<Fact> = records.into_iter().map(Fact::recorded).collect();
        if self.one_fact_per_command {
            return facts
                .into_iter()
                .try_for_each(|fact| self.project.commit(ENGINEER, vec![fact], &[]).map(drop));
        }
        self.project.commit(ENGINEER, facts, &[]).map(drop)
    }

    pub fn declare(&mut self, tune_up: impl IntoIterator<Item = TuneUp>) -> Result<()> {
        self.record(tune_up)?;
        match self.bench {
            Some(_) => self.record(bench::equipment()),
            None => self.record([RecordsElsewhere { reference: "The lab's equipment log (made up)".into() }]),
        }
    }

    /// The lab's answers to those of the required tests that are `wanted`, with the checks that they need.
    pub fn answers(&mut self, wanted: impl Fn(&TestKey) -> bool) -> Vec<Record> {
        let required =
            self.project.plan().decisions.iter().filter(|decision| decision.status == Status::Required);
        let tests = required.flat_map(|decision| decision.tests.keys()).filter(wanted);
        let mut answers = Vec::new();
        for answer in tests.flat_map(|test| self.answer(&test)) {
            // Two cases can lack the same peak.
            if !matches!(answer, Record::Peak(_)) || !answers.contains(&answer) {
                answers.push(answer);
            }
        }
        match &mut self.bench {
            Some(bench) => bench.run(self.lab, self.project.state(), answers),
            None => answers,
        }
    }

    fn answer(&self, test: &TestKey) -> Vec<Record> {
        let state = self.project.state();
        let decision = (test.kind == TestKind::Simultaneous).then(|| self.project.plan().decision_on(test));
        match decision.flatten().and_then(Decision::case).zip(state.device()) {
            Some((Case { step: Step::PeaksMissing(members), .. }, device)) => {
                let peaks = members.iter().filter_map(|member| self.lab.peak_location(&device, test, member));
                peaks.map(Record::from).collect()
            }
            Some((case, _)) => lab::simultaneous(test, case).map(Record::from).into_iter().collect(),
            None => self.lab.answer(state, test).into_iter().collect(),
        }
    }

    /// Measures those of the required tests that are `wanted`, and tells whether there were any.
    fn round(&mut self, wanted: impl Fn(&TestKey) -> bool) -> Result<bool> {
        let answers = self.answers(wanted);
        let any = !answers.is_empty();
        if any {
            self.record(answers)?;
        }
        Ok(any)
    }

    /// Goes on until none of the `wanted` tests is required.
    pub fn finish(&mut self, wanted: impl Fn(&TestKey) -> bool) -> Result<()> {
        while self.round(&wanted)? {}
        Ok(())
    }
}
