//! Power and tune-up that are printed beside a result: supplied where the project has none, else checked.

use std::collections::{BTreeMap, BTreeSet};

use sarledger_domain::{Band, Channel, ChannelTuneUp, Configuration, Power, Record, RecordKind, Seq, TuneUp};

use super::{Reconciler, relative};
use crate::mapping::{COLUMN, IGNORE};
use crate::proposal::{Claim, Origin, Proposed};
use crate::report::Log;
use crate::wifi::quantities::Stated;
use crate::{Choice, Problem};

/// One row's word on the tune-up of one channel.
struct Statement {
    row: TuneUp,
    channel: Channel,
    stated: Stated,
    origin: Origin,
}

impl Reconciler<'_> {
    pub(super) fn take_tune_ups_beside(&mut self, proposed: Vec<Proposed>, log: &mut Log) {
        // Sorted so that rows with no power state, which fill in for the others, come first.
        let mut bands: BTreeMap<(Configuration, Band), Vec<Statement>> = BTreeMap::new();
        for Proposed { record, origin, claim } in proposed {
            let (Record::TuneUp(row), Claim::Beside(stated)) = (record, claim) else { continue };
            let Some(channel) = row.declared_channels().next() else { continue };
            bands.entry((row.configuration.clone(), row.band)).or_default().push(Statement {
                row,
                channel,
                stated,
                origin,
            });
        }
        for statements in bands.into_values() {
            self.supply(&statements, log);
            let mut differing: BTreeMap<Seq, Vec<&Statement>> = BTreeMap::new();
            let mut agreeing = BTreeSet::new();
            for statement in &statements {
                match self.holding(statement) {
                    Some(held) if !agrees(statement, held) => {
                        differing.entry(held.seq).or_default().push(statement)
                    }
                    Some(held) => _ = agreeing.insert(held.seq),
                    None => {}
                }
            }
            for (seq, statements) in differing {
                self.correct_or_refuse(seq, &statements, agreeing.contains(&seq), log);
            }
        }
    }

    fn holding(&self, statement: &Statement) -> Option<ChannelTuneUp> {
        self.state.tune_up(&statement.row.configuration, statement.channel).ok()
    }

    fn supply(&mut self, statements: &[Statement], log: &mut Log) {
        let Some(highest) =
            statements.iter().reduce(|a, b| if milliwatts(b) > milliwatts(a) { b } else { a })
        else {
            return;
        };
        let (configuration, band) = (&highest.row.configuration, highest.row.band);
        let is_in_band = |held: &ChannelTuneUp| held.channel.band(configuration.bandwidth) == band;
        let declares =
            |configuration: &Configuration| self.state.tune_ups(configuration).iter().any(is_in_band);
        let has_own_rows = self
            .state
            .tune_ups(configuration)
            .iter()
            .any(|held| is_in_band(held) && held.for_state == configuration.state.is_some());
        let is_stood_in_for = configuration.with_stand_ins().any(|other| declares(&other))
            && statements
                .iter()
                .all(|statement| self.holding(statement).is_none_or(|held| agrees(statement, held)));
        let is_new = !has_own_rows && !is_stood_in_for;
        if is_new {
            // Declaring only the channels that were measured would hide the tests that are missing.
            self.take_one(
                TuneUp { channels: Vec::new(), ..highest.row.clone() }.into(),
                highest.origin.clone(),
                log,
            );
            let text = "The tune-up beside the results declares each mode on all channels of its band. \
                        Modes that the table lacks stay undeclared: import the tune-up table for those.";
            log.remark(self.origins.place(&highest.origin, Some("max_power")), text);
        }
        let mut supplied = BTreeSet::new();
        for statement in statements {
            let is_lacking = self.holding(statement).is_none_or(|held| is_new && !agrees(statement, held));
            // Two rows that disagree on one channel must not become a band's row and its exception.
            let is_contested = statement.channel == highest.channel && self.holding(statement).is_some()
                || supplied.contains(&statement.channel);
            if is_lacking && !is_contested {
                self.take_one(statement.row.clone().into(), statement.origin.clone(), log);
            }
            supplied.insert(statement.channel);
        }
    }

    /// Rows that all give one new value correct the tune-up row, unless they would lower channels they do not name.
    fn correct_or_refuse(&mut self, seq: Seq, statements: &[&Statement], is_confirmed: bool, log: &mut Log) {
        let Some(held) =
            self.state.entry(seq).and_then(|entry| entry.held::<TuneUp>()).map(|held| held.record.clone())
        else {
            return;
        };
        let first = statements[0];
        let is_unanimous =
            !is_confirmed && statements.iter().all(|other| other.stated.agrees_with(first.stated.power));
        let is_safe = milliwatts(first) > held.max_power.milliwatts().0
            || held.channels.len() == 1
            || statements.iter().any(|other| other.channel != first.channel);
        if is_unanimous
            && is_safe
            && self.origin_of(seq).is_none()
            && held.configuration == first.row.configuration
        {
            return self.take_one(
                TuneUp { max_power: first.stated.power, ..held }.into(),
                first.origin.clone(),
                log,
            );
        }
        for statement in statements {
            let subject =
                format!("Tune-up for {}, channel {}", statement.row.configuration, statement.channel);
            self.refuse_beside(
                &subject,
                "max_power",
                (statement.stated, &statement.origin),
                (held.max_power, seq),
                log,
            );
        }
    }

    pub(super) fn take_powers_beside(&mut self, proposed: Vec<Proposed>, log: &mut Log) {
        let mut changed = Vec::new();
        for Proposed { record, origin, claim } in proposed {
            let (Record::Power(mut reading), Claim::Beside(stated)) = (record, claim) else { continue };
            // The result's own row is refused for this, at the cell that is wrong.
            let Ok(tune_up) = self.state.tune_up(&reading.configuration, reading.channel) else { continue };
            // Where a power state changes nothing, one reading serves it and the state that fills in for it.
            if !tune_up.for_state && self.state.counterpart(&reading.clone().into()).is_none() {
                reading.configuration.state = None;
            }
            let record = Record::from(reading);
            match self.state.counterpart(&record).map(|entry| entry.current()) {
                None => self.take_one(record, origin, log),
                Some(current) if matches!(&current.record, Record::Power(held) if stated.agrees_with(held.power)) =>
                {
                    let seq = current.seq;
                    self.confirmed.entry(seq).or_insert(origin);
                }
                Some(_) => changed.push((record, stated, origin)),
            }
        }
        // These come last, so that a row which confirms the old value is known whichever comes first.
        for (record, stated, origin) in changed {
            let Some(current) = self.state.counterpart(&record).map(|entry| entry.current()) else {
                continue;
            };
            let Record::Power(held) = &current.record else { continue };
            if self.origin_of(current.seq).is_none() {
                self.take_one(record, origin, log);
            } else if !stated.agrees_with(held.power) {
                let subject = format!("{} for {}", RecordKind::Power.label(), record.subject());
                self.refuse_beside(&subject, "power", (stated, &origin), (held.power, current.seq), log);
            }
        }
    }

    fn refuse_beside(
        &self,
        subject: &str,
        field: &str,
        (stated, origin): (Stated, &Origin),
        (held, seq): (Power, Seq),
        log: &mut Log,
    ) {
        let place = self.origins.place(origin, Some(field));
        let elsewhere = match self.origin_of(seq).filter(|_| seq >= super::FIRST_TRIAL) {
            Some(other) => relative(&self.origins.place(other, None), &place),
            None => format!("event {seq}"),
        };
        let message = format!("{subject} is {} here, but {held} in {elsewhere}.", stated.power);
        let ignore = self
            .origins
            .column_key(origin, field)
            .map(|key| Choice::new("Ignore this column", COLUMN, key, IGNORE));
        log.offer(
            Problem::new(place, message, "Correct the one that is wrong, or have this column ignored."),
            ignore,
        );
    }
}

fn milliwatts(statement: &Statement) -> f64 {
    statement.stated.power.milliwatts().0
}

fn agrees(statement: &Statement, held: ChannelTuneUp) -> bool {
    statement.stated.agrees_with(Power::Mw(held.max_power.0))
}
