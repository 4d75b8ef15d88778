//! Features that KDB 248227 does not cover, and settings that depart from its words.

use sarledger_domain::{
    AdjustedSarScope, BandGap, Device, EqualPowerModes, ExposureKind, Feature, Held, PositionOrder,
};

use crate::{Finding, Rule};

const INQUIRE: &str = "Make a KDB inquiry, and record its outcome as a justification.";
const EVALUATE: &str = "Evaluate it under its own procedure, and record where as a justification.";

pub(super) fn check(device: Held<'_, Device>, findings: &mut Vec<Finding>) {
    let features = device.features.iter().map(|&feature| of_feature(feature));
    findings.extend(features.chain(departures(device.record)).map(|finding| finding.citing([device.seq])));
}

fn of_feature(feature: Feature) -> Finding {
    let inquiry = |rule, subject| {
        Finding::error("inquiry-required", rule, subject, "a KDB inquiry must settle its tests").mend(INQUIRE)
    };
    let not_covered = |rule, subject| {
        Finding::error("not-covered", rule, subject, "this plan does not cover it").mend(EVALUATE)
    };
    match feature {
        Feature::Wide160AcrossGap => inquiry(Rule::BandGap, "160 MHz across the band gap"),
        Feature::Proprietary => inquiry(Rule::Proprietary, "A proprietary transmission scheme"),
        Feature::PublicSafety => not_covered(Rule::Scope, "The 4.9 GHz band"),
        Feature::Vehicle => not_covered(Rule::Scope, "The 5.9 GHz vehicle band"),
        Feature::FrequencyHopping => not_covered(Rule::OtherPhy, "Frequency hopping"),
        Feature::StrongerWhenClockedDown => {
            not_covered(Rule::OtherPhy, "Half- or quarter-clocked operation at a higher power")
        }
        Feature::EightyPlusEighty => Finding::error(
            "not-covered",
            Rule::NonContiguous,
            "80+80 MHz",
            "it is two 80 MHz channels sent together, and no 160 MHz test covers it",
        )
        .mend("Evaluate the two channels as simultaneous transmission, and record where as a justification."),
    }
}

fn departures(device: &Device) -> Vec<Finding> {
    let settings = [
        (
            device.band_gap == BandGap::Unii2C,
            Rule::BandGapInOneBand,
            "band_gap = \"u-nii-2c\"",
            "gap channels are not considered in U-NII-3",
        ),
        (
            device.equal_power_modes == EqualPowerModes::Represented,
            Rule::Represented,
            "equal_power_modes = \"represented\"",
            "modes of equal power are excluded whatever the SAR",
        ),
        (
            device.adjusted_sar_scope == AdjustedSarScope::Unit,
            Rule::BandsPerUnit,
            "adjusted_sar_scope = \"unit\"",
            "bands are compared position by position",
        ),
    ];
    let departure = |rule, subject: String, effect: &str| {
        Finding::warning(
            "departure",
            rule,
            subject,
            &format!("{effect}, which can test less than the KDB's words ask"),
        )
        .mend("Agree it with the TCB, or go back to the default.")
    };
    let chosen = settings
        .into_iter()
        .filter(|(chosen, ..)| *chosen)
        .map(|(_, rule, key, effect)| departure(rule, key.to_owned(), effect));
    let ordered = device
        .exposures
        .iter()
        .filter(|e| e.kind == ExposureKind::Extremity && e.position_order != PositionOrder::None);
    let ordered = ordered.map(|e| {
        departure(
            Rule::ExtremityOrder,
            e.name.to_string(),
            "an initial test position is used for an extremity",
        )
    });
    chosen.chain(ordered).collect()
}
