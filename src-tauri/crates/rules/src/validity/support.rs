//! What each result rests on: a probe's calibration point, a system check and a liquid measurement.

use chrono::NaiveDate;
use sarledger_domain::{
    CalibrationPoint, ExposureKind, Held, Megahertz, Mode, Name, Probe, Record, Seq, Tissue,
};

use super::age::{probe_valid_until, recent};
use super::calibration_points::{Span, usual_point};
use super::faults::{Fault, Lack};
use super::tissue::TOLERANCE;
use super::{Equipment, JudgedCheck, JudgedLiquid};
use crate::ScaledResult;

/// The records that one result rests on.
#[derive(Debug, Clone, Default)]
pub struct Support<'e> {
    pub measured_on: Option<NaiveDate>,
    pub probe: Option<(Held<'e, Probe>, CalibrationPoint)>,
    /// Those of the last day on which that probe's point was checked in that liquid.
    pub checks: Vec<&'e JudgedCheck<'e>>,
    /// Of the liquid's last day, the one at the channel's frequency, or else the nearest on each side.
    pub liquids: Vec<&'e JudgedLiquid<'e>>,
    /// Whether 2.3's rule for the band-edge channels of U-NII-2C applies.
    pub band_edge: bool,
    pub(super) faults: Vec<Fault<'e>>,
}

impl Support<'_> {
    /// The events of the probe, the checks, their dipoles and the liquid measurements.
    pub fn evidence(&self) -> impl Iterator<Item = Seq> {
        let checks = self.checks.iter().flat_map(|c| [Some(c.check.seq), c.dipole.map(|dipole| dipole.seq)]);
        let liquids = self.liquids.iter().map(|judged| judged.liquid.seq);
        self.probe.map(|(probe, _)| probe.seq).into_iter().chain(checks.flatten()).chain(liquids)
    }

    /// Whether every record is there and none is at fault.
    pub fn is_valid(&self) -> bool {
        self.faults.is_empty()
    }

    /// Whether a record that it rests on is at fault, as against missing.
    pub fn has_bad_record(&self) -> bool {
        self.faults.iter().any(|fault| !matches!(fault, Fault::Lacks(_)))
    }
}

/// One result on the day of its measurement, with the checks and liquids that still held then.
struct Bench<'e> {
    equipment: &'e Equipment<'e>,
    date: NaiveDate,
    span: Span,
    usual_point: CalibrationPoint,
    is_ofdm: bool,
    is_head: bool,
    named_probe: Option<&'e Name>,
    named_liquid: Option<&'e Name>,
    checks: &'e [JudgedCheck<'e>],
    liquids: &'e [JudgedLiquid<'e>],
}

impl Equipment<'_> {
    pub fn support(&self, result: &ScaledResult) -> Support<'_> {
        let record = self.state.entry(result.seq).map(|entry| &entry.current().record);
        let (setup, date, probe, liquid) = match record {
            Some(Record::Sar(sar)) => (&sar.setup, sar.measured_on, &sar.probe, &sar.liquid),
            Some(Record::AreaScan(scan)) => (&scan.setup, scan.measured_on, &scan.probe, &scan.liquid),
            _ => return Support { faults: vec![Fault::Lacks(Lack::Date)], ..Support::default() },
        };
        let Some(date) = date else {
            let lack = if matches!(record, Some(Record::Sar(_))) { Lack::Date } else { Lack::AreaScanDate };
            return Support { faults: vec![Fault::Lacks(lack)], ..Support::default() };
        };
        let span = Span::of(setup.channel, setup.configuration.bandwidth);
        let exposure = self.state.require_device().and_then(|device| device.exposure(&setup.exposure));
        let bench = Bench {
            equipment: self,
            date,
            span,
            usual_point: usual_point(setup.channel, span, self.gap),
            is_ofdm: setup.configuration.mode != Mode::B,
            is_head: exposure.is_ok_and(|exposure| exposure.kind == ExposureKind::Head),
            named_probe: probe.as_ref(),
            named_liquid: liquid.as_ref(),
            checks: recent(&self.checks, date, |judged| judged.check.measured_on),
            liquids: recent(&self.liquids, date, |judged| judged.liquid.measured_on),
        };
        let mut support = Support { measured_on: Some(date), ..Support::default() };
        if let Err(unclear) = bench.tie(&mut support) {
            support.faults.push(unclear);
        }
        support
    }
}

fn distance(a: Megahertz, b: Megahertz) -> f64 {
    (a.0 - b.0).abs()
}

