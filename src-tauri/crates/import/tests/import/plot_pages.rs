//! DASY4 and DASY5 plot pages.

use sarledger_domain::{AreaScan, Megahertz, Millimetres, PlotSetup, RecordKind, SarResult, SiemensPerMetre};

use crate::lab::{Lab, messages};
use crate::sample;

const TITLED: &str =
    "Main, 802.11a, channel 60, Body, Back = 0.816 W/kg (1-g), 0.262 W/kg (10-g) at 100 % duty";
const NAMED: &str = "Main, 802.11b, channel 6, Body, Back = 0.735 W/kg (1-g) at 98.04 % duty";

fn page(name: &str) -> String {
    String::from_utf8(sample(&format!("plot-pages/{name}.txt"))).unwrap()
}

fn titled(title: &str) -> String {
    page("title-holds-the-test").replace("WLAN 802.11a_Body_Back_CH 60_Main_5mm", title)
}

#[test]
fn a_page_whose_title_holds_the_test_gives_the_highest_of_its_cubes() {
    let (mut lab, text) = (Lab::appendix_c(), page("title-holds-the-test"));
    let values = lab.propose(&text).report.files[0].pages[0].values.clone();
    let expected = [
        ("Area maximum", "1.91 W/kg"),
        ("Conductivity", "4.71 S/m"),
        ("Permittivity", "35.62"),
        ("Probe calibrated", "2025-11-20"),
        ("Zoom grid", "7x7x12 points, 4 × 4 × 2 mm apart, the worst of 2"),
    ];
    for (label, value) in expected {
        assert!(values.contains(&(label, value.to_owned())), "{label}: {values:?}");
    }
    assert_eq!(lab.import(&text), [TITLED]);
    let result = lab.state.all::<SarResult>().next().unwrap();
    assert_eq!((result.drift_db.unwrap().0, result.probe.as_deref()), (-0.07, Some("EX3DV4 - SN0001")));
    assert_eq!(result.measured_on.unwrap().to_string(), "2026-03-09");
}

#[test]
fn a_result_keeps_its_page_s_liquid_calibration_and_worst_grid() {
    let coarser = "Zoom Scan (5x6x7)/Cube 1: Measurement grid: dx=5mm, dy=5mm, dz=1.4mm; Graded Ratio: 1.4";
    let text = page("title-holds-the-test")
        .replace("Zoom Scan (7x7x12)/Cube 1: Measurement grid: dx=4mm, dy=4mm, dz=2mm", coarser);
    let mut lab = Lab::appendix_c();
    let shown = lab.propose(&text).report.files[0].pages[0].values.clone();
    assert!(
        shown.contains(&("Zoom grid", "5x6x7 points, 5 × 5 × 2 mm apart, the worst of 2".into())),
        "{shown:?}"
    );
    lab.import(&text);
    let expected = PlotSetup {
        liquid_frequency: Some(Megahertz(5300.0)),
        permittivity: Some(35.62),
        conductivity: Some(SiemensPerMetre(4.71)),
        probe_calibrated_on: "2025-11-20".parse().ok(),
        area_step: Some(Millimetres(10.0)),
        zoom_step: Some(Millimetres(5.0)),
        zoom_depth_step: Some(Millimetres(2.0)),
        zoom_grading: Some(1.4),
        zoom_side: Some(Millimetres(20.0)),
    };
    assert_eq!(lab.state.all::<SarResult>().next().unwrap().plot_setup.as_deref(), Some(&expected));
    // The table's row for it says nothing against them.
    assert_eq!(lab.import("Mode,Channel,Position,Duty (%),SAR 1g\n802.11a,60,Back,100,0.816"), [""; 0]);
}

#[test]
fn a_page_whose_scan_name_holds_the_test_takes_its_date_order_from_the_calibration() {
    let mut lab = Lab::appendix_c();
    assert_eq!(lab.import(&page("scan-name-holds-the-test")), [NAMED]);
    assert_eq!(lab.state.all::<SarResult>().next().unwrap().measured_on.unwrap().to_string(), "2026-03-10");
}

#[test]
fn a_dipole_check_is_never_a_result_whichever_sign_of_it_is_left() {
    let check = page("system-check-on-one-line");
    let only_cw = check.replace("DUT: Dipole 5 GHz; Type: D5GHzV2; ", "").replace("System Verification", "");
    let only_dipole = check.replace("UID 0, CW", "802.11a").replace("System Verification", "Back");
    for text in [check, only_cw, only_dipole] {
        let outcome = Lab::appendix_c().propose(&text);
        assert!(outcome.facts.is_empty() && outcome.report.obstacles.is_empty(), "{text}");
        assert!(outcome.report.files[0].pages[0].read_as.contains("system check"));
    }
}

#[test]
fn many_pages_are_read_from_text_and_from_pdfs() {
    let pages = ["system-check-on-one-line", "title-holds-the-test", "scan-name-holds-the-test"].map(page);
    let on_one_line = pages.join(" ").split_whitespace().collect::<Vec<_>>().join(" ");
    let files = [
        pages.join("\n").into_bytes(),
        pages.join("\u{c}").into_bytes(),
        on_one_line.into_bytes(),
        sample("plot-pages/three-pages.pdf"),
        sample("plot-pages/three-pages-standard-fonts.pdf"),
    ];
    for (index, bytes) in files.iter().enumerate() {
        let mut lab = Lab::appendix_c();
        assert_eq!(lab.import_files(&[("plots", bytes)]), [TITLED, NAMED], "file {index}");
        assert_eq!(lab.state.entries().last().unwrap().current().source.as_ref().unwrap().row, Some(3));
    }
}

