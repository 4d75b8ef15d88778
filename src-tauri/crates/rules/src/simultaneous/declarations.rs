//! A.2(c), A.3 and A.4: the device must say what transmits together. Silence is never read as "nothing does".

use std::collections::{BTreeMap, BTreeSet};

use sarledger_domain::{Band, ChainUse, Device, Group, Held, Member, Name, Spectrum, list};

use crate::{Finding, Outcome, Rule, Severity};

/// The groups in which each antenna transmits Wi-Fi, alone or as a chain.
type OnAir<'a> = BTreeMap<&'a Name, BTreeSet<Group>>;

pub(super) fn check(device: Held<'_, Device>, outcomes: &[Outcome], findings: &mut Vec<Finding>) {
    let (seq, device) = (device.seq, device.record);
    let mut on_air = OnAir::new();
    for outcome in outcomes {
        for antenna in device.antennas_of(&outcome.initial.antenna) {
            on_air.entry(&antenna.name).or_default().insert(outcome.group);
        }
    }
    let combinations: Vec<Vec<Member<'_>>> = (device.combinations.iter())
        .map(|combination| combination.members.iter().filter_map(|text| device.member(text).ok()).collect())
        .collect();

    let mut found = use_of_antennas(device, &on_air, &combinations);
    found.extend(concurrent_bands(device, &on_air, &combinations));
    for transmitter in &device.transmitters {
        if !combinations.iter().flatten().any(|member| *member == Member::Other(transmitter)) {
            let problem = "it is in no simultaneous combination, so it is in no sum";
            let finding =
                Finding::warning("transmitter-in-no-combination", Rule::Schemes, &*transmitter.name, problem);
            found.push(finding.mend("Declare its combinations, or justify that it only transmits alone."));
        }
    }
    for set in &device.chain_sets {
        let name = set.name.as_str();
        if set.used_as == ChainUse::Coherent {
            let finding = Finding::error(
                "inquiry-required",
                Rule::Coherence,
                name,
                "a KDB inquiry must settle the tests of coherent signals",
            );
            found.push(finding.mend("Make a KDB inquiry, and record its outcome as a justification."));
        } else if set.used_as.is_together()
            && outcomes.iter().any(|outcome| outcome.initial.antenna == set.name)
        {
            let problem = "its chains are measured in one scan and scaled as one, on which footnote 27 advises a KDB inquiry";
            let finding = Finding::warning("chains-scaled-as-one", Rule::ChainsTogether, name, problem);
            found.push(
                finding.mend("Record the inquiry's outcome as a justification, or measure each chain alone."),
            );
        }
    }
    findings.extend(found.into_iter().map(|finding| finding.citing([seq])));
}

/// Every two antennas that share a band are in a set of chains, or in a combination, in that band. Two that share
/// only a frequency range are in one somewhere in that range.
fn use_of_antennas(device: &Device, on_air: &OnAir<'_>, combinations: &[Vec<Member<'_>>]) -> Vec<Finding> {
    let antennas: Vec<_> = on_air.iter().collect();
    let mut findings = Vec::new();
    for (index, &(&first, first_groups)) in antennas.iter().enumerate() {
        for &(&second, second_groups) in &antennas[index + 1..] {
            let is_declared = |group: Group, seconds: Group| {
                let in_set = |antennas: &[Name]| antennas.contains(first) && antennas.contains(second);
                let has = |members: &[Member<'_>], antenna: &Name, group: Group| {
                    members.iter().any(|member| {
                        matches!(member, Member::WiFi { source, bands }
                            if bands.cover(group) && device.antennas_of(source).any(|it| it.name == *antenna))
                    })
                };
                device.chain_sets.iter().any(|set| in_set(&set.antennas) && set.applies_to(group))
                    || combinations
                        .iter()
                        .any(|members| has(members, first, group) && has(members, second, seconds))
            };
            let shared =
                first_groups.iter().filter(|group| second_groups.iter().any(|it| it.band() == group.band()));
            let open: BTreeSet<Band> =
                shared.filter(|&&group| !is_declared(group, group)).map(|group| group.band()).collect();
            let mut open: Vec<&str> = open.into_iter().map(Band::as_str).collect();
            for range in first_groups.iter().map(|group| group.spectrum()).collect::<BTreeSet<_>>() {
                let pairs = first_groups.iter().flat_map(|&a| second_groups.iter().map(move |&b| (a, b)));
                let mut pairs =
                    pairs.filter(|(a, b)| (a.spectrum(), b.spectrum()) == (range, range)).peekable();
                if pairs.peek().is_some() && pairs.all(|(a, b)| a.band() != b.band() && !is_declared(a, b)) {
                    open.push(range.as_str());
                }
            }
            if !open.is_empty() {
                let problem = format!(
                    "the device does not say how these Wi-Fi antennas are used in {}",
                    list(open, "and")
                );
                let finding = Finding::error(
                    "antenna-use-undeclared",
                    Rule::Schemes,
                    format!("{first} and {second}"),
                    &problem,
                );
                findings.push(finding.mend(
                    "Declare them as chains: MIMO, TxBF, switched diversity, coherent, or never together.",
                ));
            }
        }
    }
    findings
}

/// One antenna seldom serves two ranges at once, so there the open question is only a warning.
fn concurrent_bands(
    device: &Device,
    on_air: &OnAir<'_>,
    combinations: &[Vec<Member<'_>>],
) -> Option<Finding> {
    let ranges: BTreeSet<Spectrum> = on_air.values().flatten().map(|group| group.spectrum()).collect();
    let spans_ranges = |members: &Vec<Member<'_>>| {
        let ranges = members
            .iter()
            .filter_map(|it| if let Member::WiFi { bands, .. } = it { Some(bands.spectrum()) } else { None });
        ranges.collect::<BTreeSet<_>>().len() > 1
    };
    if ranges.len() < 2 || device.concurrent_bands == Some(false) || combinations.iter().any(spans_ranges) {
        return None;
    }
    let severity = if on_air.len() > 1 || device.concurrent_bands.is_some() {
        Severity::Error
    } else {
        Severity::Warning
    };
    let problem = match device.concurrent_bands {
        Some(_) => "they can transmit at once, but no combination has two of them",
        None => "the device does not say whether they can transmit at once",
    };
    let finding = Finding::new(
        severity,
        "concurrent-bands-undeclared",
        Rule::ConcurrentBands,
        list(ranges, "and"),
        problem,
    );
    Some(finding.mend("Declare the combinations in which they do, or set concurrent_bands to false."))
}