/// 2.3: a check counts for the nearest of the probe's points whose range holds the dipole.
fn is_check_of(judged: &JudgedCheck<'_>, probe: &Probe, point: CalibrationPoint) -> bool {
    let (check, frequency) = (judged.check, judged.check.frequency);
    let is_nearer = |other: &CalibrationPoint| {
        other.contains(frequency)
            && distance(other.frequency, frequency) < distance(point.frequency, frequency)
    };
    point.contains(frequency)
        && check.probe == probe.name
        && check.measured_on >= probe.calibrated_on
        && !probe.points.iter().any(is_nearer)
}

impl<'e> Bench<'e> {
    /// Fails where the records allow two answers: a guess could hide the bad one.
    fn tie(&self, support: &mut Support<'e>) -> Result<(), Fault<'e>> {
        support.probe = self.probe(&mut support.faults)?;
        let point = support.probe.map_or(self.usual_point, |(_, point)| point);
        let probe_name = support.probe.map(|(probe, _)| &probe.record.name).or(self.named_probe);
        support.band_edge = self.span.is_band_edge_on(point);
        if let Some((probe, _)) = support.probe {
            if self.date > probe_valid_until(&probe) {
                support.faults.push(Fault::ProbeLapsed(probe.seq));
            }
            if self.is_ofdm && probe.ofdm_validated_on.is_none_or(|validated| validated > self.date) {
                support.faults.push(Fault::Lacks(Lack::OfdmValidation(probe.seq)));
            }
        }

        let mut checks: Vec<&JudgedCheck<'e>> = self
            .checks
            .iter()
            .filter(|judged| match support.probe {
                Some((probe, point)) => is_check_of(judged, &probe, point),
                None => {
                    point.contains(judged.check.frequency)
                        && probe_name.is_none_or(|name| *name == judged.check.probe)
                }
            })
            .collect();
        let liquid = self.liquid(&checks, point)?;
        checks.retain(|judged| Some(&judged.check.liquid) == liquid);
        let last_day = checks.last().map(|judged| judged.check.measured_on);
        checks.retain(|judged| Some(judged.check.measured_on) == last_day);
        support.checks = checks;
        support.liquids = liquid.map(|name| self.measurements(name, point)).unwrap_or_default();

        let range = Span { low: point.low().0.round() as u32, high: point.high().0.round() as u32 };
        if support.checks.is_empty() {
            support.faults.push(Fault::Lacks(Lack::SystemCheck {
                probe: probe_name,
                range,
                date: self.date,
            }));
        }
        if support.liquids.is_empty() {
            support.faults.push(Fault::Lacks(Lack::Liquid { liquid, range, date: self.date }));
        }
        judge_checks(support);
        self.judge_liquids(support);
        Ok(())
    }

    fn is_checked(&self, probe: &Probe, point: CalibrationPoint) -> bool {
        self.checks.iter().any(|judged| is_check_of(judged, probe, point))
    }

    /// Of a probe's points that cover the channel: one that was checked, then one that covers it with no
    /// margin to spare, then Table 1's, then the nearest.
    fn point(&self, probe: &Probe) -> Option<CalibrationPoint> {
        let rank = |point: CalibrationPoint| {
            let is_usual = point.frequency == self.usual_point.frequency;
            let off_centre = distance(point.frequency, self.span.centre()).to_bits();
            (!self.is_checked(probe, point), !self.span.lies_in(point), !is_usual, off_centre)
        };
        let covering = probe.points.iter().copied().filter(|point| self.span.is_covered_by(*point));
        covering.reduce(|best, point| if rank(point) < rank(best) { point } else { best })
    }

    /// The probe that the result names, or else the only one that can have been used.
    fn probe(
        &self,
        faults: &mut Vec<Fault<'e>>,
    ) -> Result<Option<(Held<'e, Probe>, CalibrationPoint)>, Fault<'e>> {
        let by_name = self.equipment.probes.chunk_by(|a, b| a.name == b.name);
        let in_force = by_name
            .filter(|calibrations| self.named_probe.is_none_or(|name| *name == calibrations[0].name))
            .filter_map(|calibrations| calibrations.iter().rfind(|probe| probe.calibrated_on <= self.date));
        let mut covering: Vec<_> =
            in_force.clone().filter_map(|probe| Some((*probe, self.point(probe)?))).collect();
        if covering.is_empty() {
            let mut in_force = in_force;
            faults.push(match (self.named_probe, in_force.next()) {
                (Some(_), Some(probe)) => Fault::OutOfRange(probe.seq, self.span),
                (None, Some(_)) => Fault::Lacks(Lack::Point(self.span)),
                (probe, None) => Fault::Lacks(Lack::Calibration { probe }),
            });
        }
        if covering.len() > 1 {
            if covering.iter().any(|(probe, point)| self.is_checked(probe, *point)) {
                covering.retain(|(probe, point)| self.is_checked(probe, *point));
                if covering.len() > 1 {
                    return Err(Fault::ProbeUnclear(self.date));
                }
            } else if covering.iter().any(|(probe, _)| self.date <= probe_valid_until(probe)) {
                // None was checked, which is a fault of its own whichever was used.
                return Ok(None);
            }
        }
        Ok(covering.into_iter().max_by_key(|(probe, _)| probe.calibrated_on))
    }

    /// The liquid that the result names; or else the one last checked, or with no check last measured,
    /// in the tissue that suits the exposure.
    fn liquid(
        &self,
        checks: &[&'e JudgedCheck<'e>],
        point: CalibrationPoint,
    ) -> Result<Option<&'e Name>, Fault<'e>> {
        if self.named_liquid.is_some() {
            return Ok(self.named_liquid);
        }
        // Head tissue serves every exposure, but body tissue is the likelier one where both are in use.
        let suiting = if self.is_head { Tissue::Head } else { Tissue::Body };
        let checked = checks.iter().map(|judged| {
            let check = judged.check.record;
            ((judged.tissue == Some(suiting), check.measured_on), &check.liquid)
        });
        let unchecked = if checks.is_empty() { self.liquids } else { &[] };
        let measured = unchecked
            .iter()
            .map(|judged| judged.liquid.record)
            .filter(|liquid| point.contains(liquid.frequency))
            .map(|liquid| ((liquid.tissue == suiting, liquid.measured_on), &liquid.name));
        let mut candidates = checked.chain(measured);
        let Some((best, name)) = candidates.clone().max() else { return Ok(None) };
        if candidates.any(|(rank, other)| rank == best && other != name) {
            return Err(Fault::LiquidUnclear(self.date));
        }
        Ok(Some(name))
    }

    fn measurements(&self, name: &Name, point: CalibrationPoint) -> Vec<&'e JudgedLiquid<'e>> {
        let is_own = |judged: &&JudgedLiquid<'_>| {
            point.contains(judged.liquid.frequency) && judged.liquid.name == *name
        };
        let Some(last) = self.liquids.iter().rposition(|judged| is_own(&judged)) else { return Vec::new() };
        let last_day = self.liquids[last].liquid.measured_on;
        let first = self.liquids.partition_point(|judged| judged.liquid.measured_on < last_day);
        let mut of_day = self.liquids[first..=last].iter().filter(is_own);
        let centre = self.span.centre();
        let below = of_day.clone().rfind(|judged| judged.liquid.frequency.at_most(centre));
        let above = of_day.find(|judged| centre.at_most(judged.liquid.frequency));
        let mut nearest: Vec<_> = below.into_iter().chain(above).collect();
        nearest.dedup_by_key(|judged| judged.liquid.seq);
        nearest
    }

    fn judge_liquids(&self, support: &mut Support<'e>) {
        for judged in &support.liquids {
            let seq = judged.liquid.seq;
            if self.is_head && judged.liquid.tissue != Tissue::Head {
                support.faults.push(Fault::WrongTissue(seq));
            }
            if judged.target.is_none() {
                support.faults.push(Fault::NoTarget(seq));
            } else if !judged.is_within(judged.tolerance()) {
                support.faults.push(Fault::LiquidOutOfTolerance(seq));
            } else if support.band_edge && !judged.is_within(TOLERANCE) {
                support.faults.push(Fault::LiquidAtBandEdge(seq));
            }
        }
        // 2.3 asks for 5 % "at the test frequency", which a measurement on one side alone does not show.
        if let [only] = support.liquids[..]
            && support.band_edge
            && !only.liquid.frequency.same_as(self.span.centre())
        {
            support.faults.push(Fault::Lacks(Lack::LiquidAtBandEdge(only.liquid.seq, self.span)));
        }
    }
}

fn judge_checks(support: &mut Support<'_>) {
    for judged in &support.checks {
        match judged.dipole {
            None => support.faults.push(Fault::Lacks(Lack::Dipole(judged.check.seq))),
            Some(_) if judged.dipole_had_lapsed() => {
                support.faults.push(Fault::DipoleLapsed(judged.check.seq))
            }
            Some(_) => {}
        }
        if judged.has_failed() {
            support.faults.push(Fault::CheckFailed(judged.check.seq));
        }
    }
}
