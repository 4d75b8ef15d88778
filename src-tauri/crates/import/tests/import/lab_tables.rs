//! Tables as labs lay them out and spell them.

use sarledger_domain::{PowerReading, RecordKind, SarResult, Spectrum};

use crate::lab::{Lab, PHONE, case_file};
use crate::sample;

#[test]
fn each_sample_gives_the_records_of_the_clean_tables() {
    let mut clean = Lab::appendix_c();
    clean.import_files(&[("p", &case_file("power.csv")), ("s", &case_file("sar.csv"))]);
    let workbooks = ["xlsx", "xls", "ods"].map(|ending| format!("power-and-sar-workbook.{ending}"));
    for name in
        workbooks.iter().map(String::as_str).chain(["power-german-excel.csv", "power-unicode-text.txt"])
    {
        let mut lab = Lab::appendix_c();
        lab.import_files(&[(name, &sample(&format!("tables/{name}")))]);
        assert_eq!(lab.all(RecordKind::Power).len(), 54, "{name}");
        for (read, expected) in lab.state.all::<PowerReading>().zip(clean.state.all::<PowerReading>()) {
            assert_eq!(
                (&read.configuration, read.channel),
                (&expected.configuration, expected.channel),
                "{name}"
            );
            assert!((read.power.milliwatts().0 - expected.power.milliwatts().0).abs() < 0.01, "{name}");
        }
        assert_eq!(lab.all(RecordKind::Sar).len(), if name.contains("sar") { 7 } else { 0 }, "{name}");
        for (read, expected) in lab.state.all::<SarResult>().zip(clean.state.all::<SarResult>()) {
            assert_eq!(
                (&read.setup, read.duty, read.sar_1g),
                (&expected.setup, expected.duty, expected.sar_1g)
            );
            assert_eq!(read.lab_reported_sar.unwrap().value, expected.lab_reported_sar.unwrap().value);
        }
    }
}

#[test]
fn modes_bands_and_channels_are_read_in_their_usual_spellings() {
    let cases = [
        ("Ant0,WLAN2.4GHz,IEEE 802.11b,Ch. 6", "Ant 0, 802.11b, channel 6"),
        ("Antenna#0,2.4G,11b (CCK) 11Mbps,6/2437", "Ant 0, 802.11b 11 Mbps, channel 6"),
        ("ANT-1,2450,802.11nHT40,2.437", "Ant 1, 802.11n 40 MHz, channel 6"),
        ("1,,802.11n-HT20 6.5Mbps,1 (2412 MHz)", "Ant 1, 802.11n 20 MHz, channel 1"),
        ("Ant 0,UNII-2A,802.11 a,5.3 GHz", "Ant 0, 802.11a, channel 60"),
        ("Ant 0,5150-5250,ac80,42", "Ant 0, 802.11ac 80 MHz, channel 42"),
        ("Ant 0,W56,802.11ac,106", "Ant 0, 802.11ac 80 MHz, channel 106"),
        ("Ant 0,5GHz Band 4,VHT80 MCS0,155", "Ant 0, 802.11ac 80 MHz, channel 155"),
        ("Ant 0,5.9GHz,802.11ax HE20 RU26,177", "Ant 0, 802.11ax 20 MHz RU26, channel 177"),
        ("Ant 0,Wi-Fi 6E,802.11ax,1", "Ant 0, 802.11ax 20 MHz, channel 1 (5955 MHz)"),
        ("Ant 0,,802.11ax HE20,149/6695", "Ant 0, 802.11ax 20 MHz, channel 149 (6695 MHz)"),
        ("Ant 0,U-NII-5,EHT320,31", "Ant 0, 802.11be 320 MHz, channel 31 (6105 MHz)"),
    ];
    let lab = Lab::phone();
    for (row, expected) in cases {
        let recorded = lab.clone().import(&format!("Antenna,Band,Mode,Channel,Avg. Power (dBm)\n{row},9.5"));
        assert_eq!(recorded, [format!("{expected} = 9.5 dBm")]);
    }
}

