//! A zoom scan's result.

use std::fmt;

use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::measurement::{lab_frequency_field, parse_lab_frequency};
use crate::{
    Configuration, Decibels, Field, Invalid, Mass, MeasuredSar, Megahertz, Millimetres, Name, Percent,
    PlotSetup, Point, RecordKey, RecordType, Sar, Setup, State, TestKey, TestKind, WattsPerSquareMetre,
    parse_date, parse_number, parse_optional, parse_whole, require_non_negative,
};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct SarResult {
    pub setup: Setup,
    /// 1 to 3; none for the original measurement.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub repeat: Option<u8>,
    #[serde(rename = "duty_percent")]
    pub duty: Percent,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sar_1g: Option<MeasuredSar>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sar_10g: Option<MeasuredSar>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub drift_db: Option<Decibels>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub peak_mm: Option<Point>,
    /// Absorbed power density, recorded beside SAR at 6 GHz.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub apd_w_per_m2: Option<WattsPerSquareMetre>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub measured_on: Option<NaiveDate>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub probe: Option<Name>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub liquid: Option<Name>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sample: Option<Name>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub plot_setup: Option<Box<PlotSetup>>,
    /// The lab's own reported SAR, which is checked and never used.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lab_reported_sar: Option<Printed>,
    /// The lab's own scaling factor, which is checked and never used.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lab_scaling_factor: Option<Printed>,
    /// The frequency that the lab wrote beside the channel, if it is not the channel's. It is never used.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lab_frequency_mhz: Option<Megahertz>,
}

/// A figure as a lab printed it, so that it can be checked to its own rounding.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Printed {
    pub value: f64,
    pub decimals: u8,
}

impl Printed {
    pub fn parse(text: &str, unit: &str) -> Result<Self, Invalid> {
        let fraction = text.split_once(['.', ',']).map_or("", |(_, fraction)| fraction);
        let decimals = fraction.bytes().take_while(u8::is_ascii_digit).take(15).map(|_| 1).sum();
        Ok(Self { value: parse_number(text, unit)?, decimals })
    }

    /// Whether `exact` could have been printed as this.
    pub fn agrees_with(self, exact: f64) -> bool {
        (self.value - exact).abs() <= 0.5 * libm::pow(10.0, -f64::from(self.decimals)) + 1e-9
    }
}

impl fmt::Display for Printed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.*}", usize::from(self.decimals), self.value)
    }
}

impl SarResult {
    /// A result with one value and nothing optional.
    pub fn new(setup: Setup, duty: Percent, mass: Mass, sar: MeasuredSar) -> Self {
        Self {
            setup,
            repeat: None,
            duty,
            sar_1g: (mass == Mass::OneGram).then_some(sar),
            sar_10g: (mass == Mass::TenGram).then_some(sar),
            drift_db: None,
            peak_mm: None,
            apd_w_per_m2: None,
            measured_on: None,
            probe: None,
            liquid: None,
            sample: None,
            plot_setup: None,
            lab_reported_sar: None,
            lab_scaling_factor: None,
            lab_frequency_mhz: None,
        }
    }

    pub fn measured(&self, mass: Mass) -> Option<MeasuredSar> {
        match mass {
            Mass::OneGram => self.sar_1g,
            Mass::TenGram => self.sar_10g,
        }
    }

    pub fn test(&self) -> TestKey {
        let kind = if self.repeat.is_some() { TestKind::Repeat } else { TestKind::Sar };
        TestKey { repeat: self.repeat, ..self.setup.test(kind) }
    }

    /// A coordinate that is still to come is NaN, which `check` refuses.
    fn set_peak(&mut self, axis: &str, text: &str) -> Result<(), Invalid> {
        let value = parse_optional(text, |text| parse_number(text, "mm").map(Millimetres))?;
        let unset = Millimetres(f64::NAN);
        let mut peak = self.peak_mm.unwrap_or(Point { x: unset, y: unset, z: None });
        match axis {
            "x" => peak.x = value.unwrap_or(unset),
            "y" => peak.y = value.unwrap_or(unset),
            _ => peak.z = value,
        }
        self.peak_mm =
            Some(peak).filter(|peak| !(peak.x.0.is_nan() && peak.y.0.is_nan() && peak.z.is_none()));
        Ok(())
    }
}

impl RecordType for SarResult {
    fn key(&self) -> Option<RecordKey> {
        Some(RecordKey::Test(self.test()))
    }

    fn check(&self, state: &State) -> Result<(), Invalid> {
        let exposure = self.setup.check(state)?;
        self.duty.check_duty("duty")?;
        for (measured, field) in [(self.sar_1g, "sar_1g"), (self.sar_10g, "sar_10g")] {
            measured.map_or(Ok(()), |measured| measured.sar.check(field))?;
        }
        let mass = exposure.mass();
        if self.measured(mass).is_none() {
            let problem =
                format!("{} is judged on {} SAR, which this result lacks", exposure.name, mass.label());
            return Err(Invalid::new(problem, format!("Give SAR {mass} in W/kg")).at(format!("sar_{mass}")));
        }
        if let Some(repeat) = self.repeat.filter(|repeat| !(1..=3).contains(repeat)) {
            let mend = "Use 1, 2 or 3, or nothing for the original";
            return Err(Invalid::new(format!("There is no repeat {repeat}"), mend).at("repeat"));
        }
        if let Some(drift) = self.drift_db.filter(|drift| !(-30.0..=30.0).contains(&drift.0)) {
            return Err(
                Invalid::new(format!("{} dB is no plausible drift", drift.0), "Give it in dB").at("drift")
            );
        }
        if let Some(peak) = self.peak_mm {
            if peak.x.0.is_nan() || peak.y.0.is_nan() {
                return Err(
                    Invalid::new("The peak lacks a coordinate", "Give both its X and its Y").at("peak_x")
                );
            }
            peak.check("peak_x")?;
        }
        self.plot_setup.as_deref().map_or(Ok(()), PlotSetup::check)?;
        require_non_negative(self.apd_w_per_m2.unwrap_or_default().0, WattsPerSquareMetre::UNIT, "apd")?;
        require_non_negative(
            self.lab_reported_sar.map_or(0.0, |printed| printed.value),
            Sar::UNIT,
            "reported_sar",
        )
    }

