//! Rows against what is recorded, and against each other.

use sarledger_domain::{Fact, RecordKind, SarResult};
use sarledger_import::Counts;

use crate::lab::{Lab, case_file};

const POWER: &str = "Mode,Channel,Power (mW)\n802.11b,1,48\n802.11b,6,50\n";
const SAR: &str = "Mode,Channel,Position,Duty (%),SAR 1g (W/kg)";

#[test]
fn files_are_taken_in_any_order_and_each_record_knows_its_row() {
    let files = ["sar.csv", "power.csv", "tuneup.csv"].map(|name| (name, case_file(name)));
    let mut lab = Lab::new(&case_file("device.toml"));
    lab.import_files(&files.each_ref().map(|(name, bytes)| (*name, &bytes[..])));
    let counts = [RecordKind::TuneUp, RecordKind::Power, RecordKind::Sar].map(|kind| lab.all(kind).len());
    assert_eq!(counts, [36, 54, 7]);
    let source = lab.state.entries().last().unwrap().current().source.clone().unwrap();
    assert_eq!((&*source.file, source.row), ("sar.csv", Some(8)));
}

#[test]
fn the_same_row_is_skipped_and_a_changed_one_becomes_a_correction() {
    let mut lab = Lab::appendix_c();
    lab.import(POWER);
    let outcome = lab.propose("Mode,Channel,Power (mW)\n802.11b,1,48.0\n802.11b,6,49\n802.11b,11,47");
    assert_eq!(outcome.report.counts, Counts { new: 1, same: 1, changed: 1 });
    assert_eq!(outcome.report.rows[1].changes, ["Power 50 mW → 49 mW"]);
    assert!(
        matches!(&outcome.facts[0], Fact::Corrected { target: 39, reason, .. } if reason == "Read again")
    );
}

#[test]
fn a_row_that_is_given_twice_counts_once_and_two_that_disagree_are_refused() {
    let mut lab = Lab::appendix_c();
    let refusals = lab.refusals(&format!("{POWER}802.11b,1,47"));
    assert!(
        refusals[0].starts_with("t.csv, row 4, column C")
            && refusals[0].contains("47 mW here, but 48 mW in row 2")
    );
    assert_eq!(lab.import(&format!("{POWER}802.11b 1Mbps,1,48")).len(), 2);
}

#[test]
fn a_row_without_an_optional_column_is_the_same_as_one_recorded_with_it() {
    let mut lab = Lab::appendix_c();
    lab.import(&format!("{SAR},Drift (dB),Reported SAR (W/kg)\n802.11b,6,Back,100,0.75,-0.04,0.750"));
    assert_eq!(lab.import(&format!("{SAR}\n802.11b,6,Back,100,0.75")), [""; 0]);
    lab.import(&format!("{SAR},SAR 10g (W/kg)\n802.11b,6,Back,100,0.75,0.3"));
    let result = lab.state.all::<SarResult>().next().unwrap();
    assert!(result.sar_10g.is_some() && result.drift_db.is_some());
}

#[test]
fn power_beside_a_result_is_supplied_or_checked_to_its_printed_rounding() {
    let mut lab = Lab::appendix_c();
    lab.import(POWER);
    let table = |channel, dbm| format!("{SAR},Power (dBm)\n802.11b,{channel},Back,100,0.75,{dbm}");
    assert_eq!(lab.propose(&table(1, "16.81")).report.counts, Counts { new: 1, same: 0, changed: 0 });
    assert_eq!(lab.propose(&table(1, "16.83")).report.counts, Counts { new: 1, same: 0, changed: 1 });
    assert_eq!(lab.propose(&table(1, "17")).report.counts.changed, 1);
    assert_eq!(lab.import(&table(11, "16.7"))[0], "Main, 802.11b, channel 11 = 16.7 dBm");
    let both =
        Lab::appendix_c().propose_files(&[("sar", table(1, "16.5").as_bytes()), ("power", POWER.as_bytes())]);
    assert!(both.report.obstacles[0].problem.message.contains("16.5 dBm here, but 48 mW in power, row 2"));
}

#[test]
fn tune_up_beside_a_result_declares_the_whole_band() {
    let mut lab = Lab::new(&case_file("device.toml"));
    let rows = "802.11b,1,Back,100,0.5,14.5,15\n802.11b,6,Back,100,0.75,16.5,17";
    let recorded = lab.import(&format!("{SAR},Power (dBm),Tune-up limit (dBm)\n{rows}"));
    assert_eq!(
        recorded[..2],
        ["Main, 802.11b, 2.4 GHz = 17 dBm", "Main, 802.11b, 2.4 GHz, channel 1 = 15 dBm"]
    );
    assert_eq!(recorded.len(), 6);
}

#[test]
fn one_result_cannot_lower_the_tune_up_of_a_whole_band() {
    let table = |dbm| format!("{SAR},Tune-up limit (dBm)\n802.11b,6,Back,100,0.75,{dbm}");
    let lab = Lab::appendix_c();
    assert_eq!(lab.propose(&table("17.0")).report.counts, Counts { new: 1, same: 0, changed: 0 });
    assert!(lab.refusals(&table("16"))[0].contains("is 16 dBm here, but 50 mW in event 2"));
    assert_eq!(lab.propose(&table("18")).report.counts.changed, 1);
}

#[test]
fn two_tune_ups_for_one_channel_are_refused() {
    let lab = Lab::new(&case_file("device.toml"));
    let listed = lab.refusals("Mode,Channels,Max power (dBm)\n802.11b,1 11,15\n802.11b,1 6,16");
    assert!(listed[0].contains("16 dBm here, but 15 dBm in row 2"), "{listed:?}");
    let rows = "802.11b,6,Back,100,0.5,,15\n802.11b,6,Back,100,0.75,1,17";
    let beside = lab.refusals(&format!("{SAR},Repeat,Tune-up (dBm)\n{rows}"));
    assert!(beside[0].contains("15 dBm here, but 17 dBm in row 3"), "{beside:?}");
}
