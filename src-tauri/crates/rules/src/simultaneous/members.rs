//! 6.4 and 6.5: the SAR that stands for a member at a position, measured there or not.

use sarledger_domain::{Group, Held, Name, PowerReading, Sar, Seq, Transmitter, TransmitterSar};

use super::{Lack, Origin, Scene, Term, other_radios};
use crate::{LowPowerInputs, Outcome, ScaledResult, Standing};

/// A member of a case.
#[derive(Clone)]
pub(super) struct Radio<'a> {
    pub label: Name,
    pub source: Source<'a>,
}

#[derive(Clone)]
pub(super) enum Source<'a> {
    /// The groups that the member covers. One of them is on the air at a time.
    WiFi(Vec<OnAir<'a>>),
    Other(&'a Transmitter),
}

#[derive(Clone, Copy)]
pub(super) struct OnAir<'a> {
    pub outcome: &'a Outcome,
    /// The power while simultaneous, as a share of the standalone power, where results are scaled to it.
    pub reduced_by: Option<f64>,
}

/// The SAR of one group, or of another radio.
#[derive(Clone)]
pub(super) struct Value<'a> {
    /// At 100 % duty, as clause 6 has it.
    pub sar: Sar,
    /// At the hardware's highest duty.
    pub reported: Sar,
    pub origin: Origin,
    pub on_air: Option<OnAir<'a>>,
    pub result: Option<&'a ScaledResult>,
    pub entered: Option<Held<'a, TransmitterSar>>,
    /// An estimate that the band's results may yet undercut.
    pub provisional: bool,
}

/// A member's values at one position, highest first; never none.
pub(super) struct Share<'a> {
    pub radio: &'a Radio<'a>,
    pub values: Vec<Value<'a>>,
}

impl<'a> Radio<'a> {
    pub fn wifi(label: Name, outcomes: impl Iterator<Item = &'a Outcome>) -> Self {
        Self {
            label,
            source: Source::WiFi(outcomes.map(|outcome| OnAir { outcome, reduced_by: None }).collect()),
        }
    }

    pub fn groups(&self) -> &[OnAir<'a>] {
        if let Source::WiFi(groups) = &self.source { groups } else { &[] }
    }

    /// A missing value is never read as zero: it is a lack, and the case stays open.
    pub fn share(&'a self, scene: &Scene<'a>, place: usize) -> Result<Share<'a>, Lack> {
        let mut values = match &self.source {
            Source::Other(transmitter) => vec![other_radios::value(scene, transmitter, place)?],
            Source::WiFi(groups) if groups.is_empty() => return Err(Lack::TuneUp),
            Source::WiFi(groups) => {
                let mut values = Vec::with_capacity(groups.len());
                for &on_air in groups {
                    let (bare, headset) =
                        (value(scene, on_air.outcome, place)?, with_headset(scene, on_air.outcome, place)?);
                    // The lower of the two may peak nearer to another antenna.
                    let scaled = |value: Value<'a>| Value {
                        on_air: Some(on_air),
                        ..value.times(on_air.reduced_by.unwrap_or(1.0))
                    };
                    values.extend([bare].into_iter().chain(headset).map(scaled));
                }
                values
            }
        };
        // Of equal values, a measured one has the better claim.
        values.sort_by(|a, b| b.sar.0.total_cmp(&a.sar.0));
        let highest = values[0].sar;
        if let Some(measured) =
            values.iter().position(|it| it.origin == Origin::Measured && it.sar.same_as(highest))
        {
            values.swap(0, measured);
        }
        Ok(Share { radio: self, values })
    }
}

impl<'a> Share<'a> {
    pub fn highest(&self) -> &Value<'a> {
        &self.values[0]
    }

    pub fn term(&self) -> Term {
        let value = self.highest();
        Term {
            member: self.radio.label.clone(),
            sar: value.sar,
            origin: value.origin.clone(),
            group: value.group(),
            reduced_by: value.on_air.and_then(|on_air| on_air.reduced_by),
            peak_mm: None,
        }
    }
}

