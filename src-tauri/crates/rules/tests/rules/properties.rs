//! Seeded random devices, stopped at a random point of testing.

use std::collections::BTreeSet;

use proptest::prelude::{Rng, RngExt};
use proptest::test_runner::{RngAlgorithm, TestRng};
use sarledger_domain::{Fact, Record, RecordKind, TestKey, TestKind, Waiver};
use sarledger_rules::{Ground, Plan, PlanChange, Relation, Status, Verdict};

use crate::lab::{Lab, exposure};

const ROWS: [&str; 17] = [
    "2.4GHz b",
    "2.4GHz g",
    "2.4GHz n40",
    "U-NII-1 a",
    "U-NII-1 n40",
    "U-NII-2A a",
    "U-NII-2A n40 MCS3",
    "U-NII-2A ac80",
    "U-NII-1+2A ac160",
    "U-NII-2C n40",
    "U-NII-2C ac80",
    "U-NII-3 a",
    "U-NII-3 ac80",
    "U-NII-3 a 153",
    "U-NII-2A Low/a",
    "2.4GHz b 1 11",
    "6GHz be320",
];

fn pick<T: Copy>(rng: &mut TestRng, choices: &[T]) -> T {
    choices[rng.next_u32() as usize % choices.len()]
}

fn random_device(rng: &mut TestRng) -> Lab {
    let keys = format!(
        "exclusion_rules = '{}'\nband_gap = '{}'",
        pick(rng, &["d01-v06", "d04"]),
        pick(rng, &["each-band", "u-nii-2c", "split-5650", "disabled"])
    );
    let positions = ["A", "B", "C"].map(|name| (name, pick(rng, &[0.0, 5.0, 15.0, 30.0, 60.0])));
    let order = pick(rng, &["area-scan", "declared", "none"]);
    let head = exposure("Head", "head", order, "power_state = 'Low'", &positions);
    let lab = Lab::new(
        &keys,
        &(head + &exposure("Other", pick(rng, &["body", "extremity"]), "none", "", &positions[..1])),
    );
    ROWS.iter().fold(lab, |lab, row| {
        if rng.random_bool(0.55) { lab.tune_up(row, pick(rng, &[8.0, 30.0, 45.0, 50.0])) } else { lab }
    })
}

fn random_project(rng: &mut TestRng) -> Lab {
    let mut lab = random_device(rng);
    let level = pick(rng, &[0.5, 1.0, 1.6]);
    for _ in 0..pick(rng, &[1, 3, 6, 40]) {
        let plan = lab.plan();
        let measurable = |test: &TestKey| {
            [TestKind::Power, TestKind::AreaScan, TestKind::Sar, TestKind::Repeat].contains(&test.kind)
        };
        for row in plan.rows().filter(|row| measurable(&row.test)) {
            let wanted = row.decision.status == Status::Required
                || (row.decision.status == Status::Excluded && rng.random_bool(0.002));
            if wanted
                && row.decision.status == Status::Required
                && row.test.kind == TestKind::Sar
                && rng.random_bool(0.02)
            {
                lab = lab.record(Waiver { test: row.test, reason: "No time".into() });
            } else if wanted {
                let power = row.test.kind == TestKind::Power;
                let value = if power {
                    lab.maximum(&row.test) * pick(rng, &[0.9, 0.95, 1.0])
                } else {
                    level * rng.random_range(0.2..1.0)
                };
                lab = lab.answer(&row.test, value);
            }
        }
        if plan.count(Status::Required) == 0 {
            break;
        }
    }
    lab
}

fn for_random_projects(check: impl Fn(Lab, &mut TestRng)) {
    for seed in 0..40 {
        let mut rng = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
        println!("seed {seed}");
        check(random_project(&mut rng), &mut rng);
    }
}

/// Event numbers follow the order of recording, so they are left out.
fn without_evidence(plan: Plan) -> impl PartialEq + std::fmt::Debug {
    let rows: Vec<_> = plan
        .rows()
        .map(|row| (row.test, row.decision.status, row.decision.rule, row.decision.sentence()))
        .collect();
    let findings: Vec<_> = plan.findings.into_iter().map(|finding| (finding.code, finding.message)).collect();
    (plan.verdict, rows, findings)
}

