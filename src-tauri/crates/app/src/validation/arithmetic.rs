//! Single calculations, against published tables, public filings and sums that can be redone on paper.

use super::ValidationCheck as Check;
use super::cases::{BY, project_with};
use crate::domain::{
    Decibels, ExclusionRules, Fact, Mass, Megahertz, Millimetres, Milliwatts, Point, Sar, TestKind,
    TransmitterSar,
};
use crate::rules::{Decision, LowPower, LowPowerInputs};
use crate::scan::{Cube, Sample, Scan};
use crate::{Error, ErrorCode, Project, Result};

/// Its name, the source of its expected values, and the calculation.
type Calculation = (&'static str, &'static str, fn() -> Result<Vec<Check>>);

const ON_PAPER: &str = "Made-up values; the arithmetic is shown";

pub(super) const ALL: &[Calculation] = &[
    ("Low-power thresholds, D01 v06", "KDB 447498 D01 v06, Appendix A", || {
        thresholds(
            include_str!("../../../../../tests/reference/447498-v06-appendix-a.csv"),
            ExclusionRules::D01V06,
        )
    }),
    ("Low-power thresholds, D04", "KDB 447498 D04, Table B.2", || {
        thresholds(
            include_str!("../../../../../tests/reference/447498-d04-table-b2.csv"),
            ExclusionRules::D04,
        )
    }),
    ("Low-power exclusions as filed", "Public FCC filings, by FCC ID", filed_exclusions),
    ("Sum of SAR and SPLSR", ON_PAPER, simultaneous),
    ("Repeated measurements", ON_PAPER, repeats),
    ("Averaging of a zoom scan", "The closed-form integral of an analytic field", averaging),
];

/// The cells of each row under the titles.
fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    table.lines().skip(1).map(|row| row.split(',').collect())
}

fn number(text: &str) -> Result<f64> {
    Ok(crate::domain::parse_number(text, "")?)
}

fn assess(rules: ExclusionRules, mhz: &str, mw: &str, mm: &str) -> Result<LowPower> {
    let inputs = LowPowerInputs {
        rules,
        frequency_mhz: Megahertz(number(mhz)?),
        power_mw: Milliwatts(number(mw)?),
        distance_mm: Millimetres(number(mm)?),
        gain_dbi: Decibels(0.0),
        mass: Mass::OneGram,
    };
    Ok(inputs.assess())
}

/// One check for each frequency of a published table, whose thresholds are in whole mW.
fn thresholds(table: &str, rules: ExclusionRules) -> Result<Vec<Check>> {
    let rows: Vec<Vec<&str>> = rows(table).collect();
    let check = |rows: &[Vec<&str>]| {
        let column = |index: usize| rows.iter().map(|row| row[index]).collect::<Vec<_>>().join(", ");
        let threshold = |row: &Vec<&str>| {
            let threshold = assess(rules, row[0], "2", row[1])?.threshold_mw;
            Ok(threshold.map_or("none".to_owned(), |mw| mw.0.round().to_string()))
        };
        let obtained = rows.iter().map(threshold).collect::<Result<Vec<_>>>()?.join(", ");
        Ok(Check::same(format!("mW at {} MHz and {} mm", rows[0][0], column(1)), column(2), obtained))
    };
    rows.chunk_by(|a, b| a[0] == b[0]).map(check).collect()
}

fn filed_exclusions() -> Result<Vec<Check>> {
    let check = |row: Vec<&str>| {
        let (fcc_id, mhz, mw, mm, filed) = (row[0], row[1], row[2], row[3], row[4]);
        // One in the last digit: the filings worked from powers with more digits than they print.
        let decimals = filed.split_once('.').map_or(0, |(_, fraction)| fraction.len()).min(4);
        let obtained = assess(ExclusionRules::D01V06, mhz, mw, mm)?.unrounded_value;
        let what = format!("{fcc_id}: {mw} mW at {mhz} MHz and {mm} mm");
        Ok(Check::near(what, number(filed)?, number(&format!("1e-{decimals}"))?, obtained))
    };
    rows(include_str!("../../../../../tests/reference/filed-exclusions.csv")).map(check).collect()
}