/// The sum of each member's highest value.
pub(super) fn sum_of(shares: &[Share<'_>]) -> Sar {
    shares.iter().fold(Sar(0.0), |sum, share| sum + share.highest().sar)
}

impl<'a> Value<'a> {
    pub fn new(sar: Sar, origin: Origin) -> Self {
        Self { sar, reported: sar, origin, on_air: None, result: None, entered: None, provisional: false }
    }

    fn of_result(result: &'a ScaledResult, origin: Origin) -> Result<Self, Lack> {
        let scaling = result.scaling.ok_or(Lack::StandaloneTests)?;
        Ok(Self {
            reported: scaling.reported,
            result: Some(result),
            ..Self::new(scaling.at_continuous_duty(), origin)
        })
    }

    fn times(self, factor: f64) -> Self {
        Self { sar: self.sar * factor, reported: self.reported * factor, ..self }
    }

    pub fn group(&self) -> Option<Group> {
        self.on_air.map(|on_air| on_air.outcome.group)
    }

    /// Whether it is a result at the position in question.
    pub fn is_measured_here(&self) -> bool {
        matches!(self.origin, Origin::Measured | Origin::WithHeadset | Origin::Entered)
    }

    /// Its result, if that is of its own band: here, or at the position that it is borrowed from.
    pub fn tested(&self) -> Option<&'a ScaledResult> {
        self.result.filter(|_| self.is_measured_here() || matches!(self.origin, Origin::Borrowed(_)))
    }

    /// Whether measuring `other` at this position covers it too: it is that value, or a band that it excused.
    pub fn is_covered_by(&self, other: &Self) -> bool {
        std::ptr::eq(self, other) || other.group().is_some_and(|group| self.origin == Origin::Adjusted(group))
    }

    /// Whether it stands in for a test that low power excluded.
    pub fn is_estimate(&self) -> bool {
        matches!(self.origin, Origin::Estimated | Origin::BandHighest)
    }

    pub fn record(&self) -> Option<Seq> {
        self.result.map(|result| result.seq).or(self.entered.map(|entered| entered.seq))
    }

    pub fn evidence(&self) -> impl Iterator<Item = Seq> {
        let tune_up =
            self.on_air.filter(|_| !self.is_measured_here()).map(|on_air| on_air.outcome.tune_up_seq);
        self.result
            .into_iter()
            .flat_map(ScaledResult::evidence)
            .chain(self.entered.map(|it| it.seq))
            .chain(tune_up)
    }
}

fn with_headset<'a>(scene: &Scene<'a>, outcome: &Outcome, place: usize) -> Result<Option<Value<'a>>, Lack> {
    let highest = scene.headsets.highest(scene, outcome, place)?;
    highest.map(|result| Value::of_result(result, Origin::WithHeadset)).transpose()
}

fn value<'a>(scene: &Scene<'a>, outcome: &'a Outcome, place: usize) -> Result<Value<'a>, Lack> {
    let results = &scene.plan.results;
    let at = &outcome.positions[place];
    let here = at.highest.map(|index| Value::of_result(&results[index], Origin::Measured)).transpose()?;
    let borrowed = |result: &'a ScaledResult| {
        Value::of_result(result, Origin::Borrowed(result.test.position.clone().unwrap_or_default()))
    };
    let stand_in = match at.standing {
        Standing::Pending => return Err(Lack::StandaloneTests),
        Standing::Waived(_) => return Err(Lack::WaivedTest),
        Standing::Measured(index) => Value::of_result(&results[index], Origin::Measured)?,
        Standing::Borrowed(index) => borrowed(&results[index])?,
        _ if let Some(here) = here.clone().filter(|_| is_measured_instead(scene, outcome, place)) => here,
        Standing::LowPower { inputs, .. } => estimate(scene, outcome, inputs)?,
        Standing::Excused { adjusted, result } => {
            let source = Value::of_result(&results[result], Origin::Adjusted(results[result].group))?;
            let factor = if source.reported.0 > 0.0 { adjusted / source.reported } else { 1.0 };
            source.times(factor)
        }
        Standing::NotRequired if outcome.positions.iter().any(|at| at.standing == Standing::Pending) => {
            return Err(Lack::StandaloneTests);
        }
        Standing::NotRequired => match highest_result(scene, [outcome].into_iter()) {
            Some(result) => borrowed(result)?,
            None => Value::new(Sar(0.0), Origin::NotRequired),
        },
    };
    // Any other result at this position cannot lower the value, but it can raise it.
    Ok(here.filter(|here| here.sar.above(stand_in.sar)).unwrap_or(stand_in))
}

