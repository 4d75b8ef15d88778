//! A lab in a few words: `Lab::body().tune_up("U-NII-2A a", 50.0).powers().sar("a 60", 0.85)`.
//!
//! A test is written `[antenna:][state/]mode[width] [rate] [RU] channel [@ [exposure/]position]`, with
//! `6G` before a 6 GHz channel. What is left out is the device's first.

use sarledger_domain::*;
use sarledger_rules::*;

#[derive(Clone)]
pub struct Lab {
    pub state: State,
    pub facts: Vec<Fact>,
}

/// An exposure's TOML, with every antenna at one distance.
pub fn exposure(name: &str, kind: &str, order: &str, keys: &str, positions: &[(&str, f64)]) -> String {
    let mut toml = format!(
        "[[exposure]]\nname = '{name}'\nkind = '{kind}'\nposition_order = '{order}'\norder_reason = 'By distance'\n{keys}\n"
    );
    for (name, mm) in positions {
        toml += &format!("[[exposure.position]]\nname = '{name}'\nseparation_mm = {{ Main = {mm:?} }}\n");
    }
    toml
}

pub fn body() -> String {
    exposure("Body", "body", "none", "", &[("Back", 5.0)])
}

impl Lab {
    pub fn from_toml(toml: &str) -> Self {
        let device: Device = toml::from_str(toml).unwrap();
        Self { state: State::default(), facts: Vec::new() }.record(device)
    }

    /// One antenna, `Main`. `keys` are top-level keys of the device file.
    pub fn new(keys: &str, exposures: &str) -> Self {
        let rules = if keys.contains("exclusion_rules") { "" } else { "exclusion_rules = 'd01-v06'" };
        Self::from_toml(&format!(
            "name = 'Test'\n{rules}\n{keys}\n[[antenna]]\nname = 'Main'\ngain_dbi = 0\n{exposures}"
        ))
    }

    /// One position, Back, at 5 mm.
    pub fn body() -> Self {
        Self::new("", &body())
    }

    /// Four positions, A to D, at 5 mm.
    pub fn head(order: &str) -> Self {
        Self::new("", &exposure("Head", "head", order, "", &[("A", 5.0), ("B", 5.0), ("C", 5.0), ("D", 5.0)]))
    }

    pub fn device(&self) -> &Device {
        self.state.device().unwrap().record
    }

    pub fn last_seq(&self) -> Seq {
        self.facts.len() as Seq
    }

    pub fn fact(mut self, fact: Fact) -> Self {
        self.state.check(&fact).unwrap();
        self.facts.push(fact.clone());
        self.state.apply(self.last_seq(), fact).unwrap();
        self
    }

    pub fn record(self, record: impl Into<Record>) -> Self {
        self.fact(Fact::recorded(record))
    }

    pub fn correct(self, seq: Seq, field: &str, value: &str) -> Self {
        let current = self.state.standing(seq).unwrap().current();
        let (target, mut record) = (current.seq, current.record.clone());
        record.set_field(field, value, &self.state).unwrap();
        self.fact(Fact::Corrected { target, reason: "Test".into(), record, source: None })
    }

    /// Corrects the device.
    pub fn changing(self, change: impl FnOnce(&mut Device)) -> Self {
        let (target, mut device) = (self.state.device().unwrap().seq, self.device().clone());
        change(&mut device);
        self.fact(Fact::Corrected { target, reason: "Test".into(), record: device.into(), source: None })
    }

    pub fn withdraw(self, target: Seq) -> Self {
        self.fact(Fact::Withdrawn { target, reason: "Test".into() })
    }

    /// Sets a field of the last record.
    pub fn with(self, field: &str, value: &str) -> Self {
        let seq = self.last_seq();
        self.correct(seq, field, value)
    }

