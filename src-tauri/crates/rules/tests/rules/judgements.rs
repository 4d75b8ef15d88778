use sarledger_domain::{AddedTest, Fact, TestKind};
use sarledger_rules::{Status, Verdict};

use crate::lab::Lab;

fn three_steps() -> Lab {
    Lab::body().tune_up("U-NII-2A a", 50.0).tune_up("U-NII-2A n", 20.0).tune_up("U-NII-1 a", 20.0).powers()
}

#[test]
fn a_waiver_is_shown_as_a_persons_and_nothing_passes_on_it() {
    let lab = three_steps().waive(TestKind::Sar, "a 60");
    assert_eq!(lab.ruling("a 60"), "waived Waiver");
    assert_eq!(lab.required(), "a 56");
    let lab = lab.sar("a 56", 0.1);
    assert_eq!(lab.required(), "n 60");
    assert_eq!(lab.sar("n 60", 0.1).required(), "a 44");
}

#[test]
fn a_waived_position_does_not_clear_the_next() {
    let lab =
        Lab::head("declared").tune_up("U-NII-2A ac80", 50.0).powers().waive(TestKind::Sar, "ac80 58 @ A");
    assert_eq!(lab.required(), "ac80 58 @ B");
}

#[test]
fn a_waived_area_scan_leaves_every_position_to_test() {
    let lab = Lab::head("area-scan")
        .tune_up("U-NII-2A ac80", 50.0)
        .powers()
        .waive(TestKind::AreaScan, "ac80 58 @ C");
    assert_eq!(lab.tests(TestKind::Sar, Status::Required).len(), 4);
}

#[test]
fn a_waived_power_ranks_no_channel() {
    let lab = Lab::body().tune_up("U-NII-2A a", 50.0).waive(TestKind::Power, "a 52");
    assert_eq!(lab.decision_of(TestKind::Power, "a 52").status, Status::Waived);
    assert_eq!(lab.tests(TestKind::Sar, Status::Waiting).len(), 4);
}

#[test]
fn a_result_or_a_withdrawal_ends_a_waiver() {
    let lab = three_steps().waive(TestKind::Sar, "a 60");
    assert_eq!(lab.clone().sar("a 60", 0.5).plan().verdict, Verdict::Compliant);
    let target = lab.last_seq();
    assert_eq!(lab.fact(Fact::Withdrawn { target, reason: "Repaired".into() }).required(), "a 60");
}

#[test]
fn an_added_test_is_required_until_it_is_in() {
    let lab = three_steps().sar("a 60", 0.5);
    let (sar, power) = (lab.test(TestKind::Sar, "n 56"), lab.test(TestKind::Power, "n 64"));
    let lab = [sar, power]
        .into_iter()
        .fold(lab, |lab, test| lab.record(AddedTest { test, reason: "The TCB asks".into() }));
    assert_eq!((lab.required().as_str(), lab.required_powers().as_str()), ("n 56", "n 64"));
    assert_eq!(lab.ruling("n 52"), "excluded 5.3.4(b)");
    let lab = lab.sar("n 56", 0.2);
    assert_eq!(lab.ruling("n 56"), "done Added test");
    assert_eq!(lab.plan().verdict, Verdict::Compliant);
}
