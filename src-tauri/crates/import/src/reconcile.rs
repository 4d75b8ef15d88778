//! Holds proposed records against the project and against each other: new, the same, changed or in conflict.

mod beside;

use std::collections::{BTreeMap, HashMap};

use sarledger_domain::{
    Fact, Field, Invalid, MeasuredSar, Record, RecordKey, RecordKind, SarResult, Seq, State, TuneUp,
    WithdrawnRecords,
};

use crate::proposal::{Claim, Origin, Origins, Proposed};
use crate::report::{LISTED, Log, RowReport, RowStatus};
use crate::table::problem;
use crate::{Place, Problem};

/// The import's own facts are numbered from here in the trial state, far above any real event.
const FIRST_TRIAL: Seq = 1 << 48;

pub(crate) struct Reconciler<'a> {
    /// The project as it would be after the facts so far, but for SAR results.
    state: State,
    origins: &'a Origins<'a>,
    reason: &'a str,
    facts: Vec<Fact>,
    /// For each fact.
    sources: Vec<Origin>,
    /// Records of the project that a row of this import has confirmed.
    confirmed: BTreeMap<Seq, Origin>,
    withdrawn: WithdrawnRecords<'a>,
}

impl<'a> Reconciler<'a> {
    pub fn new(state: &'a State, origins: &'a Origins<'a>, reason: &'a str) -> Self {
        let (facts, sources) = (Vec::new(), Vec::new());
        let withdrawn = WithdrawnRecords::of(state);
        Self { state: state.clone(), origins, reason, facts, sources, confirmed: BTreeMap::new(), withdrawn }
    }

    pub fn state(&self) -> &State {
        &self.state
    }

    pub fn into_facts(self) -> Vec<Fact> {
        self.facts
    }

    /// Takes records in the order in which they depend on each other.
    pub fn take(&mut self, mut own: Vec<Proposed>, log: &mut Log) {
        let rest = own.extract_if(.., |one| !matches!(one.claim, Claim::Own));
        let (spare, beside): (Vec<_>, Vec<_>) = rest.partition(|one| matches!(one.claim, Claim::IfLacking));
        let (tune_ups, powers): (Vec<_>, Vec<_>) =
            beside.into_iter().partition(|one| one.record.kind() == RecordKind::TuneUp);
        let is_result = |one: &Proposed| matches!(one.record.kind(), RecordKind::AreaScan | RecordKind::Sar);
        self.join_duplicates(&mut own, log);
        let others: Vec<Proposed> = own.extract_if(.., |one| !is_result(one)).collect();
        let results = own;
        self.facts.reserve(results.len() + others.len());

        self.take_tune_ups_beside(tune_ups, log);
        let declared: Vec<Proposed> =
            others.iter().filter(|one| one.record.kind() == RecordKind::TuneUp).cloned().collect();
        others.into_iter().for_each(|one| self.take_one(one.record, one.origin, log));
        self.remark_on_undeclared_channels(&declared, log);
        self.take_powers_beside(powers, log);
        results.into_iter().for_each(|one| self.take_one(one.record, one.origin, log));
        for one in spare {
            if self.state.counterpart(&one.record).is_none() {
                self.take_one(one.record, one.origin, log);
            }
        }
    }

    /// Rows about one thing become one if they do not contradict each other.
    fn join_duplicates(&self, proposed: &mut Vec<Proposed>, log: &mut Log) {
        // Nearly all keys are tests, and hashing one is quicker than comparing it with many.
        let (mut by_test, mut by_key) = (HashMap::with_capacity(proposed.len()), BTreeMap::new());
        let mut is_first = Vec::with_capacity(proposed.len());
        for own in 0..proposed.len() {
            let record = &proposed[own].record;
            let first = match record.key() {
                Some(RecordKey::Test(test)) => *by_test.entry((record.kind(), test)).or_insert(own),
                Some(key) => *by_key.entry((record.kind(), key)).or_insert(own),
                None => own,
            };
            is_first.push(first == own);
            let Ok([first, one]) = proposed.get_disjoint_mut([first, own]) else { continue };
            restore_digits(&mut one.record, &one.origin, &first.record);
            match self.joined(&first.record, &one.record) {
                Some(joined) => {
                    first.record = joined;
                    log.remark(
                        self.origins.place(&one.origin, None),
                        "The import has this twice, and records it once.",
                    );
                }
                None => log.problem(self.conflict(&one.record, &one.origin, &first.record, &first.origin)),
            }
        }
        let mut is_first = is_first.into_iter();
        proposed.retain(|_| is_first.next() == Some(true));
    }

