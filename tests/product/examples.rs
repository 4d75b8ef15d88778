//! The built-in examples are what their summaries say.

use std::collections::BTreeSet;

use sarledger_app::domain::{AttachedScan, Face, Host, PowerDensity, Spectrum, SystemCheck, TestKind};
use sarledger_app::examples::{Example, Growth, grown_flagship};
use sarledger_app::rules::{Severity, Status, Verdict};
use sarledger_app::{Project, device::TemplateInput};

use crate::support::{Lab, Run, array, assert_has, find, repository, sarledger};

pub fn example(name: &str) -> Lab {
    let lab = Lab::empty();
    assert_has(&Run::of(sarledger(["example", name]).arg(&lab.path)).ok(), &["made up"]);
    lab
}

#[test]
fn the_list_names_every_example_and_an_unknown_one_is_refused() {
    let list = Run::of(&mut sarledger(["example"])).ok();
    Example::ALL.iter().for_each(|example| assert_has(&list, &[example.name]));
    let lab = Lab::empty();
    assert_has(
        &Run::of(sarledger(["example", "toaster"]).arg(&lab.path)).refused(),
        &["toaster", "appendix-c"],
    );
    assert!(!lab.path.exists());
}

#[test]
fn an_example_never_overwrites() {
    let lab = example("appendix-c-start");
    let before = lab.bytes();
    Run::of(sarledger(["example", "appendix-c"]).arg(&lab.path)).refused();
    assert_eq!(lab.bytes(), before);
}

#[test]
fn appendix_c_has_the_kdbs_figures_and_lacks_only_its_repeats() {
    let lab = example("appendix-c");
    let plan = lab.plan();
    for (channel, sar) in [(60, 0.85), (64, 0.92), (112, 0.95), (128, 0.98), (132, 0.97), (165, 1.08)] {
        let reported = find(&plan, "sar", "802.11a", channel)["reported_sar"].as_f64().unwrap();
        assert!((reported - sar).abs() < 1e-4, "channel {channel} reports {reported}");
    }
    let required = array(&plan["tests"]).iter().filter(|test| test["status"] == "required");
    assert_eq!(required.map(|test| &test["kind"]).collect::<Vec<_>>(), ["repeat"; 3]);
}

#[test]
fn the_manuals_tables_finish_the_unmeasured_appendix_c() {
    let lab = example("appendix-c-start");
    assert_eq!(lab.plan()["verdict"], "incomplete");
    lab.import(
        &["power", "sar", "repeats"].map(|table| repository(&format!("examples/appendix-c/{table}.csv"))),
    )
    .ok();
    assert_eq!(lab.plan()["verdict"], "compliant");
}

#[test]
fn the_laptops_correction_makes_another_channel_required() {
    let lab = example("laptop");
    lab.run("verify", &[]).ok();
    let project = Project::open(&lab.path).unwrap();
    assert_eq!(project.plan().verdict, Verdict::Incomplete);
    let corrected = project.state().entries().find(|entry| entry.versions().len() == 2).unwrap();
    let diff = project.diff(corrected.current().seq - 1, None).unwrap();
    let statuses =
        |change: &sarledger_app::Change| [&change.old, &change.new].map(|it| it.as_ref().map(|it| it.status));
    assert!(
        diff.effect.changes.iter().any(|it| statuses(it) == [Some(Status::Excluded), Some(Status::Required)])
    );
}

#[test]
fn the_flagship_is_compliant_and_has_every_kind_of_test() {
    let lab = example("flagship");
    lab.run("verify", &[]).ok();
    lab.run("check", &[]).ok();
    let project = Project::open(&lab.path).unwrap();
    let (state, plan) = (project.state(), project.plan());
    assert_eq!(plan.verdict, Verdict::Compliant, "{:#?}", plan.findings);
    assert!(plan.rows().count() > 10_000);

    let done: Vec<_> =
        plan.rows().filter(|row| row.decision.status == Status::Done).map(|row| row.test).collect();
    let on_phantom = || done.iter().filter(|test| test.kind == TestKind::Sar);
    let device = state.require_device().unwrap();
    let exposures: BTreeSet<_> = on_phantom().flat_map(|test| &test.exposure).collect();
    assert_eq!(exposures, device.exposures.iter().map(|exposure| &exposure.name).collect());
    let ranges: BTreeSet<_> =
        on_phantom().flat_map(|test| test.channel).map(|channel| channel.spectrum).collect();
    assert_eq!(ranges.len(), Spectrum::ALL.len());
    for kind in [TestKind::AreaScan, TestKind::Repeat, TestKind::TransmitterSar] {
        assert!(done.iter().any(|test| test.kind == kind), "no {kind}");
    }
    assert!(state.all::<PowerDensity>().count() > 0 && state.all::<SystemCheck>().count() > 0);
    assert!(state.all::<AttachedScan>().count() > 2);
    assert_eq!(plan.count(Status::Waived), 0);
    let mut errors = plan.findings.iter().filter(|finding| finding.severity == Severity::Error);
    assert!(errors.all(|finding| finding.code == "left-out-of-sum" && finding.answer.is_some()));

    // Its file says that its exposures are the template's.
    let input = TemplateInput {
        name: device.name.clone(),
        host: Host::Phablet,
        exclusion_rules: device.exclusion_rules,
        size_mm: device.size_mm,
        antennas: device.antennas.clone(),
        hotspot_mode: true,
        body_worn_mm: Some(sarledger_app::domain::Millimetres(10.0)),
    };
    let mut exposures = device.exposures.clone();
    exposures.iter_mut().for_each(|exposure| exposure.power_state = None);
    assert_eq!(input.device().unwrap().exposures, exposures);
    assert_eq!(exposures[3].left_out[0].no_antenna_within.unwrap().of, Face::Right);
}

#[test]
fn the_grown_flagship_has_about_2000_records_and_over_10000_plan_rows() {
    let project = grown_flagship(Growth::times(1)).unwrap();
    assert!((2000..2100).contains(&project.state().entries().count()));
    assert!(project.plan().rows().count() > 10_000);
    assert_eq!(project.plan().count(Status::Required), 0);
}
