//! 3.1 to 3.3 and 4: what the tune-up table itself gives cause to ask.

use std::collections::BTreeMap;

use sarledger_domain::{
    Band, BandGap, Channel, ChannelTuneUp, Configuration, Device, Group, Held, Milliwatts, Name, RecordKind,
    RecordType, Seq, Spectrum, State, TestKind, TuneUp, list,
};

use crate::{Finding, Plan, Rule, Severity, Status};

const ONE_WATT: Milliwatts = Milliwatts(1000.0);
const QUARTER_WATT: Milliwatts = Milliwatts(250.0);

/// One finding for each antenna and band, rather than one for each mode.
#[derive(Default)]
struct Gathered<'a>(BTreeMap<(&'a Name, Group), ModesAndRows>);

type ModesAndRows = (Vec<String>, Vec<Seq>);

impl<'a> Gathered<'a> {
    fn add(
        &mut self,
        configuration: &'a Configuration,
        group: Group,
        evidence: impl IntoIterator<Item = Seq>,
    ) {
        let (modes, seqs) = self.0.entry((&configuration.antenna, group)).or_default();
        let label = configuration.label();
        if !modes.contains(&label) {
            modes.push(label);
        }
        seqs.extend(evidence);
    }

    /// `finding` is given the subject and the modes.
    fn report(self, findings: &mut Vec<Finding>, finding: impl Fn(String, &str) -> Finding) {
        for ((antenna, group), (modes, evidence)) in self.0 {
            findings.push(finding(format!("{antenna}, {group}"), &list(modes, "and")).citing(evidence));
        }
    }
}

pub(super) fn check(state: &State, device: &Device, plan: &Plan, findings: &mut Vec<Finding>) {
    for Held { seq, record: row, .. } in state.all::<TuneUp>() {
        findings.extend(above_cap(row, seq));
        findings.extend(disabled_but_listed(row, seq).filter(|_| device.band_gap == BandGap::Disabled));
    }
    let [mut uneven, mut without_tdwr, mut without_gap, mut strong_gap] =
        [(); 4].map(|()| Gathered::default());
    let mut specified = BTreeMap::new();
    for configuration in state.configurations(RecordKind::TuneUp) {
        let (mode, width) = (configuration.mode, configuration.bandwidth);
        let tune_ups = state.tune_ups(configuration);
        let group_of = |tune_up: &ChannelTuneUp| tune_up.channel.group(mode, width, device.band_gap);
        for channels in tune_ups.chunk_by(|a, b| group_of(a) == group_of(b)) {
            let group = group_of(&channels[0]);
            if channels.iter().any(|tune_up| !tune_up.max_power.same_as(channels[0].max_power)) {
                uneven.add(configuration, group, channels.iter().map(|tune_up| tune_up.seq));
                let highest =
                    channels.iter().fold(Milliwatts(0.0), |highest, tune_up| highest.max(tune_up.max_power));
                specified.insert((configuration, group), highest);
            }
        }
        let Some(in_2c) = tune_ups.iter().find(|tune_up| tune_up.band == Band::Unii2C) else { continue };
        // A row for one rate or resource unit need not repeat the channels of the row that stands for it.
        let lacks = |wanted: &dyn Fn(Channel) -> bool| {
            let mut channels = Channel::all(Spectrum::Ghz5, width).filter(|channel| wanted(*channel));
            channels.any(|channel| tune_ups.iter().all(|tune_up| tune_up.channel != channel))
                && configuration.with_stand_ins().skip(1).all(|other| state.tune_ups(&other).is_empty())
        };
        if lacks(&|channel| channel.is_tdwr(width)) {
            without_tdwr.add(configuration, Group::Unii2C, [in_2c.seq]);
        }
        let in_band =
            |band| tune_ups.iter().filter(move |t| t.channel.band(width) == band && !t.channel.is_band_gap());
        let highest = |band| in_band(band).map(|tune_up| tune_up.max_power).reduce(Milliwatts::max);
        let Some(upper) = highest(Band::Unii3) else { continue };
        if device.band_gap != BandGap::Disabled && lacks(&Channel::is_band_gap) {
            without_gap.add(configuration, Group::Unii2C, [in_2c.seq]);
        }
        let lower = highest(Band::Unii2C).map_or(upper, |other| other.min(upper));
        if let Some(gap) = tune_ups.iter().find(|t| t.channel.is_band_gap() && t.max_power.above(lower)) {
            strong_gap.add(configuration, Group::Unii2C, [gap.seq]);
        }
    }
    uneven.report(findings, |subject, modes| {
        Finding::warning(
            "tune-up-differs-by-channel",
            Rule::UnevenTuneUp,
            subject,
            &format!("tune-up differs across the channels of {modes}"),
        )
        .mend("Consider a KDB inquiry to confirm the test channels.")
    });
    without_tdwr.report(findings, |subject, modes| {
        Finding::error(
            "tdwr-channels-left-out",
            Rule::Tdwr,
            subject,
            &format!("channels at 5600–5650 MHz are not declared for {modes}"),
        )
        .mend("Declare them, or record as a justification how they are disabled.")
    });
    without_gap.report(findings, |subject, modes| {
        Finding::warning(
            "gap-channels-left-out",
            Rule::BandGap,
            subject,
            &format!("the gap channel is not declared for {modes}"),
        )
        .mend("Declare it, or set band_gap to \"disabled\" if the device can never use it.")
    });
    strong_gap.report(findings, |subject, modes| {
        let problem =
            format!("the gap channel of {modes} is specified above the lower of the two bands' powers");
        Finding::warning("gap-channel-above-band", Rule::CapUpper5, subject, &problem)
            .mend("Check the gap channel's tune-up against both grants.")
    });
    if !specified.is_empty() {
        tested_below_specified(state, plan, &specified, findings);
    }
}

