//! What a lab worked out or wrote beside its results, against our own figures.

use sarledger_domain::{
    AreaScan, Channel, Decibels, Megahertz, Power, PowerReading, Printed, RecordType, SarResult, Seq, State,
};

use crate::{Finding, Plan, Rule, ScaledResult, Scaling};

/// A power in dBm has three decimals at best, so a lab that worked in mW can come out this much apart.
const DBM_ROUNDING: Decibels = Decibels(0.0005);

pub(super) fn check(state: &State, plan: &Plan, findings: &mut Vec<Finding>) {
    for result in plan.sar_results() {
        let held = state.entry(result.seq).and_then(|entry| entry.held::<SarResult>());
        let (Some(record), Some(scaling)) = (held, result.scaling) else { continue };
        let reading = result.power_seq.and_then(|seq| state.entry(seq)?.held::<PowerReading>());
        let slack = if reading.is_some_and(|reading| matches!(reading.power, Power::Dbm(_))) {
            DBM_ROUNDING.ratio()
        } else {
            1.0
        };
        findings.extend(
            record.lab_reported_sar.and_then(|printed| reported_sar(result, &scaling, printed, slack)),
        );
        findings.extend(
            record.lab_scaling_factor.and_then(|printed| scaling_factor(result, &scaling, printed, slack)),
        );
    }
    findings.extend(
        state
            .all::<PowerReading>()
            .filter_map(|r| frequency(r.record, r.seq, r.channel, r.lab_frequency_mhz?)),
    );
    findings.extend(
        state
            .all::<AreaScan>()
            .filter_map(|r| frequency(r.record, r.seq, r.setup.channel, r.lab_frequency_mhz?)),
    );
    findings.extend(
        state
            .all::<SarResult>()
            .filter_map(|r| frequency(r.record, r.seq, r.setup.channel, r.lab_frequency_mhz?)),
    );
}

/// Whether some value within a factor `slack` of ours would be printed so.
fn agrees(printed: Printed, own: f64, slack: f64) -> bool {
    printed.agrees_with(printed.value.max(own / slack).min(own * slack))
}

/// Ours, with one more digit than the lab printed.
fn ours(value: f64, printed: Printed) -> Printed {
    Printed { value, decimals: (printed.decimals + 1).clamp(3, 15) }
}

fn reported_sar(result: &ScaledResult, scaling: &Scaling, printed: Printed, slack: f64) -> Option<Finding> {
    if agrees(printed, scaling.reported.0, slack) {
        return None;
    }
    let own = ours(scaling.reported.0, printed);
    let cause = if printed.agrees_with(scaling.measured.0) {
        ". The lab's figure is the measured value, unscaled"
    } else if printed.agrees_with(scaling.measured.0 * scaling.power_factor()) {
        ". The lab's figure leaves out the duty factor"
    } else if printed.agrees_with(scaling.measured.0 * scaling.duty_factor()) {
        ". The lab's figure leaves out the tune-up"
    } else {
        ""
    };
    let problem = format!("the lab reports {printed} W/kg, but it is {own} W/kg ({scaling}){cause}");
    let finding = Finding::error("reported-sar-differs", Rule::LabScaling, result.test.subject(), &problem);
    let mend = "Correct the lab's figure, or the power, tune-up or duty that it was worked out from.";
    Some(finding.at_value(format!("{printed} for {own}")).mend(mend).citing(result.evidence()))
}

/// Labs print the factor for tune-up alone, or for tune-up and duty together.
fn scaling_factor(result: &ScaledResult, scaling: &Scaling, printed: Printed, slack: f64) -> Option<Finding> {
    let (power, duty) = (scaling.power_factor(), scaling.duty_factor());
    if [power, power * duty, power * duty * scaling.drift_factor()]
        .into_iter()
        .any(|own| agrees(printed, own, slack))
    {
        return None;
    }
    let own = ours(power, printed);
    let with_duty =
        if duty > 1.0 { format!(", or {} with duty", ours(power * duty, printed)) } else { String::new() };
    let (tune_up, measured) = (scaling.tune_up_mw, scaling.power_mw);
    let problem = format!(
        "the lab scales by {printed}, but a tune-up of {tune_up} and a power of {measured} give {own}{with_duty}"
    );
    let finding = Finding::error("scaling-factor-differs", Rule::LabScaling, result.test.subject(), &problem);
    let mend = "Correct the lab's factor, or the power or tune-up that it was worked out from.";
    Some(finding.at_value(format!("{printed} for {own}")).mend(mend).citing(result.evidence()))
}

fn frequency(record: &impl RecordType, seq: Seq, channel: Channel, written: Megahertz) -> Option<Finding> {
    if written.same_as(channel.centre()) {
        return None;
    }
    let problem = format!(
        "the table gives {written}, but channel {} is centred on {}",
        channel.number,
        channel.centre()
    );
    let finding =
        Finding::error("channel-frequency-differ", Rule::ChannelFrequency, record.subject(), &problem);
    let mend = "Find out which was tested, then correct the record's channel, or clear its lab_frequency.";
    Some(finding.at_value(written).mend(mend).citing([seq]))
}
