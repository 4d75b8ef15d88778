use sarledger_import::scan_file::{self, ScanFile};
use sarledger_scan::{Cube, Scan};

use crate::sample;

fn text(name: &str) -> String {
    String::from_utf8(sample(&format!("scans/{name}"))).unwrap()
}

fn read(text: &str) -> ScanFile {
    scan_file::read("scan.csv", text.as_bytes()).unwrap()
}

fn refusal(text: &str) -> String {
    scan_file::read("scan.csv", text.as_bytes()).unwrap_err().to_string()
}

fn one_gram(file: &ScanFile) -> f64 {
    let Scan::Volume(volume) = &file.scan else { panic!("a zoom scan is expected") };
    volume.average(Cube::OneGram).unwrap().sar
}

/// The 2450 MHz sample under other headings, with each row written anew from its numbers.
fn rewritten(heading: &str, row: impl Fn([f64; 4]) -> String) -> String {
    let numbers =
        |line: &str| line.split(',').map(|n| n.parse().unwrap()).collect::<Vec<f64>>().try_into().unwrap();
    let rows: Vec<String> =
        text("zoom-2450.csv").lines().rev().take(343).map(|line| row(numbers(line))).collect();
    format!("{heading}\n{}", rows.join("\n"))
}

#[test]
fn the_sample_scans_give_their_true_averages_and_peaks() {
    let expected = text("expected.csv");
    assert_eq!(expected.lines().count(), 6);
    for line in expected.lines().skip(1) {
        let (name, numbers) = line.split_once(',').unwrap();
        let numbers: Vec<f64> = numbers.split(',').map(|n| n.parse().unwrap()).collect();
        let Scan::Volume(volume) = read(&text(name)).scan else { panic!("{name} is a zoom scan") };
        for (cube, truth) in [(Cube::OneGram, numbers[0]), (Cube::TenGrams, numbers[1])] {
            let percent = 100.0 * (volume.average(cube).unwrap().sar / truth - 1.0);
            println!("{name}, {cube}: {percent:+.2} %");
            assert!(percent.abs() <= numbers[4], "{name}, {cube}: {percent} %");
        }
        let [peak] = volume.peaks()[..] else { panic!("{name} has one peak") };
        let off = (peak.x_mm - numbers[2]).hypot(peak.y_mm - numbers[3]);
        println!("{name}, peak: {off:.2} mm");
        assert!(off <= 0.5, "{name}: {peak:?}");
    }
}

#[test]
fn units_layouts_and_row_order_change_nothing() {
    let truth = one_gram(&read(&text("zoom-2450.csv")));
    for variant in [
        rewritten("X [m],Y [m],Z [m],SAR [W/Kg]", |[x, y, z, s]| {
            format!("{},{},{},{s}", x / 1e3, y / 1e3, z / 1e3)
        }),
        rewritten("Zoom scan\n\nSAR (mW/g);z_mm;y_mm;x_mm", |[x, y, z, s]| {
            format!("{s};{z};{y};{x}").replace('.', ",")
        }),
        rewritten("x\ty\tDepth\tPoint SAR\nmm\tmm\tcm\tmW/kg", |[x, y, z, s]| {
            format!("{x}\t{y}\t{}\t{:e}", z / 10.0, s * 1e3)
        }),
        text("zoom-2450.csv") + "\nEnd of data\n",
    ] {
        assert!((one_gram(&read(&variant)) / truth - 1.0).abs() < 1e-6, "{}", &variant[..60]);
    }
}

#[test]
fn the_maximum_of_an_averaged_map_is_its_result() {
    let rows = (0..25).map(|n| {
        format!(
            "{},{},{}",
            f64::from(n % 5) * 0.00125,
            f64::from(n / 5) * 0.00125,
            if n == 12 { 0.9 } else { 0.5 }
        )
    });
    let map = read(&format!("X [m],Y [m],sSAR1g [W/Kg]\n{}", rows.collect::<Vec<_>>().join("\n")));
    assert_eq!(map.averaged, [(Cube::OneGram, 0.9)]);
    assert_eq!(map.scan.map().xs(), [0.0, 1.25, 2.5, 3.75, 5.0]);
}

#[test]
fn averaged_values_through_a_volume_are_not_averaged_again() {
    let map =
        read(&rewritten("X [mm],Y [mm],Z [mm],SAR 10g [W/kg]", |[x, y, z, s]| format!("{x},{y},{z},{s}")));
    assert_eq!(map.averaged, [(Cube::TenGrams, 1.588)]);
}

#[test]
fn a_missing_or_unknown_unit_is_never_guessed() {
    let with_heading = |heading| refusal(&rewritten(heading, |[x, y, z, s]| format!("{x},{y},{z},{s}")));
    assert_eq!(
        with_heading("X [mm],Y,Z [mm],SAR [W/kg]"),
        "scan.csv, row 1, column B \"Y\": The heading gives no unit of length that can be read. \
         Add [mm], [cm] or [m] to the heading."
    );
    assert!(with_heading("X [mm],Y [mm],Z [in],SAR [W/kg]").contains("no unit of length"));
    assert!(with_heading("X [mm],Y [mm],Z [mm],SAR").contains("no unit of SAR"));
    assert!(with_heading("X [mm],Y [mm],Z [mm],SAR [dBW/kg]").contains("no unit of SAR"));
    assert!(with_heading("X [mm],Y [mm],Z [mm],Averaged SAR [W/kg]").contains("already averaged"));
    assert!(with_heading("X [m],Y [m],Z [m],SAR [W/kg]").contains("Check the unit of X"));
}

#[test]
fn a_fault_in_the_grid_is_named_with_its_place() {
    let scan = text("zoom-2450.csv");
    assert!(
        refusal(&scan.replace("-10,-15,2,0.65823\n", "")).contains("the first at X = -10, Y = -15, Z = 2 mm")
    );
    assert!(
        refusal(&scan.replace("0.65823", ""))
            .starts_with("scan.csv, row 3, column D \"SAR [W/kg]\": The value is missing")
    );
    assert!(refusal(&scan.replace("0.65823", "NaN")).contains("row 3, column D"));
    assert!(
        refusal(&scan.replace("0.65823", "0,65823"))
            .contains("row 3, column E: This value is under no heading")
    );
    let twice = refusal(&(scan + "-10,-15,2,0.7\n"));
    assert!(
        twice.starts_with("scan.csv, row 345: The point at X = -10") && twice.contains("row 3 too"),
        "{twice}"
    );
}

#[test]
fn another_table_is_no_scan() {
    assert!(
        refusal("Antenna,Channel,Peak X (mm),Peak Y (mm),SAR 1g (W/kg)\nMain,6,1,2,0.5")
            .contains("No row names the columns")
    );
}