    fn configuration<'t>(&self, text: &'t str) -> (Configuration, Vec<&'t str>) {
        let (antenna, text) = text.split_once(':').unwrap_or((&self.device().antennas[0].name, text));
        let (state, text) =
            text.split_once('/').map_or((None, text), |(state, rest)| (Some(state.into()), rest));
        let mut words = text.split_whitespace();
        let first = words.next().unwrap();
        let (mode, width) = first.split_at(first.find(|c: char| c.is_ascii_digit()).unwrap_or(first.len()));
        let mode = format!("802.11{mode}").parse().unwrap();
        let mut configuration = Configuration::new(antenna, mode, Bandwidth(width.parse().unwrap_or(20)));
        configuration.state = state;
        let mut rest = Vec::new();
        for word in words {
            match word.parse() {
                Ok(rate) => configuration.rate = Some(rate),
                Err(_) if word.starts_with("RU") => configuration.resource_unit = Some(word.parse().unwrap()),
                Err(_) => rest.push(word),
            }
        }
        (configuration, rest)
    }

    pub fn test(&self, kind: TestKind, text: &str) -> TestKey {
        let (text, place) = text.split_once(" @ ").unwrap_or((text, ""));
        let (mut configuration, words) = self.configuration(text);
        let number = words.last().unwrap().parse().unwrap();
        let spectrum = match number {
            _ if words[0] == "6G" => Spectrum::Ghz6,
            ..15 => Spectrum::Ghz2_4,
            _ => Spectrum::Ghz5,
        };
        let channel = Channel { spectrum, number };
        if kind == TestKind::Power {
            return TestKey::power(&configuration, channel);
        }
        let (exposure, position) = place.split_once('/').unwrap_or((&self.device().exposures[0].name, place));
        let exposure = self.device().exposure(exposure).unwrap();
        let position = Name::optional(position).unwrap_or(exposure.positions[0].name.clone());
        configuration.state = exposure.power_state.clone();
        TestKey::at(kind, &configuration, channel, &exposure.name, &position)
    }

    /// `"U-NII-2A n40"`, or with channels, `"2.4GHz b 1 11"`.
    pub fn tune_up(self, text: &str, mw: f64) -> Self {
        let (band, rest) = text.split_once(' ').unwrap();
        let (configuration, channels) = self.configuration(rest);
        let channels = channels.iter().map(|number| number.parse().unwrap()).collect();
        let band = if band == "5.8GHz" { Band::Ghz5_8 } else { band.parse().unwrap() };
        self.record(TuneUp { configuration, band, channels, max_power: Power::Mw(mw) })
    }

    /// Records a power in mW, an area scan, a SAR result or a repeat, at full duty.
    pub fn answer(self, test: &TestKey, value: f64) -> Self {
        let sar = MeasuredSar::exactly(Sar(value));
        let Some(setup) = Setup::of(test) else {
            let (configuration, channel) = (test.configuration.clone().unwrap(), test.channel.unwrap());
            return self.record(PowerReading::new(configuration, channel, Power::Mw(value)));
        };
        if test.kind == TestKind::AreaScan {
            return self.record(AreaScan::new(setup, Percent::FULL, sar));
        }
        let mass = self.device().exposure(&setup.exposure).unwrap().mass();
        self.record(SarResult { repeat: test.repeat, ..SarResult::new(setup, Percent::FULL, mass, sar) })
    }

    fn measure(self, kind: TestKind, text: &str, value: f64) -> Self {
        let test = self.test(kind, text);
        self.answer(&test, value)
    }

    pub fn power(self, text: &str, mw: f64) -> Self {
        self.measure(TestKind::Power, text, mw)
    }

    pub fn area(self, text: &str, sar: f64) -> Self {
        self.measure(TestKind::AreaScan, text, sar)
    }

    /// Records a result, then any power that the plan comes to need.
    pub fn sar(self, text: &str, sar: f64) -> Self {
        self.sar_alone(text, sar).powers()
    }

    pub fn sar_alone(self, text: &str, sar: f64) -> Self {
        self.measure(TestKind::Sar, text, sar)
    }

    pub fn repeat(self, text: &str, number: u8, sar: f64) -> Self {
        let test = TestKey { repeat: Some(number), ..self.test(TestKind::Repeat, text) };
        self.answer(&test, sar)
    }

    /// The tune-up maximum on a test's channel, in mW.
    pub fn maximum(&self, test: &TestKey) -> f64 {
        self.state.tune_up(test.configuration.as_ref().unwrap(), test.channel.unwrap()).unwrap().max_power.0
    }

    /// Measures every power that the plan requires, at its tune-up maximum, so reported SAR is measured SAR.
    pub fn powers(mut self) -> Self {
        loop {
            let tests = self.tests(TestKind::Power, Status::Required);
            if tests.is_empty() {
                return self;
            }
            for test in tests {
                let mw = self.maximum(&test);
                self = self.answer(&test, mw);
            }
        }
    }

    pub fn waive(self, kind: TestKind, text: &str) -> Self {
        let test = self.test(kind, text);
        self.record(Waiver { test, reason: "The sample failed".into() }).powers()
    }

    pub fn plan(&self) -> Plan {
        derive(&self.state)
    }

    pub fn tests(&self, kind: TestKind, status: Status) -> Vec<TestKey> {
        let plan = self.plan();
        plan.rows()
            .filter(|row| row.test.kind == kind && row.decision.status == status)
            .map(|row| row.test)
            .collect()
    }

    /// The tests of a kind and status, in the short form, joined by commas.
    pub fn list(&self, kind: TestKind, status: Status) -> String {
        self.tests(kind, status).iter().map(|test| self.short(test)).collect::<Vec<_>>().join(", ")
    }

    /// The SAR tests that are required now.
    pub fn required(&self) -> String {
        self.list(TestKind::Sar, Status::Required)
    }

    pub fn required_powers(&self) -> String {
        self.list(TestKind::Power, Status::Required)
    }

    fn short(&self, test: &TestKey) -> String {
        let (device, c) = (self.device(), test.configuration.as_ref().unwrap());
        let mut text =
            if c.antenna == device.antennas[0].name { String::new() } else { format!("{}:", c.antenna) };
        text.extend(
            c.state.as_ref().filter(|_| test.kind == TestKind::Power).map(|state| format!("{state}/")),
        );
        text += &c.mode.as_str()[6..];
        text.extend((c.bandwidth.0 > 20).then(|| c.bandwidth.0.to_string()));
        text.extend(c.higher_rate().map(|rate| format!(" {}", rate.to_string().replace(' ', ""))));
        text.extend(c.partial_unit().map(|unit| format!(" {unit}")));
        let channel = test.channel.unwrap();
        text +=
            &format!(" {}{}", if channel.spectrum == Spectrum::Ghz6 { "6G " } else { "" }, channel.number);
        match (&test.exposure, &test.position) {
            (Some(exposure), Some(position)) if device.exposures.len() > 1 => {
                format!("{text} @ {exposure}/{position}")
            }
            (_, Some(position)) if device.exposures[0].positions.len() > 1 => format!("{text} @ {position}"),
            _ => text,
        }
    }

    pub fn decision_of(&self, kind: TestKind, text: &str) -> Decision {
        self.plan().decision_on(&self.test(kind, text)).unwrap_or_else(|| panic!("no row for {text}")).clone()
    }

    pub fn decision(&self, text: &str) -> Decision {
        self.decision_of(TestKind::Sar, text)
    }

    /// A SAR row's status and clause, like `excluded 5.3.4(b)`.
    pub fn ruling(&self, text: &str) -> String {
        let decision = self.decision(text);
        format!("{} {}", decision.status, decision.rule.clause())
    }

    pub fn finding(&self, code: &str) -> Option<Finding> {
        self.plan().findings.into_iter().find(|finding| finding.code == code)
    }

    pub fn severity(&self, code: &str) -> Option<Severity> {
        self.finding(code).map(|finding| finding.severity)
    }
}
