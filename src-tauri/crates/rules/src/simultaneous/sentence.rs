//! The grounds of clause 6, as a reviewer reads them.

use std::fmt;

use sarledger_domain::{Name, Sar, SimultaneousMethod, list, trimmed};

use super::{Case, Cause, Lack, Origin, Pair, Simultaneous, Step, Term};
use crate::{Comparison, LowPowerInputs};

impl Simultaneous {
    pub(crate) fn sentence(&self, comparison: Option<Comparison>) -> String {
        let compared = comparison.map(|comparison| comparison.to_string()).unwrap_or_default();
        match self {
            Self::OtherRadio { inputs, entered } => other_radio(inputs, *entered),
            Self::Lacking { member, lack } => lacking(member, *lack),
            Self::SummedPower { chains_mw, inputs } => format!(
                "The chains' summed power, {}, is excluded at the smallest of their distances: {}.",
                added(chains_mw),
                inputs.arithmetic(&compared)
            ),
            Self::MeasuredTogether(term) => format!(
                "The chains are planned and measured together, under their own tune-up, so nothing is added up. In W/kg: {term}."
            ),
            Self::Average(terms) => format!(
                "Only one antenna transmits at a time, so their average counts: ({}) ÷ {} = {compared}.",
                added(terms),
                terms.len()
            ),
            Self::Case(case) => case.sentence(),
        }
    }
}

fn added(items: &[impl ToString]) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(" + ")
}

fn other_radio(inputs: &LowPowerInputs, entered: Option<Sar>) -> String {
    let assessed = inputs.assess();
    let arithmetic = inputs.arithmetic(&assessed.comparison.map(|it| it.to_string()).unwrap_or_default());
    let standing = match (assessed.excluded, assessed.estimated_sar) {
        (true, Some(estimate)) => {
            format!("Excluded by low power: {arithmetic}. Its estimated SAR is {estimate}.")
        }
        (true, None) => format!(
            "Exempt by the 1 mW rule alone: {arithmetic}. That gives no estimate, so a sum needs its SAR."
        ),
        (false, _) => {
            format!("Not excluded by low power: {arithmetic}. Its highest reported SAR here is needed.")
        }
    };
    entered.map_or(standing.clone(), |sar| format!("{standing} Entered: {sar}."))
}

fn lacking(member: &Name, lack: Lack) -> String {
    match lack {
        Lack::StandaloneTests => format!("Waits until the standalone tests of {member} are settled."),
        Lack::TuneUp => format!("Waits for a tune-up that declares {member}."),
        Lack::Entry => format!("Waits for the reported SAR of {member} at this position."),
        Lack::WaivedTest => {
            format!(
                "A test of {member} was waived, so no figure stands for it and nothing excludes this case. Record that test."
            )
        }
        Lack::Estimate => format!(
            "{member} is exempt by the 1 mW rule alone, which gives no estimate to add. \
             Record a standalone result of its initial configuration here."
        ),
        Lack::Extremity => format!(
            "{member} needs no extremity test of its own, so there is no figure to average. \
             Record a standalone result of its initial configuration here."
        ),
    }
}

