//! Tables that stand side by side on one sheet.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::lab::Lab;

const HEAD: &str = "Head SAR\nAntenna,Mode,Channel,Position,Duty (%),SAR 1g\nAnt 0,802.11b,6,Left cheek,100,0.41\n\
                    Ant 0,802.11b,6,Left tilt,100,0.32";
const HOTSPOT: &str = "Hotspot SAR\nPosition,Mode,Ch.,Antenna,Duty (%),SAR 1g (W/kg)\nBack,802.11a,36,Ant 1,98,0.5\n\
                       Bottom,802.11a,40,Ant 1,98,0.6\nEdge1,802.11a,44,Ant 1,98,<0.01\nBack,802.11b,1,Ant 0,98,0.7";
const POWER: &str = "Ant 1\nMode,Channel,Power (dBm)\n802.11b,1,16\n,6,16.5\n,11,15\n802.11a,36,15.25";
const TWO_ROWS: &str =
    "Conducted power\nMode,Channel,Power (dBm),\n,,Ant 0,Ant 1\n802.11a,52,15,14\n802.11a,56,15.5,14.5";
const TURNED: &str = "Ant 0 802.11b\nChannel,1,6,11\nPower (dBm),16.1,16.2,16.3";

/// Each table with the number of empty rows above it and of empty columns after it.
fn beside(tables: &[(&str, usize, usize)]) -> String {
    let height = tables.iter().map(|(table, top, _)| top + table.lines().count()).max().unwrap();
    let line = |row: usize| {
        let cells = tables.iter().flat_map(|&(table, top, gap)| {
            let width = table.lines().map(|line| line.split(',').count()).max().unwrap();
            let own = row.checked_sub(top).and_then(|row| table.lines().nth(row)).unwrap_or_default();
            own.split(',').chain(std::iter::repeat("")).take(width + gap)
        });
        cells.collect::<Vec<_>>().join(",") + "\n"
    };
    (0..height).map(line).collect()
}

fn sorted(text: &str) -> Vec<String> {
    let mut records = Lab::phone().import(text);
    records.sort();
    records
}

proptest! {
    #![proptest_config(Config { cases: 60, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::default() })]

    #[test]
    fn tables_give_beside_each_other_what_each_gives_alone(
        order in Just(vec![HEAD, HOTSPOT, POWER, TWO_ROWS, TURNED]).prop_shuffle(),
        places in prop::collection::vec((0..5usize, 1..3usize), 2..4),
    ) {
        let tables: Vec<_> = order.iter().zip(places).map(|(table, (top, gap))| (*table, top, gap)).collect();
        let mut alone: Vec<String> = tables.iter().flat_map(|(table, ..)| sorted(table)).collect();
        alone.sort();
        let sheet = beside(&tables);
        prop_assert_eq!(Lab::phone().refusals(&sheet), [""; 0], "\n{}", sheet);
        prop_assert_eq!(sorted(&sheet), alone, "\n{}", sheet);
    }
}

#[test]
fn with_no_empty_column_between_them_a_heading_that_comes_again_parts_them() {
    let other = POWER.replace("Ant 1", "Ant 0");
    for top in 0..5 {
        assert_eq!(sorted(&beside(&[(POWER, 0, 0), (&other, top, 0)])), sorted(&format!("{POWER}\n{other}")));
    }
}

#[test]
fn labels_before_like_groups_of_columns_hold_for_each() {
    let text = "Antenna,Mode,Channel,Power (dBm),Channel,Power (dBm),Channel,Power (dBm)
                Ant 0,802.11b,1,16,6,16.5,11,15\nAnt 1,802.11a,36,14,,,,\n,,40,13,44,12,,";
    let expected = [
        "Ant 0, 802.11b, channel 1 = 16 dBm",
        "Ant 0, 802.11b, channel 11 = 15 dBm",
        "Ant 0, 802.11b, channel 6 = 16.5 dBm",
        "Ant 1, 802.11a, channel 36 = 14 dBm",
        "Ant 1, 802.11a, channel 40 = 13 dBm",
        "Ant 1, 802.11a, channel 44 = 12 dBm",
    ];
    assert_eq!(sorted(text), expected);
}

#[test]
fn a_title_with_nothing_beside_it_holds_for_all_and_a_wider_table_below_is_whole() {
    let text = "Hotspot SAR
                Ant 0,,,,,,Ant 1
                Mode,Ch,Position,Duty (%),SAR 1g,,Mode,Ch,Position,Duty (%),SAR 1g
                802.11b,6,Back,100,0.1,,802.11b,6,Back,100,0.2
                Body-worn SAR
                802.11b,6,Back,100,0.3,,802.11b,6,Back,100,0.4

                Antenna,Band,Mode,Bandwidth (MHz),Rate,State,Channel,Power (dBm)
                Ant 1,2.4 GHz,802.11b,20,,,6,16";
    let expected = [
        "Ant 0, 802.11b, channel 6, Body-worn, Back = 0.3",
        "Ant 0, 802.11b, channel 6, Hotspot, Back = 0.1",
        "Ant 1, 802.11b, channel 6 = 16 dBm",
        "Ant 1, 802.11b, channel 6, Body-worn, Back = 0.4",
        "Ant 1, 802.11b, channel 6, Hotspot, Back = 0.2",
    ];
    let read = sorted(text);
    assert!(
        read.len() == 5 && read.iter().zip(expected).all(|(read, start)| read.starts_with(start)),
        "{read:#?}"
    );
}

#[test]
fn an_empty_column_inside_one_table_does_not_part_it() {
    let text =
        "Antenna,Mode,Channel,,Exposure,Position,Duty (%),,SAR 1g\nAnt 0,802.11b,6,,Hotspot,Back,100,,0.1";
    assert_eq!(sorted(text), sorted(&text.replace(",,", ",")));
}

#[test]
fn an_error_names_the_cell_where_the_user_sees_it() {
    let refusals = Lab::phone().refusals(&beside(&[(HEAD, 0, 1), (&POWER.replace("16.5", "l6.5"), 1, 0)]));
    assert!(refusals.len() == 1 && refusals[0].starts_with("t.csv, row 5, column J \"Power"), "{refusals:?}");
}

#[test]
fn results_beside_a_table_under_headings_of_which_none_is_known_are_asked_about() {
    let unknown = "Betriebsart,Nummer,Pegel\n802.11a,36,15.5\n802.11a,40,15.25";
    for top in [1, 3] {
        let refusals = Lab::phone().refusals(&beside(&[(POWER, 0, 1), (unknown, top, 0)]));
        let place = format!("t.csv, row {}, column E: The headings do not make a table", top + 1);
        assert!(refusals.len() == 1 && refusals[0].starts_with(&place), "{refusals:?}");
    }
}
