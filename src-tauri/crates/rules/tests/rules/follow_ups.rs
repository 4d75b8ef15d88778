use sarledger_rules::Status;

use crate::lab::{Lab, exposure};

fn phablet() -> Lab {
    let hand =
        exposure("Hand", "extremity", "none", "after_hotspot = 'Hotspot'", &[("Back", 0.0), ("Top", 0.0)]);
    let hotspot = exposure("Hotspot", "hotspot", "none", "power_state = 'Low'", &[("Back", 10.0)]);
    Lab::new("", &(hand + &hotspot)).tune_up("U-NII-3 ac80", 100.0).tune_up("U-NII-3 Low/ac80", 50.0).powers()
}

#[test]
fn hotspot_sar_scaled_to_full_power_excuses_the_extremity_at_1_2() {
    assert_eq!(phablet().decision("ac80 155 @ Hand/Back").status, Status::Waiting);
    let required = |sar| phablet().sar("ac80 155 @ Hotspot/Back", sar).required();
    assert_eq!(required(0.6), "ac80 155 @ Hand/Top");
    assert_eq!(required(0.601), "ac80 155 @ Hand/Back, ac80 155 @ Hand/Top");
}

#[test]
fn the_worst_body_worn_result_is_repeated_with_a_headset_above_1_2() {
    let positions = [("Front", 5.0), ("Back", 5.0)];
    let worn = exposure("Worn", "body", "none", "", &positions);
    let lab =
        Lab::new("", &(worn + &exposure("Headset", "body", "none", "headset_for = 'Worn'", &positions)));
    let lab = lab.tune_up("U-NII-3 ac80", 100.0).powers().sar("ac80 155 @ Worn/Front", 0.5);
    assert_eq!(lab.decision("ac80 155 @ Headset/Back").status, Status::Waiting);
    assert_eq!(lab.clone().sar("ac80 155 @ Worn/Back", 1.2).required(), "");
    assert_eq!(lab.sar("ac80 155 @ Worn/Back", 1.201).required(), "ac80 155 @ Headset/Back");
}

#[test]
fn a_sum_that_lacks_an_excused_extremity_does_not_pass_unanswered() {
    let hand = exposure("Hand", "extremity", "none", "after_hotspot = 'Hotspot'", &[("Back", 0.0)]);
    let radios = "[[transmitter]]\nname = 'BT'\nantenna = 'Main'\nmax_freq_mhz = 2480\nmax_power_dbm = 6\n\
                  [[simultaneous]]\nname = 'Both'\nmembers = ['Main/5 GHz', 'BT']\n";
    let lab = Lab::new("", &(hand + &exposure("Hotspot", "hotspot", "none", "", &[("Back", 10.0)]) + radios));
    let lab = lab.tune_up("U-NII-3 ac80", 100.0).powers().sar("ac80 155 @ Hotspot/Back", 0.3);
    assert_eq!(lab.severity("left-out-of-sum"), Some(sarledger_rules::Severity::Error));
}

#[test]
fn a_mode_that_hotspot_use_reduces_further_is_scaled_by_its_own_ratio() {
    let hand = exposure("Hand", "extremity", "none", "after_hotspot = 'Hotspot'", &[("Back", 0.0)]);
    let hotspot = exposure("Hotspot", "hotspot", "none", "power_state = 'Low'", &[("Back", 10.0)]);
    let lab = Lab::new("", &(hand + &hotspot)).tune_up("U-NII-3 ac80", 50.0).tune_up("U-NII-3 a", 50.0);
    let lab = lab.tune_up("U-NII-3 Low/a", 40.0).powers().sar("ac80 155 @ Hotspot/Back", 0.5);
    let required = |sar| lab.clone().sar("a 157 @ Hotspot/Back", sar).required();
    assert_eq!(required(0.96), "");
    assert_eq!(required(0.961), "ac80 155 @ Hand/Back");
}
