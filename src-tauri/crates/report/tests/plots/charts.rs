use sarledger_report::plots::{ReportedSar, Stack, StackPart, Theme, Thresholds, spread, stacked_sums};

use crate::rendered;

const ONE_GRAM: Thresholds = Thresholds { grams: 1, steps: [0.4, 0.8, 1.2], limit: 1.6 };

fn result(band: &str, exposure: &str, antenna: &str, sar: f64, record: u64) -> ReportedSar {
    ReportedSar {
        band: band.into(),
        exposure: exposure.into(),
        antenna: antenna.into(),
        test: "802.11a, channel 60, Back".into(),
        sar,
        record: Some(record),
    }
}

#[test]
fn each_result_is_a_spot_placed_by_its_value_that_names_its_record() {
    let results = [
        result("2.4 GHz", "Head", "Main", 0.4, 11),
        result("2.4 GHz", "Head", "Main", 0.8, 12),
        result("2.4 GHz", "Head", "Main", 1.2, 13),
        result("2.4 GHz", "Body-worn", "Aux", 0.21, 14),
        result("U-NII-2A", "Head", "Main", 0.93, 15),
        result("U-NII-2A", "Head", "Aux", 1.66, 16),
        result("U-NII-3", "Body-worn", "Aux", 0.55, 17),
    ];
    let plot = spread(&results, ONE_GRAM, Theme::Light).unwrap();
    let records: Vec<_> = plot.spots.iter().filter_map(|spot| spot.record).collect();
    assert_eq!(records, [11, 12, 13, 14, 15, 16, 17]);
    let x = |index: usize| plot.spots[index].area.left;
    assert!(x(1) > x(0) && (x(2) - 2.0 * x(1) + x(0)).abs() < 1e-6);
    assert_eq!(plot.spots[4].text, "0.930 W/kg: Main, U-NII-2A, Head, 802.11a, channel 60, Back");
    assert!(plot.svg.contains("Limit 1.6"));
    assert!(rendered("spread", &plot).starts_with(b"\x89PNG"));
}

#[test]
fn the_axes_are_drawn_before_any_result_is_in() {
    let plot = spread(&[], ONE_GRAM, Theme::Dark).unwrap();
    assert_eq!(plot.caption, "No 1-g SAR result is recorded yet.");
    assert!(plot.spots.is_empty() && plot.svg.contains("Limit 1.6"));
}

#[test]
fn names_stay_text() {
    let name = "</text><script>alert(1)</script> & \u{1} \"co\"";
    let plot =
        spread(&[result("2.4 GHz", &"long ".repeat(80), name, 0.5, 1)], ONE_GRAM, Theme::Light).unwrap();
    assert!(!plot.svg.contains("<script") && plot.svg.contains("&lt;script&gt;"));
    rendered("names", &plot);
}

#[test]
fn parts_of_a_sum_lie_end_to_end_and_say_when_they_were_not_measured() {
    let part = |member: &str, sar, stand_in: Option<&str>| StackPart {
        member: member.into(),
        sar,
        stand_in: stand_in.map(String::from),
        record: None,
    };
    let stack = |position: &str, wifi, outcome: &str| Stack {
        position: position.into(),
        parts: vec![
            part("LTE", 0.7, None),
            part("Main/5 GHz", wifi, None),
            part("BLE", 0.17, Some("estimated")),
        ],
        outcome: outcome.into(),
    };
    let stacks = [stack("Head, Left cheek", 0.4, "Sum passes"), stack("Body, Back", 1.1, "SPLSR 0.03")];
    let plot = stacked_sums("LTE + 5 GHz + BLE", &stacks, 1, 1.6, Theme::Dark).unwrap();
    let (first, second) = (plot.spots[0].area, plot.spots[1].area);
    assert!((first.left + first.width - second.left).abs() < 1.5);
    assert_eq!(plot.spots[5].text, "0.170 W/kg: BLE, Body, Back (estimated)");
    assert!(plot.svg.contains("1.970"));
    rendered("sums", &plot);
}
