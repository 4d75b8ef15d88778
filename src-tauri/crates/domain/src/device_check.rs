//! The device as a record: what makes one acceptable, and its settings as fields.
//!
//! A refusal's field is a path into the device file, such as `exposure.1.position_order`.

use crate::{
    Device, ExclusionRules, Exposure, ExposureKind, Field, Host, Invalid, Name, Percent, PositionOrder,
    RecordKey, RecordType, State, counted, parse_number, parse_optional, require_non_negative, require_text,
    same_word, simultaneous,
};

/// Names that differ only in case or spacing could not be told apart in a lab's table.
pub(crate) fn require_distinct<'a>(path: &str, names: impl Iterator<Item = &'a Name>) -> Result<(), Invalid> {
    let what = path.rsplit('.').next().unwrap_or(path);
    let mut seen: Vec<&Name> = Vec::new();
    for (index, name) in names.enumerate() {
        let field = format!("{path}.{index}.name");
        if name.trim().is_empty() || name.trim() != name.as_str() {
            let problem = format!("The {what} name \"{name}\" is empty, or begins or ends with a space");
            return Err(Invalid::new(problem, "Give a name with no spaces around it").at(field));
        }
        if seen.iter().any(|earlier| same_word(earlier, name)) {
            let problem = format!("The {what} name \"{name}\" is used twice");
            return Err(Invalid::new(problem, "Give each its own name").at(field));
        }
        seen.push(name);
    }
    Ok(())
}

impl Device {
    /// Refuses a device that cannot be planned.
    pub fn validate(&self) -> Result<(), Invalid> {
        require_text(&self.name, "name")?;
        if let Some(duty) = self.max_duty_percent {
            duty.check_duty("max_duty_percent")?;
        }
        for (missing, what) in
            [(self.antennas.is_empty(), "antenna"), (self.exposures.is_empty(), "exposure")]
        {
            if missing {
                return Err(
                    Invalid::new(format!("The device has no {what}"), format!("Add an {what}")).at(what)
                );
            }
        }
        require_distinct("antenna", self.wifi_sources())?;
        require_distinct("exposure", self.exposures.iter().map(|exposure| &exposure.name))?;
        self.check_gains()?;
        for (index, exposure) in self.exposures.iter().enumerate() {
            let path = format!("exposure.{index}");
            self.check_positions(exposure, &path)?;
            self.check_order(exposure, &path)?;
            self.check_follow_up(exposure, &path)?;
        }
        self.check_geometry()?;
        simultaneous::check(self)
    }

    fn check_gains(&self) -> Result<(), Invalid> {
        for (index, antenna) in self.antennas.iter().enumerate() {
            let problem = match antenna.gain_dbi {
                None if self.exclusion_rules == ExclusionRules::D04 => {
                    "has no gain, which the d04 rules need"
                }
                Some(gain) if !(-100.0..=100.0).contains(&gain.0) => "has no plausible gain",
                _ => "",
            };
            if !problem.is_empty() {
                let invalid =
                    Invalid::new(format!("Antenna \"{}\" {problem}", antenna.name), "Give gain_dbi, in dBi");
                return Err(invalid.at(format!("antenna.{index}.gain_dbi")));
            }
            antenna
                .location_mm
                .map_or(Ok(()), |point| point.check(&format!("antenna.{index}.location_mm")))?;
        }
        Ok(())
    }

    fn check_positions(&self, exposure: &Exposure, path: &str) -> Result<(), Invalid> {
        if exposure.positions.is_empty() {
            let problem = format!("Exposure \"{}\" has no position", exposure.name);
            return Err(Invalid::new(problem, "Add a position").at(format!("{path}.position")));
        }
        require_distinct(
            &format!("{path}.position"),
            exposure.positions.iter().map(|position| &position.name),
        )?;
        for (index, position) in exposure.positions.iter().enumerate() {
            let field = format!("{path}.position.{index}.separation_mm");
            for (antenna, distance) in &position.separation_mm {
                self.antenna(antenna).map_err(|invalid| invalid.at(&field))?;
                require_non_negative(distance.0, "mm", &field)?;
                if distance.0 > 1e5 {
                    return Err(Invalid::new(
                        format!("{distance} is no plausible distance"),
                        "Give it in mm",
                    )
                    .at(field));
                }
            }
            if let Some(antenna) =
                self.antennas.iter().find(|a| !position.separation_mm.contains_key(&a.name))
            {
                let problem =
                    format!("{}, {} has no distance for \"{}\"", exposure.name, position.name, antenna.name);
                return Err(Invalid::new(problem, "Give separation_mm for every antenna").at(field));
            }
        }
        Ok(())
    }