#[test]
fn a_channel_number_that_two_ranges_have_is_never_guessed() {
    let table = "Antenna,Mode,Channel,Power (dBm)\nAnt 0,802.11ax HE20,1,9\nAnt 0,802.11ax HE20,149,9";
    let spectra =
        |lab: &Lab| lab.state.all::<PowerReading>().map(|power| power.channel.spectrum).collect::<Vec<_>>();
    let mut asked = Lab::phone();
    asked.answer(table, "channel 1 at 2.4 GHz and at 6 GHz", "2.4 GHz and 5 GHz");
    asked.import(table);
    assert_eq!(spectra(&asked), [Spectrum::Ghz2_4, Spectrum::Ghz5]);
    let mut titled = Lab::phone();
    titled.import(&format!("WLAN 6GHz\n{table}"));
    assert_eq!(spectra(&titled), [Spectrum::Ghz6; 2]);
    let crossed = "Antenna,Band,Mode,Channel,MHz,Power (dBm)\nAnt 0,2.4 GHz,802.11ax HE20,1,5955,9";
    assert!(Lab::phone().refusals(crossed)[0].contains("5955 MHz"));
}

#[test]
fn a_bandwidth_that_does_not_follow_is_asked_for() {
    let (mut lab, table) = (Lab::phone(), "Antenna,Mode,Channel,Power (dBm)\nAnt 0,802.11n,6,14");
    lab.answer(table, "20 MHz or 40 MHz", "40 MHz");
    assert_eq!(lab.import(table), ["Ant 0, 802.11n 40 MHz, channel 6 = 14 dBm"]);
}

#[test]
fn a_column_for_each_antenna_is_read_as_rows() {
    let layouts = [
        "Mode,Channel,Ant 0 Power (dBm),Ant 1 Power (dBm),Total Power (dBm)\n802.11b,6,16.5,15,18.8",
        "Mode,Channel,Average power (dBm),\n,,Ant 0,Ant 1\n802.11b,6,16.5,15",
        ",,Antenna#0,,Antenna#1,\nMode,Channel,Power (dBm),Tune-up (dBm),Power (dBm),Tune-up (dBm)\n802.11b,6,16.5,17,15,17",
        "Conducted power (dBm)\n\nMode,Channel,Ant 0,Ant 1\n802.11b,6,16.5,15\n,11,-,",
    ];
    for layout in layouts {
        let expected = ["Ant 0, 802.11b, channel 6 = 16.5 dBm", "Ant 1, 802.11b, channel 6 = 15 dBm"];
        assert_eq!(Lab::phone().import(layout), expected, "{layout}");
    }
}

#[test]
fn a_column_for_each_channel_is_read_as_rows() {
    let layouts = [
        "Mode,CH1 (dBm),CH6 (dBm)\n802.11b,16.5,15",
        "Mode,Power (dBm),\n,1,6\n802.11b,16.5,15",
        "Mode,Conducted power (dBm),\n,Ch 1,Ch 6\n,2412 MHz,2437 MHz\n802.11b,16.5,15",
        "Measured power (dBm)\nMode,2412,2437\n802.11b,16.5,15",
    ];
    for layout in layouts {
        let recorded = Lab::appendix_c().import_files(&[("power.csv", layout.as_bytes())]);
        assert_eq!(
            recorded,
            ["Main, 802.11b, channel 1 = 16.5 dBm", "Main, 802.11b, channel 6 = 15 dBm"],
            "{layout}"
        );
    }
}

#[test]
fn a_column_for_each_rate_is_not_taken_for_channels() {
    let recorded = Lab::appendix_c()
        .import("Power (dBm)\nMode,Channel,Data rate (Mbps),,\n,,1,2,11\n802.11b,6,16.5,16.4,16");
    assert_eq!(recorded[0], "Main, 802.11b, channel 6 = 16.5 dBm");
    assert_eq!(recorded[2], "Main, 802.11b 11 Mbps, channel 6 = 16 dBm");
}