fn disabled_but_listed(row: &TuneUp, seq: Seq) -> Option<Finding> {
    let channel = row.declared_channels().take(row.channels.len()).find(|channel| channel.is_band_gap())?;
    let problem = format!(
        "channel {channel} is listed, but is not planned because the device's gap channels are disabled"
    );
    let finding = Finding::error("gap-channel-disabled", Rule::BandGap, row.subject(), &problem);
    Some(finding.mend("Take the channel out of the row, or change band_gap.").citing([seq]))
}

fn above_cap(row: &TuneUp, seq: Seq) -> Option<Finding> {
    let power = row.max_power.milliwatts();
    if power.at_most(QUARTER_WATT) {
        return None;
    }
    // By its channels, since a U-NII-3 row may list some of U-NII-2C.
    let has = |bands: &[Band]| {
        row.declared_channels().any(|channel| bands.contains(&channel.band(row.configuration.bandwidth)))
    };
    let (cap, rule, severity) = match row.band {
        Band::Ghz2_4 => (ONE_WATT, Rule::Cap2_4, Severity::Error),
        _ if has(&[Band::Unii2A, Band::Unii1And2A]) => (QUARTER_WATT, Rule::CapLower5, Severity::Error),
        _ if has(&[Band::Unii2C]) => (QUARTER_WATT, Rule::CapUpper5, Severity::Error),
        Band::Unii1 if power.above(ONE_WATT) => (ONE_WATT, Rule::CapLower5, Severity::Error),
        // Only some kinds of U-NII-1 device may go above 250 mW.
        Band::Unii1 => (QUARTER_WATT, Rule::CapLower5, Severity::Warning),
        Band::Unii3 | Band::Ghz5_8 => (ONE_WATT, Rule::CapUpper5, Severity::Error),
        _ => return None,
    };
    power.above(cap).then(|| {
        let problem =
            format!("the tune-up maximum is {}, above the rule part's conducted {cap}", power.beside(cap));
        Finding::new(severity, "power-above-rule-part", rule, row.subject(), &problem)
            .at_value(power)
            .mend("Check the tune-up table against the grant.")
            .citing([seq])
    })
}

/// The measured order can start on a channel whose tune-up is lower than its configuration's.
fn tested_below_specified(
    state: &State,
    plan: &Plan,
    specified: &BTreeMap<(&Configuration, Group), Milliwatts>,
    findings: &mut Vec<Finding>,
) {
    for decision in
        plan.decisions.iter().filter(|d| d.status == Status::Done && d.tests.kind == TestKind::Sar)
    {
        let (Some(configuration), Some(group)) = (&decision.tests.configuration, decision.tests.group) else {
            continue;
        };
        let (Some(crate::Measured::Sar(scaling)), crate::Ground::FirstTest { .. }) =
            (&decision.measured, &decision.ground)
        else {
            continue;
        };
        let has_rows = state.of_configuration::<TuneUp>(configuration).next().is_some();
        let declared_as = configuration.in_state(configuration.state.as_ref().filter(|_| has_rows));
        let highest = specified.get(&(&declared_as, group)).copied();
        if let Some(highest) = highest.filter(|highest| highest.above(scaling.tune_up_mw)) {
            let problem = format!(
                "this channel's tune-up, {}, is below the configuration's {highest}",
                scaling.tune_up_mw.beside(highest)
            );
            let finding = Finding::warning(
                "tested-below-specified-power",
                Rule::UnevenTuneUp,
                decision.tests.key(0).subject(),
                &problem,
            );
            let mend = "Consider a KDB inquiry, or add a test on a channel that has the specified power.";
            findings.push(finding.mend(mend).citing(decision.evidence.iter().copied().take(3)));
        }
    }
}
