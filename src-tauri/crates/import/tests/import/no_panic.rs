//! Seeded: no input makes a parser panic, and whatever is proposed can be recorded.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use sarledger_import::number::DecimalMark;
use sarledger_import::{Mapping, date, number, read_device};

use crate::lab::{Lab, case_file};
use crate::sample;

fn check<T: std::fmt::Debug>(cases: u32, inputs: impl Strategy<Value = T>, test: impl Fn(T)) {
    let config =
        Config { cases, rng_seed: RngSeed::Fixed(248_227), failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(&inputs, |input| {
        test(input);
        Ok(())
    });
    outcome.unwrap();
}

/// A file is either refused with a cause and a mend, or read; and its facts pass the project's own checks.
fn reads_or_refuses(lab: &Lab, bytes: &[u8]) {
    let outcome = lab.propose_files(&[("file", bytes)]);
    let report = &outcome.report;
    assert!(
        report
            .obstacles
            .iter()
            .all(|obstacle| !obstacle.problem.message.is_empty() && !obstacle.problem.mend.is_empty())
    );
    assert!(
        !report.obstacles.is_empty()
            || !report.files[0].tables.is_empty()
            || !report.files[0].pages.is_empty()
    );
    lab.clone().record(outcome.facts);
}

const PIECES: &[&str] = &[
    "",
    "",
    "Mode",
    "Channel",
    "Channels",
    "Antenna",
    "Band",
    "Position",
    "Side",
    "State",
    "Rate",
    "Repeat",
    "Date",
    "MHz",
    "Power (dBm)",
    "Tune-up (dBm)",
    "Target",
    "Tolerance",
    "Max power (mW)",
    "SAR 1g",
    "Duty (%)",
    "Reported SAR",
    "Ant 0",
    "Ant 1",
    "802.11b",
    "11ax HE20",
    "RU",
    "MCS",
    "6",
    "1",
    "0",
    "149",
    "65535",
    "2437",
    "5955",
    "1-11",
    "36-",
    "16.5",
    "0,5",
    "1,234",
    "-1",
    "1e308",
    "15±1",
    "+",
    "/",
    "±",
    "1:0",
    "1:1",
    "<",
    "%",
    "Back",
    "Left",
    "Hotspot",
    "At ear",
    "U-NII-",
    "6 GHz",
    "5150-",
    "\"",
    "-",
    "Note",
    "Total",
    "é",
    "㎒",
    "１",
    "\u{0}",
    "1/2/2026",
    "99999999999999999999",
];

fn cell() -> impl Strategy<Value = String> {
    prop_oneof![4 => select(PIECES).prop_map(str::to_owned), 1 => prop::collection::vec(select(PIECES), 2..4).prop_map(|pieces| pieces.concat())]
}

#[test]
fn arbitrary_bytes() {
    let lab = Lab::phone();
    let starts: &[&[u8]] = &[
        b"",
        b"\xff\xfe",
        b"\xef\xbb\xbf",
        b"PK\x03\x04",
        b"\xd0\xcf\x11\xe0",
        b"%PDF-1.4\n",
        b"Communication System:",
    ];
    check(500, (select(starts), prop::collection::vec(any::<u8>(), 0..300)), |(start, rest)| {
        let bytes = [start, &rest].concat();
        reads_or_refuses(&lab, &bytes);
        assert!(read_device("device.toml", &bytes).is_err());
        _ = Mapping::read("mapping.toml", &bytes);
    });
}

#[test]
fn arbitrary_cells() {
    check(3000, prop_oneof![cell(), any::<String>(), "[-+<0-9.,e :/']{0,12}"], |text| {
        if let Ok(number) = number::parse(&text, DecimalMark::Mixed, 0.0..=10.0) {
            assert!(number.value.is_finite());
        }
        _ = date::parse(&text, None);
    });
}

#[test]
fn tables_of_the_field_s_own_words() {
    let lab = Lab::phone();
    let headings = [
        "",
        "Antenna;Mode;Channel;Power (dBm);Tune-up (dBm)\nAnt 0;802.11b;6;16;17\n",
        "Antenna;Band;Mode;Channels;Max power (dBm)\nAnt 0;2.4 GHz;802.11g;1 6;17\n",
        "Antenna;Mode;Channel;Position;Duty;SAR 1g;Repeat\nAnt 0;802.11b;6;Edge 1;100;0.5;\n",
    ];
    let rows =
        prop::collection::vec(prop::collection::vec(cell(), 1..8).prop_map(|cells| cells.join(";")), 1..6);
    check(200, (select(headings.to_vec()), rows), |(headings, rows)| {
        reads_or_refuses(&lab, format!("{headings}{}", rows.join("\n")).as_bytes());
    });
}

#[test]
fn damaged_samples() {
    let lab = Lab::appendix_c();
    let samples = [
        "tables/power-and-sar-workbook.xlsx",
        "tables/power-and-sar-workbook.xls",
        "tables/power-and-sar-workbook.ods",
        "tables/power-unicode-text.txt",
        "plot-pages/title-holds-the-test.txt",
        "plot-pages/scan-name-holds-the-test.txt",
        "plot-pages/system-check-on-one-line.txt",
        "plot-pages/three-pages-standard-fonts.pdf",
    ];
    let samples: Vec<Vec<u8>> =
        samples.into_iter().map(sample).chain(["sar.csv", "device.toml"].map(case_file)).collect();
    let edits =
        prop::collection::vec((any::<Index>(), 0..12_usize, prop::collection::vec(any::<u8>(), 0..3)), 1..5);
    check(120, (0..samples.len(), edits), |(which, edits)| {
        let mut bytes = samples[which].clone();
        for (at, length, new) in edits {
            let at = at.index(bytes.len());
            // Most edits keep the length, so that a container's offsets still lead somewhere.
            let length = if length < 8 { new.len() } else { length };
            bytes.splice(at..bytes.len().min(at + length), new);
        }
        reads_or_refuses(&lab, &bytes);
        _ = read_device("device.toml", &bytes);
    });
}
