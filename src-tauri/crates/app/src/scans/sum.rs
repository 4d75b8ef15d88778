//! Adding up the scans of a simultaneous case, and recording the outcome for the rules.

use sarledger_domain::{Fact, Mass, Record, Sar, ScanKind, ScanSum, ScanSumOutcome, TestKey};
use sarledger_import::scan_file::ScanFile;
use sarledger_rules::ScanSet;
use sarledger_scan::{Cube, Overlay, Scaled, Scan, ScanError, summed_average};

use crate::{Committed, Error, ErrorCode, Project, Result, Snapshot};

impl Snapshot {
    /// The scans of one kind that a case has of all its members.
    pub(crate) fn scan_set(&self, case: &TestKey, kind: ScanKind) -> Option<&ScanSet> {
        let (_, records) = self.plan.cases.iter().find(|(test, _)| test == case)?;
        records.scans.iter().find(|set| set.kind == kind)
    }
}

impl Project {
    /// Adds up a case's area scans and its volume scans, unless that is recorded for the same scans and scaling.
    pub fn add_up_scans(&mut self, by: &str, id: &str) -> Result<Vec<Committed>> {
        self.refresh()?;
        let case = self.now().simultaneous_row(id)?.test;
        let mut commands = Vec::new();
        for kind in [ScanKind::Area, ScanKind::Volume] {
            commands.extend(self.add_up(by, &case, kind)?);
        }
        if commands.is_empty() {
            let message = format!(
                "{} has no scans that are still to be added up. Each member needs an area scan, or each a volume \
                 scan, at this position and attached to a result that can be scaled.",
                case.subject()
            );
            return Err(Error::new(ErrorCode::Invalid, message));
        }
        Ok(commands)
    }

    pub(super) fn add_up(&mut self, by: &str, case: &TestKey, kind: ScanKind) -> Result<Option<Committed>> {
        let now = self.now();
        let Some(set) = now.scan_set(case, kind).filter(|set| set.sum.is_none()) else { return Ok(None) };
        let files = self.read_scans(&now, set)?;
        let [name, exposure, position] =
            [&case.name, &case.exposure, &case.position].map(|it| it.clone().unwrap_or_default());
        let outcome = match kind {
            ScanKind::Volume => {
                volume_sum(&files, set, now.state.require_device()?.exposure(&exposure)?.mass())
            }
            _ => separation(&files, set),
        };
        let outcome = outcome.map_err(|error| not_added(case, set, &error))?;
        let record = Record::from(ScanSum { name, exposure, position, parts: set.parts.clone(), outcome });
        let committed = self.commit_with(by, |now| {
            let fact = match now.state.counterpart(&record) {
                None => Fact::recorded(record),
                Some(earlier) => {
                    let reason = "Added up again, since the scans or their scaling changed".to_owned();
                    Fact::Corrected { target: earlier.current().seq, reason, record, source: None }
                }
            };
            Ok(fact.into())
        })?;
        Ok(Some(committed))
    }

    pub(crate) fn read_scans(&self, snapshot: &Snapshot, set: &ScanSet) -> Result<Vec<ScanFile>> {
        set.parts.iter().map(|part| self.read_scan(&*snapshot.scan(part.scan)?)).collect()
    }
}

pub(crate) fn overlay<'a>(files: &'a [ScanFile], set: &ScanSet) -> Result<Overlay<'a>, ScanError> {
    Overlay::new(
        files
            .iter()
            .zip(&set.parts)
            .map(|(file, part)| Scaled { scan: file.scan.map(), factor: part.factor })
            .collect(),
    )
}

fn separation(files: &[ScanFile], set: &ScanSet) -> Result<ScanSumOutcome, ScanError> {
    let separation = overlay(files, set)?.separation();
    Ok(ScanSumOutcome::Separation {
        points: separation.points as u32,
        failing_points: separation.failing_points as u32,
        highest_sum: Sar(separation.highest_sum),
    })
}

fn volume_sum(files: &[ScanFile], set: &ScanSet, mass: Mass) -> Result<ScanSumOutcome, ScanError> {
    let volumes = files.iter().zip(&set.parts).map(|(file, part)| match &file.scan {
        Scan::Volume(scan) => Ok(Scaled { scan, factor: part.factor }),
        Scan::Plane { .. } => Err(ScanError::TooFewPoints { axis: 'Z', count: 1 }),
    });
    let cube = if mass == Mass::OneGram { Cube::OneGram } else { Cube::TenGrams };
    let average = summed_average(&volumes.collect::<Result<Vec<_>, _>>()?, cube)?;
    Ok(ScanSumOutcome::Average { mass, sar: Sar(average.sar) })
}

fn not_added(case: &TestKey, set: &ScanSet, error: &ScanError) -> Error {
    let members: Vec<String> =
        (1..).zip(&set.members).map(|(number, member)| format!("{number}: {member}")).collect();
    let (problem, mend) = error.sentences();
    let message = format!(
        "The {} scans of {} ({}) cannot be added up. {problem} {mend}",
        set.kind,
        case.subject(),
        members.join(", ")
    );
    Error::new(ErrorCode::Invalid, message)
}