/// One Wi-Fi result, at its tune-up and full duty, with its peak at the origin.
fn wifi_result(sar: f64, radio_dbm: f64) -> Result<Project> {
    let device = format!(
        r#"name = "Worked case"
           exclusion_rules = "d01-v06"
           antenna = [{{ name = "Main" }}, {{ name = "Aux" }}]
           transmitter = [{{ name = "Radio", antenna = "Aux", max_freq_mhz = 2480, max_power_dbm = {radio_dbm} }}]
           simultaneous = [{{ name = "Both", members = ["Main/2.4 GHz", "Radio"] }}]
           [[exposure]]
           name = "Body"
           kind = "body"
           position_order = "none"
           position = [{{ name = "Back", separation_mm = {{ Main = 5, Aux = 5 }} }}]"#
    );
    let (titles, mode) = ("Antenna,Band,Mode,Bandwidth (MHz)", "Main,2.4 GHz,802.11b,20");
    let tune_up = format!("{titles},Channels,Max power (mW)\n{mode},6,50");
    let power = format!("{titles},Channel,Power (mW)\n{mode},6,50");
    let results = format!(
        "{titles},Channel,Exposure,Position,Duty (%),SAR 1g (W/kg),Peak X (mm),Peak Y (mm)\n\
         {mode},6,Body,Back,100,{sar},0,0"
    );
    project_with(&device, &[&tune_up, &power, &results])
}

fn first(project: &Project, kind: TestKind) -> Option<&Decision> {
    project.plan().decisions.iter().find(|decision| decision.tests.kind == kind)
}

fn status(decision: Option<&Decision>) -> &'static str {
    decision.map_or("not required", |decision| decision.status.as_str())
}

fn simultaneous() -> Result<Vec<Check>> {
    let project = wifi_result(0.7, 6.0)?;
    let case = first(&project, TestKind::Simultaneous);
    let sum = case.and_then(Decision::sum_sar).map(|sum| sum.0);
    let mut checks = vec![
        Check::near("0.7 W/kg + the estimate (4 mW ÷ 5 mm) × √2.48 ÷ 7.5", 0.868, 0.0005, sum),
        Check::same("That sum is within 1.6 W/kg, so a measurement is", "excluded", status(case)),
    ];
    for (distance, ratio, expected) in
        [(80.0, 0.03, "excluded"), (60.0, 0.04, "excluded"), (55.0, 0.05, "required")]
    {
        let mut project = wifi_result(0.7, 20.0)?;
        let entered = TransmitterSar {
            transmitter: "Radio".into(),
            exposure: "Body".into(),
            position: "Back".into(),
            reported_sar: Sar(1.2),
            measured_sar: None,
            peak_mm: Some(Point { x: Millimetres(distance), y: Millimetres(0.0), z: None }),
        };
        project.commit(BY, vec![Fact::recorded(entered)], &[])?;
        let case = first(&project, TestKind::Simultaneous);
        let what = format!("(0.7 + 1.2)^1.5 ÷ {distance} mm, to two decimals");
        let obtained = case.and_then(Decision::splsr).map_or("nothing".to_owned(), |ratio| ratio.to_string());
        checks.push(Check::same(what, ratio, obtained));
        checks.push(Check::same(
            format!("With {ratio} against 0.04, a measurement is"),
            expected,
            status(case),
        ));
    }
    Ok(checks)
}

fn repeats() -> Result<Vec<Check>> {
    let check = |(sar, is_required): (f64, bool)| {
        let obtained = status(first(&wifi_result(sar, 6.0)?, TestKind::Repeat)) == "required";
        let words = |is_required| if is_required { "required" } else { "not required" };
        Ok(Check::same(
            format!("A repeat of {sar} W/kg, against 0.80, is"),
            words(is_required),
            words(obtained),
        ))
    };
    [(0.79, false), (0.8, true)].into_iter().map(check).collect()
}

/// The field is 4 W/kg × exp(−r² ÷ 128 mm² − z ÷ 6 mm), with its peak between the points of the grid.
fn averaging() -> Result<Vec<Check>> {
    let across = || (-5..=5).map(|step| f64::from(step) * 4.0);
    let mut samples = Vec::new();
    for z_mm in (1..=12).map(|step| f64::from(step) * 2.0) {
        for (x_mm, y_mm) in across().flat_map(|x| across().map(move |y| (x, y))) {
            let squared = (x_mm - 1.5).powi(2) + (y_mm + 1.0).powi(2);
            samples.push(Sample { x_mm, y_mm, z_mm, sar: 4.0 * (-squared / 128.0 - z_mm / 6.0).exp() });
        }
    }
    let Ok(Scan::Volume(volume)) = Scan::from_samples(&samples) else {
        return Err(Error::new(ErrorCode::Invalid, "The points were not read as a volume."));
    };
    let check = |mass: &str, cube, expected, tolerance| {
        let what =
            format!("Peak {mass} average of 4 × exp(−r² ÷ 128 − z ÷ 6) W/kg, sampled every 4 × 4 × 2 mm");
        Check::near(what, expected, tolerance, volume.average(cube).ok().map(|average| average.sar))
    };
    Ok(vec![check("1-g", Cube::OneGram, 1.7148, 0.017), check("10-g", Cube::TenGrams, 0.6339, 0.006)])
}
