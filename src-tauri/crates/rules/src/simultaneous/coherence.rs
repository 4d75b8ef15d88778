//! A.4: coherent signals can focus, up to N² times the SAR of one, so they are neither summed nor paired.

use sarledger_domain::{ChainUse, Device, Name, Sar};

use super::Cause;
use super::members::{Radio, Share};

/// How many of the radios are chains of one coherent set, if two or more are.
pub(super) fn signals_among(device: &Device, radios: &[Radio<'_>]) -> Option<u8> {
    let sets = device.chain_sets.iter().filter(|set| set.used_as == ChainUse::Coherent);
    let signals = sets.map(|set| {
        let holds = |radio: &Radio<'_>, source: &Name| {
            radio
                .groups()
                .iter()
                .any(|it| it.outcome.initial.antenna == *source && set.applies_to(it.outcome.group))
        };
        let has = |source: &Name| radios.iter().any(|radio| holds(radio, source));
        if has(&set.name) {
            set.antennas.len()
        } else {
            set.antennas.iter().filter(|antenna| has(antenna)).count()
        }
    });
    signals.max().filter(|&signals| signals > 1).map(|signals| signals as u8)
}

pub(super) fn worst_case(signals: u8, shares: &[Share<'_>]) -> Cause {
    let wifi = shares.iter().map(Share::highest).filter(|value| value.on_air.is_some());
    let highest = wifi.fold(Sar(0.0), |highest, value| highest.max(value.sar));
    Cause::Coherent { signals, worst_case: highest * f64::from(signals * signals) }
}
