//! A project's state that files are imported into, as the application does it.

use sarledger_domain::{Fact, Record, RecordKind, State};
use sarledger_import::{Input, Mapping, Outcome, Request, propose, read_device};

/// Two antennas, a head and two flat exposures, a power state and another radio.
pub const PHONE: &str = r#"
name = "Phone"
exclusion_rules = "d01-v06"
antenna = [{ name = "Ant 0" }, { name = "Ant 1" }]
transmitter = [{ name = "BLE", antenna = "Ant 0", max_freq_mhz = 2480, max_power_dbm = 12.0 }]

[[exposure]]
name = "Head"
kind = "head"
position_order = "area-scan"
power_state = "At ear"
position = [
  { name = "Left cheek", separation_mm = { "Ant 0" = 5, "Ant 1" = 5 } },
  { name = "Left tilt", separation_mm = { "Ant 0" = 5, "Ant 1" = 5 } },
  { name = "Right cheek", separation_mm = { "Ant 0" = 5, "Ant 1" = 5 } },
]

[[exposure]]
name = "Hotspot"
kind = "hotspot"
position_order = "area-scan"
position = [
  { name = "Back", separation_mm = { "Ant 0" = 10, "Ant 1" = 10 } },
  { name = "Bottom", separation_mm = { "Ant 0" = 10, "Ant 1" = 10 } },
  { name = "Edge 1", separation_mm = { "Ant 0" = 10, "Ant 1" = 10 } },
]

[[exposure]]
name = "Body-worn"
kind = "body"
position_order = "none"
position = [{ name = "Back", separation_mm = { "Ant 0" = 15, "Ant 1" = 15 } }]
"#;

const PHONE_TUNE_UP: &str = "Band,Mode,Ant 0 max power (dBm),Ant 1 max power (dBm)
2.4 GHz,802.11b,17,17
2.4 GHz,802.11n HT20,16,16
2.4 GHz,802.11n HT40,15,15
2.4 GHz,802.11ax HE20,16,16
5 GHz,802.11a,16,16
5 GHz,802.11ac VHT80,14,14
5 GHz,802.11ax HE20,15,15
U-NII-4,802.11ax HE20,15,15
6 GHz,802.11ax HE20,10,10
6 GHz,802.11be EHT320,12,12
";

#[derive(Clone, Default)]
pub struct Lab {
    pub state: State,
    pub mapping: Mapping,
    seq: u64,
}

pub fn case_file(name: &str) -> Vec<u8> {
    crate::sample(&format!("../cases/appendix-c/{name}"))
}

impl Lab {
    pub fn new(device: &[u8]) -> Self {
        let mut lab = Self::default();
        lab.record(vec![Fact::recorded(read_device("device.toml", device).unwrap())]);
        lab
    }

    /// The KDB's example device with its tune-up: antenna Main, exposure Body, position Back.
    pub fn appendix_c() -> Self {
        let mut lab = Self::new(&case_file("device.toml"));
        lab.import_files(&[("tuneup.csv", &case_file("tuneup.csv"))]);
        lab
    }

    pub fn phone() -> Self {
        let mut lab = Self::new(PHONE.as_bytes());
        lab.import(PHONE_TUNE_UP);
        lab
    }

    pub fn record(&mut self, facts: Vec<Fact>) {
        for fact in facts {
            self.state.check(&fact).unwrap();
            self.seq += 1;
            self.state.apply(self.seq, fact).unwrap();
        }
    }

    pub fn propose_files(&self, files: &[(&str, &[u8])]) -> Outcome {
        let files: Vec<Input> =
            files.iter().map(|&(name, bytes)| Input { name, bytes, sha256: "hash" }).collect();
        propose(
            &self.state,
            &Request { files: &files, mapping: &self.mapping, reason: "Read again", required: &[] },
        )
    }

    pub fn propose(&self, text: &str) -> Outcome {
        self.propose_files(&[("t.csv", text.as_bytes())])
    }

    /// Records the files, which must have no obstacle, and gives each record that they add or change in words.
    #[track_caller]
    pub fn import_files(&mut self, files: &[(&str, &[u8])]) -> Vec<String> {
        let outcome = self.propose_files(files);
        assert_eq!(messages(&outcome), [""; 0]);
        let said =
            records(&outcome).map(|record| format!("{} = {}", record.subject(), record.value())).collect();
        self.record(outcome.facts);
        said
    }

    #[track_caller]
    pub fn import(&mut self, text: &str) -> Vec<String> {
        self.import_files(&[("t.csv", text.as_bytes())])
    }

    pub fn refusals(&self, text: &str) -> Vec<String> {
        messages(&self.propose(text))
    }

    /// Asserts that the text raises one question with `about` in it, and picks the choice with that label.
    #[track_caller]
    pub fn answer(&mut self, text: &str, about: &str, label: &str) {
        let outcome = self.propose(text);
        let [obstacle] = &outcome.report.obstacles[..] else {
            panic!("not one question: {:#?}", messages(&outcome))
        };
        assert!(obstacle.problem.to_string().contains(about), "{}", obstacle.problem);
        let choice =
            obstacle.choices.iter().find(|choice| choice.label.contains(label) || choice.value.is_none());
        let choice = choice.unwrap_or_else(|| panic!("no {label} in {:#?}", obstacle.choices));
        self.mapping.set(&choice.section, &choice.key, choice.value.as_deref().unwrap_or(label));
    }

    pub fn all(&self, kind: RecordKind) -> Vec<&Record> {
        self.state
            .entries()
            .map(|entry| &entry.current().record)
            .filter(|record| record.kind() == kind)
            .collect()
    }
}

pub fn records(outcome: &Outcome) -> impl Iterator<Item = &Record> {
    outcome.facts.iter().filter_map(|fact| match fact {
        Fact::Recorded { record, .. } | Fact::Corrected { record, .. } => Some(record),
        _ => None,
    })
}

pub fn messages(outcome: &Outcome) -> Vec<String> {
    outcome.report.obstacles.iter().map(|obstacle| obstacle.problem.to_string()).collect()
}
