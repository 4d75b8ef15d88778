//! Typing and pasting into the tune-up grid.

use sarledger_app::Project;
use sarledger_app::device::{DeviceChange, GridPaste, TuneUpEdit, TuneUpUnit, parse_channels};
use sarledger_app::domain::{Band, Bandwidth, Fact};
use sarledger_app::examples::Example;

use crate::support::assert_has;

/// The column of 802.11a, and the row of U-NII-1.
const A: usize = 1;
const UNII_1: usize = 1;

fn project() -> Project {
    Example::named("appendix-c-start").unwrap().project().unwrap()
}

fn paste(text: &str, row: usize, column: usize) -> Result<Vec<TuneUpEdit>, String> {
    let paste = GridPaste {
        text: text.into(),
        antenna: "Main".into(),
        state: None,
        unit: TuneUpUnit::Dbm,
        row,
        column,
    };
    paste.edits(project().state()).map_err(|invalid| invalid.to_string())
}

fn values(text: &str, row: usize, column: usize) -> Vec<String> {
    let edits = paste(text, row, column).unwrap();
    let filled = edits.iter().filter(|edit| !edit.text.is_empty());
    filled.map(|it| format!("{}, {}: {} {}", it.band, it.configuration.label(), it.text, it.unit)).collect()
}

#[test]
fn a_range_laid_out_like_table_c1_goes_where_its_headings_say() {
    let range = "Modes (mW)\ta\tg\tn (HT)\t\tac (VHT)\t\r\n\
                 \"Bandwidth\n(MHz)\"\t20\t20\t20\t40\t80\t160\r\n\
                 §15.247 (2.4 GHz)\t\t50\t\t45\t\t\r\n\
                 U-NII-1 + U-NII-2A\t\t\t\t\t\t25 #\r\n\
                 §15.247 (5.8 GHz)\t50\t-\t\t\t30*\t\r\n";
    let expected = [
        "2.4 GHz, 802.11g: 50 mW",
        "2.4 GHz, 802.11n 40 MHz: 45 mW",
        "U-NII-1+2A, 802.11ac 160 MHz: 25 mW",
        "5.8 GHz (15.247), 802.11a: 50 mW",
        "5.8 GHz (15.247), 802.11ac 80 MHz: 30 mW",
    ];
    assert_eq!(values(range, 7, 9), expected);
}

#[test]
fn headings_may_hold_their_own_width_and_a_value_its_tolerance() {
    let range = "\t11a\t802.11ax HE80\nUNII-2C\t16 ± 1.5\t14,5\n";
    assert_eq!(values(range, 0, 0), ["U-NII-2C, 802.11a: 17.5 dBm", "U-NII-2C, 802.11ax 80 MHz: 14.5 dBm"]);
}

#[test]
fn bare_values_fill_from_the_chosen_cell_and_a_decimal_comma_splits_nothing() {
    assert_eq!(
        values("17,5\n16,25\n", UNII_1, A),
        ["U-NII-1, 802.11a: 17.5 dBm", "U-NII-2A, 802.11a: 16.25 dBm"]
    );
    assert_eq!(values("\t\t40 mW\n", UNII_1, A), ["U-NII-1, 802.11n 20 MHz: 40 mW"]);
}

#[test]
fn a_range_that_cannot_be_read_for_certain_is_refused_whole() {
    let refusals = [
        ("17\t17\n", &["Row 1, column B", "802.11g at 20 MHz, which U-NII-1 does not have"][..]),
        ("17\nhigh\n", &["Row 2, column A", "not a number"]),
        ("17\n50\n", &["Row 2", "50 dBm is no plausible power"]),
        ("\ta\nU-NII-1\t17\nU-NII-1\t15\n", &["Row 3", "one antenna at a time"]),
        ("\ta\ta\nU-NII-1\t17\t15\n", &["column C", "same mode and bandwidth"]),
        ("\ta\n5.3 GHz\t17\n", &["Row 2", "names no band"]),
        ("Band\tMode\tMax power\nU-NII-1\t802.11a\t17\n", &["Import view"]),
        ("\tn\nU-NII-1\t17\n", &["no bandwidth"]),
        ("\ta\tTarget\nU-NII-1\t17\t16\n", &["column C", "outside the grid"]),
        ("\ta dBm\tn20 mW\nU-NII-1\t17\t16\n", &["both dBm and mW"]),
    ];
    for (range, parts) in refusals {
        assert_has(&paste(range, UNII_1, A).unwrap_err(), parts);
    }
}

#[test]
fn edits_correct_withdraw_and_record_and_leave_equal_values_alone() {
    let mut project = project();
    let tune_up = paste("mW\ta\tn20\tac20\tax20\nU-NII-1\t50\t40\t\t30\n", 0, 0).unwrap();
    let change = DeviceChange { device: None, tune_up };
    let facts = change.facts(project.state(), "Revision B").unwrap();
    assert_eq!(
        facts.iter().map(Fact::event_type).collect::<Vec<_>>(),
        ["withdrawal", "correction", "tune_up"]
    );
    assert!(project.commit("Test engineer", change.facts(project.state(), "").unwrap(), &[]).is_err());
    project.commit("Test engineer", facts, &[]).unwrap();
    assert_eq!(change.facts(project.state(), "Again").unwrap(), []);
}

#[test]
fn a_range_of_channels_has_those_that_exist() {
    assert_eq!(
        parse_channels("140, 100 – 112", Band::Unii2C, Bandwidth(20)).unwrap(),
        [100, 104, 108, 112, 140]
    );
    assert!(parse_channels("101", Band::Unii2C, Bandwidth(20)).is_err());
}

#[test]
fn the_grids_own_headings_paste_back() {
    let mut range =
        "802.11 mode (mW)\tb\ta\tg\tn\t\tac\t\t\t\nBandwidth (MHz)\t20\t20\t20\t20\t40\t20\t40\t80\t160\n"
            .to_owned();
    let mut expected = Vec::new();
    for &band in Band::ALL {
        let (gap, label) = match band {
            Band::Ghz2_4 => (1, "802.11b"),
            Band::Unii1And2A => (9, "802.11ac 160 MHz"),
            _ => (2, "802.11a"),
        };
        range += &format!("{band}{}12\n", "\t".repeat(gap));
        expected.push(format!("{band}, {label}: 12 mW"));
    }
    assert_eq!(values(&range, 0, 0), expected);
}