#[test]
fn tune_up_is_the_target_with_its_upper_tolerance() {
    let layouts = [
        "Mode,Tune-up (dBm)\n802.11b,15±1",
        "Mode,Tune-up\n802.11b,15 dBm +/- 1 dB",
        "Mode,Target power (dBm)\n802.11b,15 (+1/-2)",
        "Mode,Target (dBm),Tolerance (dB)\n802.11b,15,±1",
        "Mode;Nominal (dBm);Tolerance;Maximum (dBm)\n802.11b;14,5;1,5;16",
        "Mode,Tune-up tolerance (dBm)\n802.11b,15±1",
        "Band,Mode,Channel,Max. tune-up power (dBm)\n2.4GHz,802.11b,All,16",
    ];
    for layout in layouts {
        assert_eq!(
            Lab::new(&case_file("device.toml")).import(layout),
            ["Main, 802.11b, 2.4 GHz = 16 dBm"],
            "{layout}"
        );
    }
}

#[test]
fn a_target_is_never_taken_for_the_maximum() {
    let lab = Lab::new(&case_file("device.toml"));
    assert!(lab.refusals("Mode,Target (dBm)\n802.11b,15")[0].contains("Tolerance"));
    assert!(
        lab.refusals("Mode,Tune-up (dBm),Tolerance (dB)\n802.11b,15,1")[0]
            .contains("the target or the maximum")
    );
    assert!(
        lab.refusals("Mode,Target (dBm),Tolerance (dB),Max (dBm)\n802.11b,15,1,15")[0]
            .contains("give 16 dBm")
    );
}

#[test]
fn declared_power_is_never_taken_for_measured_nor_the_reverse() {
    for table in [
        "Mode,Channel,Maximum conducted power (dBm)\n802.11b,6,16",
        "Tune-up\nMode,Channel,Power (dBm)\n802.11b,6,16",
    ] {
        let mut lab = Lab::appendix_c();
        lab.answer(table, "the measured power or the tune-up maximum", "Measured power");
        assert_eq!(lab.import(table), ["Main, 802.11b, channel 6 = 16 dBm"]);
    }
}

#[test]
fn tune_up_channels_are_read_as_lists_and_ranges() {
    let recorded = Lab::new(&case_file("device.toml"))
        .import("Mode;Channels;Max power (dBm)\n802.11b;1,11;15\n802.11a;44-56;14");
    let expected = [
        "Main, 802.11b, 2.4 GHz, channels 1 and 11 = 15 dBm",
        "Main, 802.11a, U-NII-1, channels 44 and 48 = 14 dBm",
        "Main, 802.11a, U-NII-2A, channels 52 and 56 = 14 dBm",
    ];
    assert_eq!(recorded, expected);
}

#[test]
fn a_unit_is_never_guessed() {
    let (mut lab, table) = (Lab::appendix_c(), "Mode,Channel,Power\n802.11b,6,16\n802.11b,11,17");
    lab.answer(table, "column C \"Power\": The column gives no unit", "mW");
    assert_eq!(lab.import(table)[0], "Main, 802.11b, channel 6 = 16 mW");
    assert!(
        lab.refusals("Mode,Channel,Power (dBm)\n802.11b,1,16 mW")[0].contains("stands in a column of dBm")
    );
}

#[test]
fn duty_is_read_in_its_usual_forms_and_a_bare_fraction_is_asked_about() {
    let table =
        |heading, cell| format!("Mode,Channel,Position,{heading},SAR 1g\n802.11b,6,Back,{cell},<0.01");
    let expected = ["Main, 802.11b, channel 6, Body, Back = <0.01 W/kg (1-g) at 98.04 % duty"];
    for (heading, cell) in
        [("Duty Cycle", "1:1.02"), ("Duty cycle", "98.04"), ("Duty", "98.04%"), ("Crest factor", "1.02")]
    {
        assert_eq!(Lab::appendix_c().import(&table(heading, cell)), expected, "{heading}");
    }
    let mut lab = Lab::appendix_c();
    lab.answer(&table("Duty", "0.9804"), "a percentage, a fraction or a factor", "fraction");
    assert_eq!(lab.import(&table("Duty", "0.9804")), expected);
    let no_duty = "Mode,Channel,Position,SAR 1g\n802.11b,1,Back,0.5";
    lab.answer(no_duty, "no column for \"Duty\"", "99");
    assert!(lab.import(no_duty)[0].ends_with("at 99 % duty"));
}

