//! A laptop in mid-test, in which a reviewer has just caught two transposed digits.

use sarledger_domain::{
    Band, Fact, Group, Invalid, MeasuredSar, Mode, Record, Sar, SarResult, Spectrum, TestKey, TestKind,
};

use super::REVIEWER;
use super::campaign::{Campaign, File, start, tune_up_table};
use crate::device::GridColumn;
use crate::{Project, Result};

const DEVICE: File = ("device.toml", include_bytes!("../../../../../examples/laptop/device.toml"));
const SEED: u64 = 14;
const MEASURED: Sar = Sar(0.851);
const MISTYPED: Sar = Sar(0.581);

fn tune_up_dbm(band: Band, column: GridColumn) -> Option<f64> {
    let highest = match band {
        Band::Ghz2_4 if column.mode == Mode::B => 17.5,
        Band::Ghz2_4 => 17.0,
        Band::Unii1 | Band::Unii2A | Band::Unii1And2A | Band::Unii2C => 14.5,
        Band::Unii3 => 15.0,
        _ => return None,
    };
    Some(if column.bandwidth_mhz.0 == 160 { highest - 1.5 } else { highest })
}

pub(super) fn make() -> Result<Project> {
    let mut campaign = Campaign::new(start(DEVICE, "Example data, all made up by a simulated lab.")?, SEED);
    // Its tests are there to be finished on any day, which dated liquids and system checks would not cover.
    campaign.bench = None;
    campaign.declare(
        ["Main", "Aux"].into_iter().flat_map(|antenna| tune_up_table(antenna, None, Mode::Ax, tune_up_dbm)),
    )?;
    campaign.finish(|test| test.kind == TestKind::Power)?;
    campaign.finish(|test| test.channel.is_some_and(|channel| channel.spectrum == Spectrum::Ghz2_4))?;

    let mut first_at_5_ghz = campaign.answers(|test| test.kind == TestKind::Sar && is_main(test));
    let results = first_at_5_ghz
        .iter_mut()
        .filter_map(|record| if let Record::Sar(result) = record { Some(result) } else { None });
    let mut in_2c = results.filter(|result| {
        let (setup, gap) = (&result.setup, Default::default());
        setup.channel.group(setup.configuration.mode, setup.configuration.bandwidth, gap) == Group::Unii2C
    });
    let slip =
        in_2c.next().ok_or_else(|| Invalid::new("The example has no U-NII-2C test", "Report this fault"))?;
    (slip.sar_1g, slip.sar_10g) = (Some(MeasuredSar::exactly(MISTYPED)), None);
    let corrected = Record::from(SarResult { sar_1g: Some(MeasuredSar::exactly(MEASURED)), ..slip.clone() });
    campaign.record(first_at_5_ghz)?;

    let mut project = campaign.project;
    let target = project.state().counterpart(&corrected).map_or(0, |entry| entry.current().seq);
    let reason = "Two digits were transposed in typing: the scanner's page gives 0.851 W/kg".to_owned();
    project.commit(
        REVIEWER,
        vec![Fact::Corrected { target, reason, record: corrected, source: None }],
        &[],
    )?;
    Ok(project)
}

fn is_main(test: &TestKey) -> bool {
    test.configuration.as_ref().is_some_and(|configuration| configuration.antenna.as_str() == "Main")
}
