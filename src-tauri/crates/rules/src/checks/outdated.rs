//! Results that a later change has left behind: taken at another distance or power, or repeats of another original.

use std::collections::BTreeMap;

use sarledger_domain::{
    Device, Held, PowerReading, Record, SarResult, Seq, State, TestKey, TransmitterSar, TuneUp, Version,
    WithdrawnRecords,
};

use crate::{Finding, Plan, Rule, Severity, history};

const MEASURE_AGAIN: &str = "Measure again: withdraw the result, and record the new one with its date. If it already \
                             is for the device as now declared, say so in a justification.";

struct Past<'a> {
    state: &'a State,
    device: Held<'a, Device>,
    withdrawn: WithdrawnRecords<'a>,
}

/// A Wi-Fi result of any kind, with the records that scale it.
struct Scaled<'a> {
    seq: Seq,
    test: &'a TestKey,
    power: Option<Seq>,
    tune_up: Seq,
}

pub(super) fn check(state: &State, device: Held<'_, Device>, plan: &Plan, findings: &mut Vec<Finding>) {
    let past = Past { state, device, withdrawn: WithdrawnRecords::of(state) };
    let scans = plan.results.iter().map(|it| (it.seq, &it.test, it.power_seq, it.tune_up_seq));
    let densities =
        plan.validity.power_densities.iter().map(|it| (it.seq, &it.test, it.power_seq, it.tune_up_seq));
    let wifi = scans.chain(densities).map(|(seq, test, power, tune_up)| Scaled { seq, test, power, tune_up });
    if device.seq != device.origin {
        let radios: Vec<(Seq, TestKey)> =
            state.all::<TransmitterSar>().map(|it| (it.seq, it.test())).collect();
        let results =
            wifi.clone().map(|it| (it.seq, it.test)).chain(radios.iter().map(|(seq, test)| (*seq, test)));
        past.moved(results, findings);
        findings.extend(state.all().filter_map(|result| past.radio_at_other_power(result)));
    }
    findings.extend(wifi.filter_map(|result| past.wifi_at_other_power(&result)));
    let repeats = plan.validity.repeats.iter().flat_map(|series| {
        series
            .repeats
            .into_iter()
            .flatten()
            .map(|repeat| [series.original, repeat].map(|it| plan.results[it].seq))
    });
    findings.extend(repeats.filter_map(|pair| past.of_another_original(pair)));
}

impl<'a> Past<'a> {
    fn measured(&self, seq: Seq) -> Option<&'a Version> {
        Some(history::first_measured(self.state.entry(seq)?, &self.withdrawn))
    }

    /// Results that were recorded when the device gave their position another distance.
    fn moved<'t>(&self, results: impl Iterator<Item = (Seq, &'t TestKey)>, findings: &mut Vec<Finding>) {
        let distance_then = |seq, test| {
            let measured = self.measured(seq)?;
            let device = history::device_before(self.state, measured.seq)?;
            // Its position may have had another name.
            device.separation_in(test).or_else(|| device.separation_in(&measured.record.test()?))
        };
        let mut moved: BTreeMap<(String, Severity, String), Vec<Seq>> = BTreeMap::new();
        for (seq, test) in results {
            let distances = distance_then(seq, test).zip(self.device.separation_in(test));
            let Some((then, now)) = distances.filter(|(then, now)| !then.same_as(*now)) else { continue };
            // SAR rises as the device comes nearer, so only a result from further away can understate it.
            let severity = if then.above(now) { Severity::Error } else { Severity::Warning };
            let radio = test.antenna().or(test.name.as_ref());
            let names = [radio, test.exposure.as_ref(), test.position.as_ref()];
            let place = names.into_iter().flatten().map(|name| name.as_str()).collect::<Vec<_>>().join(", ");
            let change = format!("{}, and it is now {}", then.beside(now), now.beside(then));
            moved.entry((place, severity, change)).or_default().push(seq);
        }
        for ((place, severity, change), results) in moved {
            let problem = format!("a result was recorded when the distance was {change}");
            findings.push(
                Finding::new(severity, "measured-at-other-distance", Rule::Misfit, place, &problem)
                    .at_value(change)
                    .mend(MEASURE_AGAIN)
                    .citing(results)
                    .citing([self.device.seq]),
            );
        }
    }

    /// Another radio's SAR is entered as reported, so nothing scales it to a new power.
    fn radio_at_other_power(&self, result: Held<'_, TransmitterSar>) -> Option<Finding> {
        let power = |device: &Device| Some(device.transmitter(&result.transmitter).ok()?.max_power_dbm);
        let then = power(history::device_before(self.state, self.measured(result.seq)?.seq)?)?;
        let now = power(self.device.record).filter(|now| *now > then)?;
        let change = format!("{then} dBm, and it is now {now} dBm");
        let mend =
            "Correct its reported SAR, or record as a justification that it already is for this power.";
        Some(at_other_power(result.test().subject(), change).mend(mend).citing([result.seq, self.device.seq]))
    }

    /// A sample that was set higher for a higher tune-up: its new reading would scale the old result too little.
    /// A reading that alone was corrected is taken for a slip.
    fn wifi_at_other_power(&self, result: &Scaled<'_>) -> Option<Finding> {
        let reading = self.state.entry(result.power?)?;
        let measured_at = self.measured(result.seq)?.seq;
        if reading.current().seq.min(result.tune_up) < measured_at {
            return None;
        }
        let row = self.state.entry(result.tune_up)?;
        let maximum = row.held::<TuneUp>()?.max_power.milliwatts();
        if history::before::<TuneUp>(row, measured_at)
            .is_some_and(|then| maximum.at_most(then.max_power.milliwatts()))
        {
            return None;
        }
        let readings = self.withdrawn.like(&reading.current().record).iter().copied().chain([reading]);
        let then =
            readings.filter_map(|it| history::before::<PowerReading>(it, measured_at)).next_back()?.power;
        let now = reading.held::<PowerReading>()?.power;
        now.milliwatts().above(then.milliwatts()).then(|| {
            at_other_power(result.test.to_string(), format!("{then}, and it is now {now}"))
                .mend(MEASURE_AGAIN)
                .citing([result.seq, reading.current().seq])
        })
    }

    /// A repeat that is older than its original, by their dates or, lacking those, because another was withdrawn since.
    fn of_another_original(&self, [original, repeat]: [Seq; 2]) -> Option<Finding> {
        let held = |seq| self.state.entry(seq)?.held::<SarResult>();
        let (first, again) = (held(original)?, held(repeat)?);
        let repeated_at = self.measured(repeat)?.seq;
        let follows_a_withdrawn_one = self.measured(original)?.seq > repeated_at
            && (self.withdrawn.like(&Record::from(first.record.clone())).iter())
                .any(|entry| history::before::<SarResult>(entry, repeated_at).is_some());
        let dates = again.measured_on.zip(first.measured_on);
        dates.map_or(follows_a_withdrawn_one, |(again, first)| again < first).then(|| {
            let test = again.test();
            Finding::error(
                "repeat-before-original",
                Rule::Repeats,
                test.subject(),
                "it is older than the result that it repeats",
            )
            .mend("Withdraw it and repeat the present result, or correct the dates.")
            .citing([repeat, original])
        })
    }
}

fn at_other_power(subject: String, change: String) -> Finding {
    let problem = format!("it was recorded when the power was {change}");
    Finding::error("measured-at-other-power", Rule::Misfit, subject, &problem).at_value(change)
}