#[test]
fn positions_are_matched_by_meaning_and_asked_about_when_several_fit() {
    let table = |exposure: &str, position: &str| {
        format!(
            "{exposure}\nAntenna,Mode,Channel,Position,Duty (%),SAR 1g\nAnt 0,802.11b,6,{position},100,0.5"
        )
    };
    let cases = [
        ("", "Left-Cheek", "Head, Left cheek"),
        ("", "Right Touch", "Head, Right cheek"),
        ("", "Edge1", "Hotspot, Edge 1"),
        ("Hotspot SAR", "Rear Face (10 mm)", "Hotspot, Back"),
        ("Body SAR", "Back side", "Body-worn, Back"),
        ("Hotspot", "Bottom Edge", "Hotspot, Bottom"),
    ];
    for (title, position, expected) in cases {
        let recorded = Lab::phone().import(&table(title, position));
        assert!(recorded[0].contains(&format!("{expected} = ")), "{recorded:?}");
    }
    let mut lab = Lab::phone();
    lab.answer(&table("", "Back"), "a position of Hotspot and of Body-worn", "Hotspot");
    assert!(lab.import(&table("", "Back"))[0].contains("Hotspot, Back"));
    assert!(lab.refusals(&table("Hotspot", "Bottom Face"))[0].contains("can be the position Back or Bottom"));
    assert!(lab.refusals(&table("Head", "Left"))[0].contains("no position \"Left\""));
}

#[test]
fn titles_and_section_rows_hold_until_the_next_one() {
    let table = "Head SAR
Mode,Channel,Side,Position,Duty (%),SAR 1g
Ant 0,,,,,
802.11b,6,Left,Cheek,100,0.5
,,,Tilt,,0.4
Ant 1,,,,,
802.11b,1,Right,Cheek,99,0.3

Hotspot SAR - Ant 0
Mode,Channel,Position,Duty (%),SAR 1g
802.11b,11,Back,100,0.2
Note: Head SAR above is at reduced power.
Limit,,,,1.6";
    let expected = [
        "Ant 0 (At ear), 802.11b, channel 6, Head, Left cheek = 0.5 W/kg (1-g) at 100 % duty",
        "Ant 0 (At ear), 802.11b, channel 6, Head, Left tilt = 0.4 W/kg (1-g) at 100 % duty",
        "Ant 1 (At ear), 802.11b, channel 1, Head, Right cheek = 0.3 W/kg (1-g) at 99 % duty",
        "Ant 0, 802.11b, channel 11, Hotspot, Back = 0.2 W/kg (1-g) at 100 % duty",
    ];
    assert_eq!(Lab::phone().import(table), expected);
}

#[test]
fn the_figures_beside_a_result_go_to_their_own_fields() {
    let mut lab = Lab::appendix_c();
    lab.import(
        "Plot,Test date,Mode,Ch.,Freq. (GHz),Test position,Gap (mm),Power setting,Duty cycle,Duty scaling factor,\
         Power drift (%),Measured SAR (W/kg),,Scaling factor,Tune-up value (W/kg),Peak SAR (W/kg),Limit (W/kg)
,,,,,,,,,,,1g,10g,,,,
7,25.03.2026,802.11b,6,2.462,Back,5,17,98%,1.02,-1.0,0.75,0.31,1.05,0.80,1.9,1.6",
    );
    let result = lab.state.all::<SarResult>().next().unwrap();
    assert_eq!(
        (result.sar_1g.unwrap().sar.0, result.sar_10g.unwrap().sar.0, result.duty.0),
        (0.75, 0.31, 98.0)
    );
    assert_eq!(result.lab_reported_sar.unwrap().to_string(), "0.80");
    assert_eq!(result.lab_scaling_factor.unwrap().value, 1.05);
    assert_eq!((result.drift_db.unwrap().0, result.lab_frequency_mhz.unwrap().0), (-0.0436, 2462.0));
    assert_eq!(result.measured_on.unwrap().to_string(), "2026-03-25");
    assert!(lab.all(RecordKind::Power).is_empty());
}