    /// All that both say, unless they contradict each other.
    fn joined(&self, a: &Record, b: &Record) -> Option<Record> {
        if a.same_values(b) {
            return Some(a.clone());
        }
        let joined = self.filled(a, b);
        joined.same_values(&self.filled(b, a)).then_some(joined)
    }

    /// `record`, with the details that only `other` has.
    fn filled(&self, record: &Record, other: &Record) -> Record {
        let (own, mut filled) = (record.fields(), record.clone());
        // A row whose frequency agrees with its channel has none to keep, and takes none over.
        let is_empty = |name| {
            name != "lab_frequency" && own.iter().all(|field| field.name != name || field.value.is_empty())
        };
        for field in other.fields().iter().filter(|field| !field.value.is_empty() && is_empty(field.name)) {
            if filled.set_field(field.name, &field.value, &self.state).is_err() {
                return record.clone();
            }
        }
        filled
    }

    fn conflict(&self, record: &Record, origin: &Origin, other: &Record, other_origin: &Origin) -> Problem {
        let differences = differences(other, record);
        let (field, there, here) =
            match differences.iter().find(|(old, new)| !old.value.is_empty() && !new.value.is_empty()) {
                Some((old, new)) => (Some(new.name), shown(old), shown(new)),
                None => (None, other.value(), record.value()),
            };
        let mend = match record.kind() {
            RecordKind::Sar => {
                "Keep one. If both were measured, number the second in a Repeat column, or give each its exposure."
            }
            _ => "Keep one, or add the column that tells them apart, such as Antenna, State or Rate.",
        };
        let place = self.origins.place(origin, field);
        let elsewhere = relative(&self.origins.place(other_origin, None), &place);
        let message = format!(
            "{} for {} is {here} here, but {there} in {elsewhere}.",
            record.kind().label(),
            record.subject()
        );
        Problem::new(place, message, mend)
    }

    fn take_one(&mut self, mut record: Record, origin: Origin, log: &mut Log) {
        let source = Some(self.origins.source(&origin));
        let Some(current) = self.state.counterpart(&record).map(|entry| entry.current().clone()) else {
            self.remark_if_withdrawn(&record, &origin, log);
            return self.record(Fact::Recorded { record, source }, origin, log);
        };
        restore_digits(&mut record, &origin, &current.record);
        // A row without some optional column says nothing against what is recorded there.
        let filled = if current.record.same_values(&record) {
            record.clone()
        } else {
            self.filled(&record, &current.record)
        };
        if current.record.same_values(&filled) {
            self.list(RowStatus::Same, &record, &origin, Some(current.seq), log);
            self.confirmed.insert(current.seq, origin);
        } else if let Some(earlier) = self.origin_of(current.seq) {
            log.problem(self.conflict(&record, &origin, &current.record, earlier));
        } else {
            // A row of the same measurement keeps the details that it lacks; another result replaces them all.
            let only_adds = filled.same_values(&self.filled(&current.record, &record));
            let record = match (record, filled) {
                (_, filled) if only_adds => filled,
                (Record::Sar(row), Record::Sar(filled)) if is_same_measurement(&row, &current.record) => {
                    // The lab's own figures were worked out from the old values.
                    let SarResult { lab_reported_sar, lab_scaling_factor, .. } = row;
                    SarResult { lab_reported_sar, lab_scaling_factor, ..filled }.into()
                }
                (record, _) => record,
            };
            let dropped =
                differences(&current.record, &record).into_iter().filter(|(_, new)| new.value.is_empty());
            let dropped = sarledger_domain::list(dropped.map(|(old, _)| old.label), "and");
            if !dropped.is_empty() {
                let text =
                    format!("This replaces a record with more details, which are not kept: {dropped}.");
                log.remark(self.origins.place(&origin, None), text);
            }
            self.record(
                Fact::Corrected { target: current.seq, reason: self.reason.to_owned(), record, source },
                origin,
                log,
            );
        }
    }