#[test]
fn the_order_of_recording_does_not_change_the_plan() {
    for_random_projects(|lab, rng| {
        let mut facts = lab.facts.clone();
        let stage = |fact: &Fact| match fact {
            Fact::Recorded { record, .. } => record.kind().min(RecordKind::Power),
            _ => unreachable!(),
        };
        facts.sort_by_cached_key(|fact| (stage(fact), rng.next_u32()));
        let shuffled =
            facts.into_iter().fold(Lab { state: Default::default(), facts: Vec::new() }, Lab::fact);
        assert_eq!(without_evidence(shuffled.plan()), without_evidence(lab.plan()));
    });
}

#[test]
fn correcting_and_correcting_back_restores_the_plan() {
    for_random_projects(|lab, rng| {
        let seq = rng.random_range(2..=lab.last_seq());
        let record = &lab.state.entry(seq).unwrap().current().record;
        let field = record.fields().into_iter().find(|field| !field.value.is_empty()).unwrap();
        let other = if matches!(record, Record::Power(_) | Record::TuneUp(_)) { "77" } else { "1.55" };
        let back = lab.clone().correct(seq, field.name, other).correct(seq, field.name, &field.value);
        assert_eq!(without_evidence(back.plan()), without_evidence(lab.plan()));
    });
}

#[test]
fn no_plan_with_an_open_test_is_compliant_and_none_waits_for_nothing() {
    for_random_projects(|lab, _| {
        let plan = lab.plan();
        let (required, waiting) = (plan.count(Status::Required), plan.count(Status::Waiting));
        assert!(required + waiting == 0 || plan.verdict != Verdict::Compliant);
        assert!(waiting == 0 || required > 0);
    });
}

#[test]
fn each_exclusion_satisfies_its_own_inequality() {
    for_random_projects(|lab, _| {
        let plan = lab.plan();
        for decision in
            plan.decisions.iter().filter(|d| d.status == Status::Excluded && d.tests.kind == TestKind::Sar)
        {
            assert!(!decision.evidence.is_empty());
            let Some(comparison) = decision.comparison else {
                assert!(matches!(decision.ground, Ground::NotATestChannel { .. }), "{decision:?}");
                continue;
            };
            let cited = || plan.result(decision.evidence[0]).unwrap().reported().unwrap();
            let redone = match &decision.ground {
                Ground::Adjusted { from_mw, to_mw, .. } => cited().0 * to_mw.0 / from_mw.0,
                Ground::AfterChannel { .. } | Ground::AfterPosition { .. } => cited().0,
                Ground::LowPower { inputs, .. } | Ground::LowPowerOfInitial { inputs, .. } => {
                    inputs.assess().comparison.unwrap().value
                }
                other => panic!("{other:?}"),
            };
            assert!((redone - comparison.value).abs() < 1e-9, "{decision:?}");
            assert!(
                comparison.relation == Relation::AtMost && redone <= comparison.threshold * (1.0 + 1e-9),
                "{decision:?}"
            );
        }
    });
}

#[test]
fn every_declared_test_has_exactly_one_row() {
    for_random_projects(|lab, _| {
        let plan = lab.plan();
        let ids: BTreeSet<String> = plan.rows().map(|row| row.test.id()).collect();
        assert_eq!(ids.len(), plan.rows().count());
        for exposure in &lab.device().exposures {
            for configuration in lab.state.configurations(RecordKind::TuneUp) {
                let configuration = configuration.in_state(exposure.power_state.as_ref());
                for tune_up in lab.state.tune_ups(&configuration) {
                    for position in &exposure.positions {
                        let test = TestKey::at(
                            TestKind::Sar,
                            &configuration,
                            tune_up.channel,
                            &exposure.name,
                            &position.name,
                        );
                        assert!(ids.contains(&test.id()), "{test}");
                    }
                }
            }
        }
    });
}

#[test]
fn a_change_turns_the_old_plan_into_the_new() {
    for_random_projects(|lab, rng| {
        let target = rng.random_range(2..=lab.last_seq());
        let (old, new) = (lab.plan(), lab.fact(Fact::Withdrawn { target, reason: "Wrong".into() }).plan());
        let change = PlanChange::between(&old, &new);
        let mut rows: std::collections::BTreeMap<_, _> =
            old.rows().map(|row| (row.test, row.decision)).collect();
        for test in change.dropped().iter().flat_map(|tests| tests.keys()) {
            rows.remove(&test);
        }
        rows.extend(
            change.made.iter().flat_map(|decision| decision.rows()).map(|row| (row.test, row.decision)),
        );
        assert_eq!(rows, new.rows().map(|row| (row.test, row.decision)).collect());
        assert!(change.made.iter().all(|made| !old.decisions.contains(made)));
    });
}