#[test]
fn a_reported_sar_without_a_measured_one_is_no_untested_row() {
    let table =
        "Mode,Channel,Position,Duty (%),SAR 1g,Reported SAR\n802.11b,6,Back,100,,0.9\n802.11b,1,Back,100,-,-";
    let refusals = Lab::appendix_c().refusals(table);
    assert!(refusals.len() == 1 && refusals[0].contains("row 2, column F"), "{refusals:?}");
}

#[test]
fn other_radios_are_recorded_if_declared_and_else_asked_about() {
    let table = "Hotspot\nAntenna,Mode,Channel,Position,Duty (%),SAR 1g,Reported SAR 1g
Ant 0,BLE,19,Back,77,0.05,0.07\nAnt 0,LTE Band 7,21100,Back,100,0.9,1.0";
    let mut lab = Lab::phone();
    lab.mapping.set("mode", "LTE Band 7", "skip");
    assert_eq!(lab.import(table).len(), 1);
    assert_eq!(lab.all(RecordKind::TransmitterSar).len(), 1);
    assert!(Lab::phone().refusals(table)[0].contains("\"LTE Band 7\" is not one Wi-Fi mode"));
    let own = "Transmitter,Exposure,Position,Reported SAR (W/kg)\nBLE,Head,Left cheek,0.1";
    assert_eq!(Lab::new(PHONE.as_bytes()).import(own).len(), 1);
}

#[test]
fn an_empty_state_among_empty_labels_is_asked_about() {
    let table = "State,Antenna,Mode,Channel,Power (dBm)\nAt ear,Ant 0,802.11b,1,12\n,,,6,12.5";
    let mut lab = Lab::phone();
    lab.answer(table, "can mean the one above, or none", "above");
    assert_eq!(lab.import(table)[1], "Ant 0 (At ear), 802.11b, channel 6 = 12.5 dBm");
}

#[test]
fn two_columns_for_one_field_are_asked_about() {
    let (mut lab, table) =
        (Lab::appendix_c(), "Mode,Channel,Burst power (dBm),Frame power (dBm)\n802.11b,6,16.5,16.1");
    lab.answer(table, "can both be \"Measured power\"", "Burst");
    assert_eq!(lab.import(table), ["Main, 802.11b, channel 6 = 16.5 dBm"]);
}

#[test]
fn a_row_of_new_channels_heads_the_rows_under_it() {
    let table = "Mode,Power (mW),\n,1,6\n802.11b,48,50\n,36,40\n802.11a,45,46";
    let recorded = Lab::appendix_c().import(table);
    assert_eq!(recorded[2..], ["Main, 802.11a, channel 36 = 45 mW", "Main, 802.11a, channel 40 = 46 mW"]);
}

#[test]
fn a_table_with_its_headings_down_the_side_is_read_and_its_errors_name_the_true_cell() {
    let table = "Conducted power
Mode,802.11b,
Channel,1,6
Frequency (MHz),2412,2437
Average power Ant 0 (dBm),16.1,16.2
Average power Ant 1 (dBm),15.1,15.2
Mode,802.11a,
Channel,36,40
Average power Ant 0 (dBm),14.1,14.2";
    let recorded = Lab::phone().import(table);
    assert_eq!(recorded.len(), 6);
    assert_eq!(
        recorded[3..5],
        ["Ant 1, 802.11b, channel 6 = 15.2 dBm", "Ant 0, 802.11a, channel 36 = 14.1 dBm"]
    );
    assert!(Lab::phone().refusals(&table.replace("15.2", "x"))[0].starts_with("t.csv, row 6, column C"));
}