    /// An old file that is imported once more would bring back what was taken out on purpose.
    fn remark_if_withdrawn(&self, record: &Record, origin: &Origin, log: &mut Log) {
        let earlier = self.withdrawn.like(record).last();
        let Some((earlier, (event, reason))) =
            earlier.and_then(|it| Some((&it.current().record, it.withdrawn.as_ref()?)))
        else {
            return;
        };
        if earlier.same_values(&self.filled(record, earlier)) {
            let text =
                format!("This records again what event {event} withdrew, with the reason \"{reason}\".");
            log.remark(self.origins.place(origin, None), text);
        }
    }

    /// The row of this import that gave or confirmed an event's values.
    fn origin_of(&self, seq: Seq) -> Option<&Origin> {
        let trial = seq.checked_sub(FIRST_TRIAL).and_then(|index| self.sources.get(index as usize));
        trial.or_else(|| self.confirmed.get(&seq))
    }

    fn record(&mut self, fact: Fact, origin: Origin, log: &mut Log) {
        let (record, status, target) = match &fact {
            Fact::Recorded { record, .. } => (record, RowStatus::New, None),
            Fact::Corrected { record, target, .. } => (record, RowStatus::Changed, Some(*target)),
            _ => return,
        };
        if let Some((rival, earlier)) = self.overlapped(record) {
            return log.problem(self.conflict(record, &origin, &rival, earlier));
        }
        if let Err(invalid) = self.state.check(&fact) {
            return self.refuse(&invalid, &origin, log);
        }
        self.list(status, record, &origin, target, log);
        // Results come last and once each, so no other row is held against them.
        if record.kind() != RecordKind::Sar
            && let Err(invalid) = self.state.apply(FIRST_TRIAL + self.facts.len() as Seq, fact.clone())
        {
            return self.refuse(&invalid, &origin, log);
        }
        self.facts.push(fact);
        self.sources.push(origin);
    }

    fn refuse(&self, invalid: &Invalid, origin: &Origin, log: &mut Log) {
        log.problem(problem(self.origins.place(origin, invalid.field.as_deref()), invalid));
    }

    /// A tune-up row of this import that lists one of this row's channels at another power.
    fn overlapped(&self, record: &Record) -> Option<(Record, &Origin)> {
        let Record::TuneUp(own) = record else { return None };
        let mut rows =
            self.state.of_configuration::<TuneUp>(&own.configuration).filter(|row| row.band == own.band);
        let rival = rows.find(|row| {
            let differs = !row.max_power.milliwatts().same_as(own.max_power.milliwatts());
            differs
                && row.seq >= FIRST_TRIAL
                && row.channels.iter().any(|number| own.channels.contains(number))
        })?;
        Some((TuneUp { max_power: rival.max_power, ..own.clone() }.into(), self.origin_of(rival.seq)?))
    }

    fn list(
        &self,
        status: RowStatus,
        record: &Record,
        origin: &Origin,
        recorded: Option<Seq>,
        log: &mut Log,
    ) {
        let counts = &mut log.report.counts;
        let count = match status {
            RowStatus::New => &mut counts.new,
            RowStatus::Same => &mut counts.same,
            RowStatus::Changed => &mut counts.changed,
        };
        *count += 1;
        if *count > LISTED {
            return;
        }
        let before = recorded.filter(|_| status == RowStatus::Changed).and_then(|seq| self.state.entry(seq));
        let differences =
            before.map(|entry| differences(&entry.current().record, record)).unwrap_or_default();
        log.report.rows.push(RowReport {
            place: self.origins.place(origin, differences.first().map(|(_, new)| new.name)),
            status,
            kind: record.kind(),
            label: record.kind().label(),
            subject: record.subject(),
            value: record.value(),
            recorded: recorded.filter(|seq| *seq < FIRST_TRIAL),
            changes: differences
                .iter()
                .map(|(old, new)| format!("{} {} → {}", new.label, shown(old), shown(new)))
                .collect(),
        });
    }

