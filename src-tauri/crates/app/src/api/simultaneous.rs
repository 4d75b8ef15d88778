//! The Simultaneous view: the cases, and what a lab enters for them.

use schemars::JsonSchema;
use serde::Deserialize;

use super::{NoArgs, Session, Table};
use crate::domain::{Fact, PeakLocation, Record, Sar, SimultaneousMethod, TransmitterSar};
use crate::simultaneous::SimultaneousView;
use crate::{Result, Snapshot};

pub(super) fn register(table: &mut Table) {
    table.add("simultaneous", overview);
    table.add("record_transmitter_sar", record::<TransmitterSar>);
    table.add("record_peak", record::<PeakLocation>);
    table.add("record_simultaneous", record_measurement);
    table.add("add_up_scans", add_up_scans);
}

#[derive(Deserialize, JsonSchema)]
struct SimultaneousResult {
    test: String,
    method: SimultaneousMethod,
    reported_sar: Sar,
}

#[derive(Deserialize, JsonSchema)]
struct CaseId {
    test: String,
}

fn overview(session: &mut Session, _: NoArgs) -> Result<SimultaneousView> {
    Ok(session.snapshot()?.simultaneous())
}

fn record<R: Into<Record>>(session: &mut Session, record: R) -> Result<()> {
    session.commit(vec![Fact::recorded(record)]).map(|_| ())
}

fn record_measurement(session: &mut Session, result: SimultaneousResult) -> Result<()> {
    let (project, by) = session.writer()?;
    let propose = |now: &Snapshot| {
        Ok(now.simultaneous_result(&result.test, result.method, result.reported_sar)?.into())
    };
    project.commit_with(&by, propose).map(|_| ())
}

fn add_up_scans(session: &mut Session, case: CaseId) -> Result<()> {
    let (project, by) = session.writer()?;
    project.add_up_scans(&by, &case.test).map(|_| ())
}