#[test]
fn a_title_holds_for_several_tables_with_their_headings_down_the_side() {
    let table =
        |mode, target| format!("{mode}\nChannel,1,6\nTarget (dBm),{target},{target}\nTolerance (dB),1,1\n");
    let text = format!("Ant 1 tolerances\n{}{}", table("802.11b", "17"), table("802.11g", "15"));
    let read = Lab::new(crate::lab::PHONE.as_bytes()).import(&text);
    assert_eq!((read.len(), read[3].as_str()), (4, "Ant 1, 802.11g, 2.4 GHz, channel 6 = 16 dBm"));
    assert!(Lab::phone().refusals(&text.replace("15,15", "15,l5"))[0].starts_with("t.csv, row 8, column C"));
}

#[test]
fn a_column_for_each_mode_or_repeat_is_read_as_rows() {
    let modes = "Conducted power [dBm]\nChannel,IEEE Transmission Mode,\n,802.11b,802.11g\n,Average,Average\n1,16.1,15.2";
    assert_eq!(
        Lab::appendix_c().import(modes),
        ["Main, 802.11b, channel 1 = 16.1 dBm", "Main, 802.11g, channel 1 = 15.2 dBm"]
    );
    let mut lab = Lab::appendix_c();
    lab.import("Repeated SAR\nMode,Channel,Position,Duty (%),Original SAR 1g,1st repeated SAR 1g\n802.11b,6,Back,100,0.9,0.88");
    assert_eq!(lab.state.all::<SarResult>().map(|result| result.repeat).collect::<Vec<_>>(), [None, Some(1)]);
}

#[test]
fn a_stray_letter_in_a_heading_is_no_unit() {
    let lab = Lab::appendix_c();
    assert!(lab.refusals("Mode,Channel,Power w/ cable\n802.11b,6,5")[0].contains("gives no unit"));
    assert_eq!(
        lab.clone().import("Mode,Channel,Power (M W)\n802.11b,6,5"),
        ["Main, 802.11b, channel 6 = 5 mW"]
    );
}

#[test]
fn a_title_does_not_reach_a_table_with_other_headings() {
    let table = "Area scans\nMode,Channel,Position,Duty (%),SAR (W/kg)\n802.11b,6,Back,100,0.9\n
Mode,Channel,Position,Duty (%),SAR 1g (W/kg)\n802.11b,1,Back,100,0.7";
    let mut lab = Lab::appendix_c();
    lab.import(table);
    assert_eq!((lab.all(RecordKind::AreaScan).len(), lab.all(RecordKind::Sar).len()), (1, 1));
}

#[test]
fn a_row_directly_above_the_next_headings_is_still_read() {
    let headings = "Remark,Mode,Channel,Power (dBm)";
    let recorded =
        Lab::appendix_c().import(&format!("{headings}\nNote 1,802.11b,1,16\n{headings}\n,802.11b,6,17"));
    assert_eq!(recorded.len(), 2);
    let refusals =
        Lab::appendix_c().refusals(&format!("{headings}\n,802.11b,Ch1,l6\n{headings}\n,802.11b,6,17"));
    assert!(refusals[0].contains("row 2, column D"), "{refusals:?}");
}

#[test]
fn a_table_that_brings_its_own_tune_up_is_asked_for_its_range() {
    let mut lab = Lab::new(&case_file("device.toml"));
    lab.import("Band,Mode,Max power (dBm)\n2.4 GHz,802.11ax HE20,10");
    let table = "Mode,Channel,Power (dBm),Tune-up (dBm)\n802.11ax HE20,1,9,10\n802.11ax HE20,45,9,10";
    lab.answer(table, "channel 1 at 2.4 GHz and at 6 GHz", "6 GHz");
    lab.import(table);
    assert!(lab.state.all::<PowerReading>().all(|power| power.channel.spectrum == Spectrum::Ghz6));
}
