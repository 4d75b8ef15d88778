use sarledger_domain::{Justification, RecordKind};
use sarledger_rules::Severity::{Error, Warning};
use sarledger_rules::Verdict;

use super::{CHECK, DAY, LIQUID, PROBE, bench};
use crate::lab::{Lab, exposure};

fn bare() -> Lab {
    Lab::body().tune_up("U-NII-2A a", 50.0).powers()
}

fn elsewhere(lab: Lab) -> Lab {
    lab.form(RecordKind::RecordsElsewhere, "reference=Equipment log")
}

#[test]
fn with_no_equipment_there_is_one_warning_until_the_lab_says_where_it_is_kept() {
    assert_eq!(bare().severity("equipment-not-recorded"), None);
    let lab = bare().sar("a 60", 0.5).sar("a 64", 0.4);
    let plan = lab.plan();
    assert_eq!(plan.findings.iter().filter(|finding| finding.code == "equipment-not-recorded").count(), 1);
    assert_eq!((lab.severity("equipment-not-recorded"), plan.verdict), (Some(Warning), Verdict::Compliant));
    assert_eq!(elsewhere(lab).severity("equipment-not-recorded"), None);
}

#[test]
fn once_equipment_is_kept_here_a_result_with_no_date_is_no_pass() {
    let lab = bench().0.sar("a 60", 0.5).sar("a 64", 0.4);
    assert_eq!((lab.errors().as_str(), lab.marked("date-missing")), ("date-missing", vec![60, 64]));
    assert_eq!(lab.marked("drift-missing"), [60, 64]);
    assert_eq!(elsewhere(lab).plan().verdict, Verdict::Compliant);
}

#[test]
fn records_kept_elsewhere_excuse_what_is_missing_but_not_what_is_bad() {
    let (lab, at) = bench();
    let lab = elsewhere(lab).withdraw(at + PROBE).withdraw(at + CHECK).measured_on("a 60", DAY);
    assert_eq!(lab.errors(), "");
    assert_eq!(lab.correct(at + LIQUID, "permittivity", "30").errors(), "liquid-out-of-tolerance");
}

#[test]
fn a_dated_area_scan_is_held_to_the_same_records() {
    let lab = bench().0.area("a 60", 0.5);
    assert_eq!(lab.severity("date-missing"), Some(Warning));
    assert_eq!(lab.clone().with("date", DAY).errors(), "");
    assert_eq!(lab.with("date", "2026-04-01").errors(), "liquid-missing, system-check-missing");
}

#[test]
fn a_justification_lapses_when_another_result_comes_to_rest_on_the_fault() {
    let (lab, at) = bench();
    let lab = lab.correct(at + CHECK, "sar_1g", "8.9").measured_on("a 60", DAY);
    let finding = lab.finding("system-check-failed").unwrap();
    let (code, reason) = (finding.code.into(), "Agreed with the TCB".into());
    let lab =
        lab.record(Justification { code, subject: finding.subject, reason, evidence: finding.evidence });
    assert_eq!(lab.plan().verdict, Verdict::Compliant);
    assert_eq!(lab.measured_on("a 64", DAY).plan().verdict, Verdict::Incomplete);
}

#[test]
fn drift_is_within_5_percent_either_way() {
    let drift = |db| bare().sar_alone("a 60", 0.5).with("drift", db).severity("drift-above-5");
    assert_eq!(
        [drift("0.211"), drift("0.212"), drift("-0.222"), drift("-0.223")],
        [None, Some(Error), None, Some(Error)]
    );
}

#[test]
fn an_uncertainty_budget_is_needed_from_a_measured_1_5_or_3_75() {
    const CODE: &str = "uncertainty-budget-missing";
    assert_eq!(bare().sar("a 60", 1.499).severity(CODE), None);
    assert_eq!(bare().sar("a 60", 1.4).repeat("a 60", 1, 1.5).severity(CODE), Some(Error));
    assert_eq!(
        bare().sar("a 60", 1.5).form(RecordKind::UncertaintyBudget, "reference=Annex D").severity(CODE),
        None
    );
    let hand = Lab::new("", &exposure("Hand", "extremity", "none", "", &[("Back", 0.0)]))
        .tune_up("U-NII-2A a", 50.0);
    assert_eq!(hand.clone().sar("a 60", 3.749).severity(CODE), None);
    assert_eq!(hand.sar("a 60", 3.75).severity(CODE), Some(Error));
}

#[test]
fn a_result_may_not_name_a_sample_that_the_list_lacks() {
    let lab = bare().sar_alone("a 60", 0.5).with("sample", "S2");
    assert_eq!(lab.severity("sample-missing"), None);
    let lab = lab.form(RecordKind::Sample, "name=S1");
    assert_eq!(lab.marked("sample-missing"), [60]);
    assert_eq!(lab.form(RecordKind::Sample, "name=S2").severity("sample-missing"), None);
}