impl Case {
    fn sentence(&self) -> String {
        let sum = format!("{} = {}", added(&self.terms), Comparison::of_sar(self.sum(), self.limit));
        let step = match &self.step {
            Step::Sum => return format!("{sum}, so no simultaneous measurement is needed."),
            Step::Separated { points, highest_sum } => format!(
                "All {points} points of the summed area scans meet the conditions of 6.1 (the highest sum is {highest_sum}), \
                 so each antenna stands alone."
            ),
            Step::Splsr => format!("{} So no simultaneous measurement is needed.", self.ratios()),
            Step::PeaksMissing(members) => format!(
                "SPLSR needs the peak of {} at this position: enter it, or attach a scan.",
                list(members, "and")
            ),
            Step::Measure { cause, using } if using.is_empty() => {
                format!("{} A simultaneous measurement is required.", self.cause(cause))
            }
            Step::Measure { cause, using } => {
                format!(
                    "{} A simultaneous measurement is required, using {}.",
                    self.cause(cause),
                    using.join(" with ")
                )
            }
            Step::Measured { cause, sar, method } => {
                let how = match method {
                    Some(SimultaneousMethod::VolumeScans) => "Measured by summed volume scans",
                    Some(SimultaneousMethod::AllOn) => "Measured with all antennas on",
                    None => {
                        "The attached volume scans, scaled, added and averaged, with any estimates on top"
                    }
                };
                let cause =
                    cause.as_ref().map_or("No measurement was needed.".to_owned(), |cause| self.cause(cause));
                format!("{cause} {how}: {}.", Comparison::of_sar(*sar, self.limit))
            }
        };
        let hint = match &self.may_settle[..] {
            [] => String::new(),
            [one] => format!(
                " The sum fails only on a value taken from another position, so one standalone test here may settle it (6.4): {one}."
            ),
            several => format!(
                " The sum fails only on values taken from other positions, so standalone tests here may settle it (6.4): {}.",
                several.join("; ")
            ),
        };
        let also = match (&self.step, &self.also_open[..]) {
            (Step::Measure { .. } | Step::Measured { .. }, [_, ..]) => {
                format!(
                    " SPLSR does not clear {} either, so the highest of all these measurements is recorded.",
                    self.also_open.join("; ")
                )
            }
            _ => String::new(),
        };
        format!("{sum}. {step}{also}{hint}")
    }

    fn ratios(&self) -> String {
        match (self.worst_pair(), self.pairs.len()) {
            (None, _) => String::new(),
            (Some(pair), 1) => format!("SPLSR of {pair}."),
            (Some(pair), count) => format!("The highest SPLSR of the {count} pairs is that of {pair}."),
        }
    }

    fn cause(&self, cause: &Cause) -> String {
        match cause {
            Cause::Splsr => self.ratios(),
            Cause::PeaksMissing => "SPLSR was not applied, for want of a peak.".to_owned(),
            Cause::Coherent { signals, worst_case } => format!(
                "Neither the sum nor SPLSR applies to coherent signals, whose worst case is {signals}² × the highest = {worst_case}."
            ),
            Cause::PowerRaised(member) => {
                format!(
                    "{member} has more power while simultaneous than alone, so neither the sum nor SPLSR applies."
                )
            }
        }
    }
}

impl Term {
    /// Where the value comes from, if it is anything but a result at this position.
    pub fn stand_in(&self) -> Option<String> {
        let origin = match &self.origin {
            Origin::Measured | Origin::Entered => None,
            Origin::WithHeadset => Some("with a headset".to_owned()),
            Origin::Borrowed(position) => Some(format!("from {position}")),
            Origin::Adjusted(group) => Some(format!("adjusted from {group}")),
            Origin::Estimated => Some("estimated".to_owned()),
            Origin::BandHighest => Some("the band's highest, in place of an estimate".to_owned()),
            Origin::NotRequired => Some("left out, as its extremity needs no test".to_owned()),
        };
        let reduced = self.reduced_by.map(|factor| format!("× {} for reduced power", trimmed(factor, 3)));
        [origin, reduced].into_iter().flatten().reduce(|origin, reduced| format!("{origin}, {reduced}"))
    }
}

impl fmt::Display for Term {
    /// "0.85 (Main/5 GHz, from Back)"
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let origin = self.stand_in().map(|origin| format!(", {origin}")).unwrap_or_default();
        write!(f, "{} ({}{origin})", trimmed(self.sar.0, 3), self.member)
    }
}

impl fmt::Display for Pair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([first, second], [a, b]) = (&self.members, self.sar.map(|sar| trimmed(sar.0, 3)));
        let Some(ratio) = self.splsr() else {
            return write!(f, "{first} and {second}, which peak in the same place and so cannot pass");
        };
        let relation = if self.passes() { "at most" } else { "above" };
        let distance = trimmed(self.distance_mm.0, 1);
        write!(
            f,
            "{first} and {second}: ({a} + {b})^1.5 ÷ {distance} mm rounds to {ratio:.2}, {relation} {:.2}",
            self.threshold
        )
    }
}