#[test]
fn a_page_with_no_communication_system_is_not_taken_for_more_of_the_one_before() {
    let second = page("scan-name-holds-the-test").replace("Communication System: 802.11b/g 2.4GHz;", "");
    assert_eq!(Lab::appendix_c().import(&second), [NAMED]);
    assert_eq!(Lab::appendix_c().import(&(page("title-holds-the-test") + &second)), [TITLED, NAMED]);
}

#[test]
fn a_page_with_several_frequencies_is_never_put_on_the_first() {
    let text = page("scan-name-holds-the-test")
        .replace("Frequency: 2437", "Frequency: 2412 MHz, Frequency: 2437")
        .replace(
            "Medium param",
            "Medium parameters used: f = 2412 MHz; σ = 1.7 S/m; εr = 39.5, Medium param",
        );
    for text in [&text, &text.replace("Communication System:", "")] {
        assert!(Lab::appendix_c().refusals(text)[0].contains("at 2412 or 2437 MHz fits 2 tests"));
    }
    let mut lab = Lab::appendix_c();
    assert_eq!(lab.import(&text.replace("M-ch", "Ch 6")), [NAMED]);
    let result = lab.state.all::<SarResult>().next().unwrap();
    assert_eq!(result.plot_setup.as_ref().unwrap().permittivity, Some(38.9));
}

#[test]
fn a_title_below_the_set_up_may_run_over_two_lines() {
    let text =
        titled("").replace("Area Scan", "Mode: 802.11a, Antenna 1,\nHotspot, Edge 1, Ch 60\nArea Scan");
    assert!(Lab::phone().import(&text)[0].starts_with("Ant 1, 802.11a, channel 60, Hotspot, Edge 1 ="));
}

#[test]
fn an_unsure_match_is_a_question() {
    let cases = [
        ("802.11a_Hotspot_Back_CH 60", "fits 2 tests"),
        ("802.11a_Back_CH 60_Ant 1", "fits 2 tests"),
        ("802.11a_Hotspot_Top Edge_Ant 1", "names the position \"top edge\""),
        ("802.11a_Hotspot_Back_CH 64_Ant 1", "its title says channel 64"),
        ("802.11a_Body_Back_10mm_Ant 1", "10 mm is that of another exposure"),
        ("System check\n802.11a_Hotspot_Back_Ant 1", "a dipole or a system check"),
        ("802.11n_Hotspot_Back_Ant 1", "no such 802.11n channel"),
    ];
    for (title, about) in cases {
        let mut lab = Lab::phone();
        lab.answer(&titled(title), about, "Ant 1, 802.11a, channel 60, Hotspot, Back");
        assert!(
            lab.import(&titled(title))[0].starts_with("Ant 1, 802.11a, channel 60, Hotspot, Back = 0.816"),
            "{title}"
        );
    }
}

#[test]
fn where_area_scans_order_the_positions_a_page_supplies_its_own() {
    let mut lab = Lab::phone();
    lab.import(&titled("802.11a_Left Touch_Ant0").replace("Flat Section", "Left Section"));
    let scan = lab.state.all::<AreaScan>().next().unwrap();
    assert_eq!((&*scan.setup.position, scan.sar.sar.0, scan.step_mm.unwrap().0), ("Left cheek", 1.91, 10.0));
    assert_eq!(lab.all(RecordKind::Sar).len(), 1);
}

#[test]
fn a_cube_that_cannot_be_read_stops_the_page() {
    let whole = page("title-holds-the-test");
    for text in [
        whole.replace("0.816 W/kg", "0.8?6 W/kg"),
        whole[..whole.find("SAR(1 g) = 0.655").unwrap()].to_owned(),
    ] {
        assert!(
            Lab::appendix_c().refusals(&text)[0]
                .contains("page 1: The page does not show the SAR of one of its cubes")
        );
    }
}

#[test]
fn a_page_and_the_table_s_row_for_it_become_one_record_unless_they_disagree() {
    let text = page("scan-name-holds-the-test");
    let table = |sar| format!("Mode,Channel,Position,Duty (%),SAR 1g\n802.11b,6,Back,98.1,{sar}");
    let mut lab = Lab::appendix_c();
    let disagreeing = lab.propose_files(&[("plot", text.as_bytes()), ("table", table("0.753").as_bytes())]);
    assert!(messages(&disagreeing)[0].contains("0.735 W/kg here, but 0.753 W/kg in table, row 2"));
    lab.import_files(&[("plot", text.as_bytes()), ("table", table("0.7352").as_bytes())]);
    let result = lab.state.all::<SarResult>().next().unwrap();
    assert_eq!(
        (result.sar_1g.unwrap().sar.0, result.duty.0, result.drift_db.unwrap().0),
        (0.7352, 98.1, 0.03)
    );
    assert_eq!(result.plot_setup.as_ref().unwrap().permittivity, Some(38.9));
}