    fn check_order(&self, exposure: &Exposure, path: &str) -> Result<(), Invalid> {
        let full_size = matches!(self.host, Some(Host::Tablet | Host::Laptop));
        if exposure.position_order != PositionOrder::None
            && (full_size || exposure.kind == ExposureKind::Body)
        {
            let whose = if full_size { "a full-size tablet or a laptop" } else { "a body exposure" };
            let problem = format!(
                "KDB 248227 5.1 gives no initial test position to {whose}, such as \"{}\"",
                exposure.name
            );
            return Err(
                Invalid::new(problem, "Set position_order to \"none\"").at(format!("{path}.position_order"))
            );
        }
        let justified = exposure.order_reason.as_ref().is_some_and(|reason| !reason.trim().is_empty());
        if exposure.position_order == PositionOrder::Declared && !justified {
            let problem = format!("The declared order of \"{}\" has no justification", exposure.name);
            let mend = "Give the manufacturer's in order_reason, or order by area scan";
            return Err(Invalid::new(problem, mend).at(format!("{path}.order_reason")));
        }
        exposure.power_state.as_ref().map_or(Ok(()), |state| {
            require_text(state, "power_state").map_err(|invalid| invalid.at(format!("{path}.power_state")))
        })
    }

    fn check_follow_up(&self, exposure: &Exposure, path: &str) -> Result<(), Invalid> {
        let follow_ups = [
            ("after_hotspot", &exposure.after_hotspot, ExposureKind::Extremity, ExposureKind::Hotspot),
            ("headset_for", &exposure.headset_for, ExposureKind::Body, ExposureKind::Body),
        ];
        for (key, source, own_kind, source_kind) in follow_ups {
            let Some(source) = source else { continue };
            let field = format!("{path}.{key}");
            let source = self.exposure(source).map_err(|invalid| invalid.at(&field))?;
            if exposure.kind != own_kind || source.kind != source_kind || source.headset_for.is_some() {
                let problem = format!("\"{}\" cannot follow \"{}\"", exposure.name, source.name);
                let mend =
                    format!("Use {key} on a {own_kind} exposure, to name another of kind {source_kind}");
                return Err(Invalid::new(problem, mend).at(field));
            }
            let mirrors = source.power_state == exposure.power_state
                && source.positions.iter().all(|position| exposure.position(&position.name).is_ok());
            if key == "headset_for" && !mirrors {
                let problem = format!("\"{}\" does not mirror \"{}\"", exposure.name, source.name);
                return Err(Invalid::new(problem, "Give it the same positions and power state").at(field));
            }
        }
        Ok(())
    }
}

impl RecordType for Device {
    fn key(&self) -> Option<RecordKey> {
        Some(RecordKey::Only)
    }

    fn check(&self, _: &State) -> Result<(), Invalid> {
        self.validate()
    }

    fn subject(&self) -> String {
        self.name.clone()
    }

    fn value(&self) -> String {
        let positions: usize = self.exposures.iter().map(|exposure| exposure.positions.len()).sum();
        let (antennas, exposures) =
            (counted(self.antennas.len(), "antenna"), counted(self.exposures.len(), "exposure"));
        format!("{antennas}, {exposures}, {}", counted(positions, "position"))
    }

    fn fields(&self) -> Vec<Field> {
        vec![
            Field::new("name", "Name", &self.name),
            Field::optional("fcc_id", "FCC ID", self.fcc_id.as_ref()),
            Field::new("exclusion_rules", "Low-power exclusion", self.exclusion_rules),
            Field::new("band_gap", "Band gap channels", self.band_gap),
            Field::new("equal_power_modes", "Modes of equal power", self.equal_power_modes),
            Field::new("adjusted_sar_scope", "Scope of adjusted SAR", self.adjusted_sar_scope),
            Field::optional("max_duty_percent", "Hardware duty maximum", self.max_duty_percent.map(|d| d.0))
                .unit("%"),
            Field::optional("duty_method", "How duty was set", self.duty_method.as_ref()),
            Field::new("scale_negative_drift", "Scale negative drift", self.scale_negative_drift),
            Field::optional("concurrent_bands", "2.4 and 5 GHz at once", self.concurrent_bands),
        ]
    }

    fn set(&mut self, field: &str, text: &str, _: &State) -> Result<bool, Invalid> {
        let optional_text = || Some(text.to_owned()).filter(|text| !text.is_empty());
        match field {
            "name" => text.clone_into(&mut self.name),
            "fcc_id" => self.fcc_id = optional_text(),
            "exclusion_rules" => self.exclusion_rules = text.parse()?,
            "band_gap" => self.band_gap = text.parse()?,
            "equal_power_modes" => self.equal_power_modes = text.parse()?,
            "adjusted_sar_scope" => self.adjusted_sar_scope = text.parse()?,
            "max_duty_percent" => {
                self.max_duty_percent = parse_optional(text, |t| parse_number(t, "%").map(Percent))?
            }
            "duty_method" => self.duty_method = optional_text(),
            "scale_negative_drift" => {
                self.scale_negative_drift =
                    text.parse().map_err(|_| Invalid::unknown("setting", text, [true, false]))?;
            }
            "concurrent_bands" => {
                let parse =
                    |text: &str| text.parse().map_err(|_| Invalid::unknown("setting", text, [true, false]));
                self.concurrent_bands = parse_optional(text, parse)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}
