//! What is refused, and that the message has the file, row, column and mend.

use crate::lab::Lab;

const HEADINGS: &str = "Antenna,Band,Mode,Bandwidth (MHz),Channel,Exposure,Position,Duty (%),SAR 1g (W/kg)";
const GOOD: &str = "Main,2.4 GHz,802.11b,20,6,Body,Back,100,0.75";

fn with_cell(column: usize, text: &str) -> Vec<String> {
    let mut cells: Vec<&str> = GOOD.split(',').collect();
    cells[column] = text;
    Lab::appendix_c().refusals(&format!("{HEADINGS}\n{}\n{}\n", GOOD.replace(",6,", ",1,"), cells.join(",")))
}

#[test]
fn each_bad_cell_is_named_with_its_mend() {
    let cases = [
        (0, "Aux", "A \"Antenna\": There is no antenna \"Aux\". Use Main."),
        (1, "U-NII-9", "B \"Band\": There is no Wi-Fi band \"U-NII-9\". Use 2.4 GHz, "),
        (2, "802.11z", "C \"Mode\": \"802.11z\" is not one Wi-Fi mode. Use 802.11b, "),
        (2, "802.11ac", "C \"Mode\": 802.11ac does not work at 2.4 GHz. "),
        (3, "30", "D \"Bandwidth (MHz)\": \"30\" is no bandwidth. Write 20, "),
        (3, "40", "D \"Bandwidth (MHz)\": 802.11b has no 40 MHz channels"),
        (4, "15", "E \"Channel\": 2.4 GHz has no 20 MHz channel 15. Use 1, 2, "),
        (4, "13", "E \"Channel\": The tune-up table does not declare channel 13"),
        (4, "6.5x", "E \"Channel\": \"6.5x\" is not one Wi-Fi channel."),
        (4, "-6", "E \"Channel\": \"-6\" is not one Wi-Fi channel."),
        (4, "", "E \"Channel\": \"Channel\" has no value. Fill in the cell."),
        (5, "Head", "F \"Exposure\": There is no exposure \"Head\". Use Body."),
        (6, "Top", "G \"Position\": There is no position \"Top\". Use Back."),
        (7, "0", "H \"Duty (%)\": A duty factor of 0 % is not possible. Give a percentage"),
        (7, "100.1", "H \"Duty (%)\": A duty factor of 100.1 % is not possible."),
        (7, "", "H \"Duty (%)\": \"Duty\" has no value."),
        (8, "-0.2", "I \"SAR 1g (W/kg)\": -0.2 W/kg is negative. Give a value of zero or more."),
        (8, "NaN", "I \"SAR 1g (W/kg)\": \"NaN\" is not a number. Write one finite number."),
        (8, "1e999", "I \"SAR 1g (W/kg)\": \"1e999\" is not a number."),
        (8, "#DIV/0!", "I \"SAR 1g (W/kg)\": \"#DIV/0!\" is not a number."),
        (8, "0.75 mW", "I \"SAR 1g (W/kg)\": \"0.75 mW\" is not a number in W/kg"),
    ];
    for (column, text, expected) in cases {
        let refusals = with_cell(column, text);
        let expected = format!("t.csv, row 3, column {expected}");
        assert!(refusals.len() == 1 && refusals[0].starts_with(&expected), "{text}: {refusals:#?}");
    }
}

#[test]
fn all_errors_are_listed_at_once() {
    let rows = "Main,2.4 GHz,802.11b,20,15,Body,Top,0,x\nMain,2.4 GHz,802.11b,20,6,Body,Back,100,-1";
    let refusals = Lab::appendix_c().refusals(&format!("{HEADINGS}\n{rows}"));
    let cells: Vec<&str> = refusals.iter().map(|refusal| &refusal[7..22]).collect();
    let expected =
        ["row 2, column E", "row 2, column G", "row 2, column H", "row 2, column I", "row 3, column I"];
    assert_eq!(cells, expected);
}

#[test]
fn a_row_whose_cells_have_shifted_is_never_read() {
    let cases = [
        ("Main,2.4 GHz,802.11b,20,6,Body,Back,100,0,75", "has 10 cells under 9 headings"),
        ("Main,2.4 GHz,802.11b,20,6,Bo", "ends after 6 of 9 cells"),
        ("Main;2.4 GHz;802.11b;20;6;Body;Back;100;0.75", "The whole row is in one cell"),
    ];
    for (row, expected) in cases {
        let refusals = Lab::appendix_c().refusals(&format!("{HEADINGS}\n{GOOD}\n{row}"));
        assert!(refusals.len() == 1 && refusals[0].contains(expected), "{row}: {refusals:#?}");
    }
}

#[test]
fn a_file_with_no_table_or_a_missing_column_says_so() {
    let lab = Lab::appendix_c();
    assert!(lab.refusals("")[0].contains("empty"));
    assert!(lab.refusals("Dear all,\nsee below.")[0].contains("no table"));
    let lacking = lab.refusals("Mode,Power (dBm)\n802.11b,16");
    assert!(lacking[0].contains("no column for \"Channel\""), "{lacking:?}");
    assert!(lab.refusals("Mode,Channel,Power (mW)\n802.11b,6,-3")[0].contains("not above zero"));
}

#[test]
fn a_sar_table_whose_result_column_is_unknown_does_not_pass_for_a_power_table() {
    let mut lab = Lab::appendix_c();
    let table = "Mode,Channel,Position,Duty (%),Power (mW),Ergebnis\n802.11b,6,Back,100,50,0.75";
    assert!(lab.refusals(table)[0].contains("no column of values"), "{:?}", lab.refusals(table));
    lab.mapping.set("column", "ERGEBNIS", "sar_1g");
    assert_eq!(lab.import(table).len(), 2);
}

#[test]
fn a_tune_up_row_with_no_power_or_an_unknown_state_is_not_dropped() {
    let lab = Lab::phone();
    let table = |row| format!("Antenna,Band,Mode,Bandwidth (MHz),State,Channels,Max power (dBm)\n{row}");
    assert!(
        Lab::appendix_c().refusals("Mode,Max power (mW)\n802.11g,\n802.11b,50")[0]
            .contains("row 2, column B")
    );
    assert!(lab.refusals(&table("Ant 0,2.4 GHz,802.11g,20,,,"))[0].contains("has no value"));
    assert!(
        lab.refusals(&table("Ant 0,2.4 GHz,802.11g,20,At era,,12"))[0].contains("no power state \"At era\"")
    );
}