    fn subject(&self) -> String {
        self.test().subject()
    }

    fn value(&self) -> String {
        let values = Mass::ALL
            .iter()
            .filter_map(|&mass| Some(format!("{} W/kg ({})", self.measured(mass)?, mass.label())));
        format!("{} at {} duty", values.collect::<Vec<_>>().join(", "), self.duty)
    }

    fn fields(&self) -> Vec<Field> {
        let peak = self.peak_mm;
        let mut fields = vec![
            Field::optional("sar_1g", "SAR 1g", self.sar_1g).unit(Sar::UNIT),
            Field::optional("sar_10g", "SAR 10g", self.sar_10g).unit(Sar::UNIT),
            Field::new("duty", "Duty", self.duty.0).unit(Percent::UNIT),
            Field::optional("drift", "Drift", self.drift_db.map(|drift| drift.0)).unit(Decibels::UNIT),
            Field::optional("peak_x", "Peak X", peak.map(|peak| peak.x.0)).unit("mm"),
            Field::optional("peak_y", "Peak Y", peak.map(|peak| peak.y.0)).unit("mm"),
            Field::optional("peak_z", "Peak Z", peak.and_then(|peak| peak.z).map(|z| z.0)).unit("mm"),
            Field::optional("apd", "Absorbed power density", self.apd_w_per_m2.map(|apd| apd.0)).unit("W/m²"),
            Field::optional("date", "Measured on", self.measured_on),
            Field::optional("probe", "Probe", self.probe.as_ref()),
            Field::optional("liquid", "Liquid", self.liquid.as_ref()),
            Field::optional("sample", "Sample", self.sample.as_ref()),
            Field::optional("reported_sar", "The lab's reported SAR", self.lab_reported_sar).unit(Sar::UNIT),
            Field::optional("scaling_factor", "The lab's scaling factor", self.lab_scaling_factor),
            Field::optional("repeat", "Repeat", self.repeat),
        ];
        fields.extend(self.setup.fields());
        fields.extend(self.plot_setup.iter().flat_map(|setup| setup.fields()));
        fields.extend(lab_frequency_field(self.lab_frequency_mhz));
        fields
    }

    fn set(&mut self, field: &str, text: &str, state: &State) -> Result<bool, Invalid> {
        let number = |unit| parse_optional(text, |text| parse_number(text, unit));
        match field.trim_end_matches("_w_kg") {
            "sar" | "measured_sar" => {
                let mass = state.require_device()?.exposure(&self.setup.exposure)?.mass();
                return self.set(&format!("sar_{mass}"), text, state);
            }
            "sar_1g" | "sar1g" => self.sar_1g = parse_optional(text, MeasuredSar::parse)?,
            "sar_10g" | "sar10g" => self.sar_10g = parse_optional(text, MeasuredSar::parse)?,
            "duty" | "duty_percent" => self.duty = Percent(parse_number(text, "%")?),
            "drift" | "drift_db" => self.drift_db = number("dB")?.map(Decibels),
            "peak_x" | "peak_x_mm" => self.set_peak("x", text)?,
            "peak_y" | "peak_y_mm" => self.set_peak("y", text)?,
            "peak_z" | "peak_z_mm" => self.set_peak("z", text)?,
            "apd" | "apd_w_per_m2" => self.apd_w_per_m2 = number("W/m²")?.map(WattsPerSquareMetre),
            "date" | "measured_on" => self.measured_on = parse_optional(text, parse_date)?,
            "probe" => self.probe = Name::optional(text),
            "liquid" => self.liquid = Name::optional(text),
            "sample" => self.sample = Name::optional(text),
            "reported_sar" => {
                self.lab_reported_sar = parse_optional(text, |text| Printed::parse(text, Sar::UNIT))?
            }
            "scaling_factor" => {
                self.lab_scaling_factor = parse_optional(text, |text| Printed::parse(text, ""))?
            }
            "repeat" => self.repeat = parse_optional(text, |text| parse_whole(text, ""))?,
            "lab_frequency" => self.lab_frequency_mhz = parse_lab_frequency(text)?,
            _ if PlotSetup::set(&mut self.plot_setup, field, text)? => {}
            _ => return self.setup.set(field, text, state),
        }
        Ok(true)
    }

    /// A spreadsheet that is saved again drops trailing zeros, which changes no value.
    fn same_values(&self, other: &Self) -> bool {
        let lab_figure = |result: &Self| {
            [result.lab_reported_sar, result.lab_scaling_factor]
                .map(|printed| printed.map(|printed| printed.value))
        };
        lab_figure(self) == lab_figure(other)
            && *self
                == Self {
                    lab_reported_sar: self.lab_reported_sar,
                    lab_scaling_factor: self.lab_scaling_factor,
                    ..other.clone()
                }
    }

    fn configuration(&self) -> Option<&Configuration> {
        Some(&self.setup.configuration)
    }
}