    /// A table that lists only the low, middle and high channels declares no others, which its author may not expect.
    fn remark_on_undeclared_channels(&self, declared: &[Proposed], log: &mut Log) {
        let mut seen = std::collections::BTreeSet::new();
        for one in declared {
            let Record::TuneUp(row) = &one.record else { continue };
            if row.channels.len() != 1 || !seen.insert((&row.configuration, row.band)) {
                continue;
            }
            let whole = TuneUp { channels: Vec::new(), ..row.clone() };
            let missing: Vec<_> = whole
                .declared_channels()
                .filter(|channel| self.state.tune_up(&row.configuration, *channel).is_err())
                .collect();
            if !missing.is_empty() {
                let numbers = sarledger_domain::list(missing.iter().map(|channel| channel.number), "and");
                let text = format!(
                    "{}, {}: no row declares channel {numbers}. If the device has them, add a row with no channel.",
                    row.configuration, row.band
                );
                log.remark(self.origins.place(&one.origin, None), text);
            }
        }
    }
}

/// Whether two results agree on every mass, and on the date, that both give.
fn is_same_measurement(row: &SarResult, recorded: &Record) -> bool {
    let Record::Sar(old) = recorded else { return false };
    let mut both =
        [row.sar_1g.zip(old.sar_1g), row.sar_10g.zip(old.sar_10g)].into_iter().flatten().peekable();
    both.peek().is_some()
        && both.all(|(a, b)| a == b)
        && row.measured_on.zip(old.measured_on).is_none_or(|(a, b)| a == b)
}

/// A plot page prints SAR to three digits and duty as a ratio, so a table's finer figures are no contradiction.
fn restore_digits(record: &mut Record, origin: &Origin, other: &Record) {
    let (Record::Sar(page), Record::Sar(other), Origin::Page { .. }) = (record, other, origin) else {
        return;
    };
    // The ratio has two decimals.
    if (100.0 / page.duty.0 - 100.0 / other.duty.0).abs() <= 0.005 {
        page.duty = other.duty;
    }
    for (printed, finer) in [(&mut page.sar_1g, other.sar_1g), (&mut page.sar_10g, other.sar_10g)] {
        let three_digits = |measured: MeasuredSar| format!("{:.2e}", measured.sar.0);
        if printed.map(three_digits) == finer.map(three_digits) {
            *printed = finer;
        }
    }
}

/// The fields that differ, before and after.
fn differences(old: &Record, new: &Record) -> Vec<(Field, Field)> {
    let (old, new) = (old.fields(), new.fields());
    let in_other = |fields: &[Field], like: &Field| {
        let same = fields.iter().find(|field| field.name == like.name);
        same.cloned().unwrap_or_else(|| Field { value: String::new(), ..like.clone() })
    };
    let gone = old.iter().filter(|field| new.iter().all(|other| other.name != field.name));
    let pairs = new.iter().chain(gone).map(|field| (in_other(&old, field), in_other(&new, field)));
    let is_same_number =
        |a: &Field, b: &Field| a.value.parse::<f64>().is_ok_and(|a| Ok(a) == b.value.parse());
    pairs
        .filter(|(old, new)| old.unit != new.unit || (old.value != new.value && !is_same_number(old, new)))
        .collect()
}

fn shown(field: &Field) -> String {
    match (field.value.as_str(), field.unit) {
        ("", _) => "none".to_owned(),
        (value, Some(unit)) => format!("{value} {unit}"),
        (value, None) => value.to_owned(),
    }
}

/// `place` as seen from `from`: just its row and column, if both are on one sheet.
fn relative(place: &Place, from: &Place) -> String {
    match (place.row.filter(|_| (&place.file, &place.sheet) == (&from.file, &from.sheet)), &place.column) {
        (Some(row), Some(column)) => format!("row {row}, column {column}"),
        (Some(row), None) => format!("row {row}"),
        (None, _) => place.to_string(),
    }
}