/// 6.4, 6.5: a lab may measure what the procedures excuse, in the initial configuration on its strongest channel.
fn is_measured_instead(scene: &Scene<'_>, outcome: &Outcome, place: usize) -> bool {
    let (initial, gap) = (&outcome.initial, scene.device.band_gap);
    let stateless = initial.in_state(None);
    let own = || scene.state.of_configuration::<PowerReading>(initial);
    // A reading with no state serves a channel that has neither a tune-up nor a reading for the state.
    let serves = |power: &Held<'_, PowerReading>| {
        own().all(|own| own.channel != power.channel)
            && scene.state.tune_up(initial, power.channel).is_ok_and(|tune_up| !tune_up.for_state)
    };
    let powers = own().chain(scene.state.of_configuration::<PowerReading>(&stateless).filter(serves));
    let in_group =
        powers.filter(|power| power.channel.group(initial.mode, initial.bandwidth, gap) == outcome.group);
    let strongest = in_group.map(|power| power.power.milliwatts()).reduce(|a, b| a.max(b));
    scene.plan.sar_results().any(|result| {
        result.group == outcome.group
            && result.test.configuration.as_ref() == Some(initial)
            && result.test.exposure.as_ref() == Some(&scene.exposure.name)
            && result.test.position.as_ref() == Some(&scene.position(place).name)
            && result
                .scaling
                .is_some_and(|scaling| strongest.is_none_or(|power| power.at_most(scaling.power_mw)))
    })
}

/// 6.5: the smaller of the estimate and the band's highest reported SAR, on the same antenna, power state and mass.
fn estimate<'a>(scene: &Scene<'a>, outcome: &Outcome, inputs: LowPowerInputs) -> Result<Value<'a>, Lack> {
    let estimate = Value::new(inputs.assess().estimated_sar.ok_or(Lack::Estimate)?, Origin::Estimated);
    let band = || {
        scene.plan.outcomes.iter().filter(|other| {
            other.group.band() == outcome.group.band()
                && (&other.initial.antenna, &other.initial.state)
                    == (&outcome.initial.antenna, &outcome.initial.state)
                && scene.device.exposure(&other.exposure).is_ok_and(|exposure| exposure.mass() == inputs.mass)
        })
    };
    let standings = || band().flat_map(|other| &other.positions).map(|at| &at.standing);
    // Until the band is settled its highest can still rise, and after a waiver it is never known.
    if standings().any(|standing| matches!(standing, Standing::Pending | Standing::Waived(_))) {
        return Ok(Value {
            provisional: standings().any(|standing| *standing == Standing::Pending),
            ..estimate
        });
    }
    // An extra result alone says nothing of how high the band goes.
    if !standings().any(|standing| matches!(standing, Standing::Measured(_))) {
        return Ok(estimate);
    }
    let highest = highest_result(scene, band()).map(|result| Value::of_result(result, Origin::BandHighest));
    Ok(highest.and_then(Result::ok).filter(|highest| estimate.sar.above(highest.sar)).unwrap_or(estimate))
}

fn highest_result<'a>(
    scene: &Scene<'a>,
    outcomes: impl Iterator<Item = &'a Outcome>,
) -> Option<&'a ScaledResult> {
    let indices = outcomes.flat_map(|outcome| &outcome.positions).filter_map(|at| at.highest);
    indices.map(|index| &scene.plan.results[index]).max_by(|a, b| a.at_least.0.total_cmp(&b.at_least.0))
}
