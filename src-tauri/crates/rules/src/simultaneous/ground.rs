//! The grounds of clause 6's decisions, as data. They are stored in projects, like every [`Ground`].

use sarledger_domain::{Group, Millimetres, Milliwatts, Name, Point, Sar, SimultaneousMethod};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::low_power::round_half_up;
use crate::{Decision, Ground, LowPowerInputs};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "SimultaneousGround")]
pub enum Simultaneous {
    /// A radio other than Wi-Fi at one position, and the reported SAR that was entered for it.
    OtherRadio {
        inputs: LowPowerInputs,
        entered: Option<Sar>,
    },
    /// A member has no SAR yet.
    Lacking {
        member: Name,
        lack: Lack,
    },
    /// The low-power exclusion, on the sum of the chains' powers.
    SummedPower {
        chains_mw: Vec<Milliwatts>,
        inputs: LowPowerInputs,
    },
    /// The chains have a tune-up and results of their own.
    MeasuredTogether(Term),
    /// Switched diversity.
    Average(Vec<Term>),
    Case(Case),
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Lack {
    StandaloneTests,
    WaivedTest,
    TuneUp,
    /// Another radio's SAR is not entered.
    Entry,
    /// Exempt only by the 1 mW rule, for which there is no estimate.
    Estimate,
    /// A phablet's extremity needs no test of it, but an average needs its figure.
    Extremity,
}

/// One combination at one position, once every member has its SAR.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "SimultaneousCase")]
pub struct Case {
    pub terms: Vec<Term>,
    pub limit: Sar,
    /// For each two members whose peaks are known, their worst ratio.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub pairs: Vec<Pair>,
    pub step: Step,
    /// The standalone tests at this position that could bring the sum within the limit (6.4).
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub may_settle: Vec<Name>,
    /// Further configurations of a member that SPLSR does not clear, each of which needs the measurement too.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub also_open: Vec<Name>,
}

/// One member's SAR in a sum.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "SumTerm")]
pub struct Term {
    pub member: Name,
    pub sar: Sar,
    pub origin: Origin,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<Group>,
    /// The factor, included in `sar`, to the reduced power while simultaneous.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reduced_by: Option<f64>,
    /// Looked up only for SPLSR.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub peak_mm: Option<Point>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "TermOrigin")]
pub enum Origin {
    Measured,
    /// Measured here with a headset.
    WithHeadset,
    /// Another radio's reported SAR.
    Entered,
    /// The highest result of the unit, at this other position.
    Borrowed(Name),
    /// The result of this other group that excused the band, adjusted to its power.
    Adjusted(Group),
    Estimated,
    /// The band's highest result, which is below the estimate.
    BandHighest,
    /// A phablet's extremity needs no test of this member, and there is no figure for it.
    NotRequired,
}

/// The SAR to peak location separation ratio of two members.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "SplsrPair")]
pub struct Pair {
    pub members: [Name; 2],
    pub sar: [Sar; 2],
    pub distance_mm: Millimetres,
    pub threshold: f64,
}

/// How far a case had to go.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "CaseStep")]
pub enum Step {
    Sum,
    Separated {
        points: u32,
        highest_sum: Sar,
    },
    Splsr,
    PeaksMissing(Vec<Name>),
    /// `using` names the configurations that gave the failing values.
    Measure {
        cause: Cause,
        using: Vec<Name>,
    },
    /// `cause` is none for a measurement that was not needed, and `method` for a sum of attached scans.
    Measured {
        cause: Option<Cause>,
        sar: Sar,
        method: Option<SimultaneousMethod>,
    },
}

/// Why neither the sum nor SPLSR excludes a case.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[schemars(rename = "MeasurementCause")]
pub enum Cause {
    Splsr,
    PeaksMissing,
    Coherent { signals: u8, worst_case: Sar },
    PowerRaised(Name),
}

impl Case {
    pub fn sum(&self) -> Sar {
        sum(&self.terms)
    }

    pub fn worst_pair(&self) -> Option<&Pair> {
        self.pairs.iter().max_by(|a, b| a.unrounded().total_cmp(&b.unrounded()))
    }
}

pub(super) fn sum(terms: &[Term]) -> Sar {
    terms.iter().fold(Sar(0.0), |sum, term| sum + term.sar)
}

impl Pair {
    pub fn sum(&self) -> Sar {
        self.sar[0] + self.sar[1]
    }

    /// (SAR1 + SAR2)^1.5 ÷ mm. Infinite for peaks in one place.
    pub(super) fn unrounded(&self) -> f64 {
        let sum = self.sum().0;
        if self.distance_mm.0 > 0.0 { sum * libm::sqrt(sum) / self.distance_mm.0 } else { f64::INFINITY }
    }

    /// The ratio as it is compared, to two decimals; none for peaks in one place.
    pub fn splsr(&self) -> Option<f64> {
        Some(round_half_up(self.unrounded(), 2)).filter(|ratio| ratio.is_finite())
    }

    pub fn passes(&self) -> bool {
        self.splsr().is_some_and(|ratio| sarledger_domain::compare(ratio, self.threshold).is_le())
    }
}

impl Decision {
    pub fn simultaneous(&self) -> Option<&Simultaneous> {
        if let Ground::Simultaneous(ground) = &self.ground { Some(ground) } else { None }
    }

    pub fn case(&self) -> Option<&Case> {
        if let Some(Simultaneous::Case(case)) = self.simultaneous() { Some(case) } else { None }
    }

    pub fn sum_sar(&self) -> Option<Sar> {
        self.case().map(Case::sum)
    }

    /// The highest of the pairs, once all of them are known or one has failed.
    pub fn splsr(&self) -> Option<f64> {
        self.case().filter(|case| !matches!(case.step, Step::PeaksMissing(_)))?.worst_pair()?.splsr()
    }

    /// The reported SAR of another radio, or of a simultaneous measurement.
    pub(crate) fn entered_sar(&self) -> Option<Sar> {
        match self.simultaneous()? {
            Simultaneous::OtherRadio { entered, .. } => *entered,
            Simultaneous::Case(Case { step: Step::Measured { sar, .. }, .. }) => Some(*sar),
            _ => None,
        }
    }
}
