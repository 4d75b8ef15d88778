//! People's decisions, laid over the rules': waivers and added tests.

use sarledger_domain::{AddedTest, BandGap, Held, RecordType, Seq, State, TestKey, Waiver};

use crate::decision::Reason;
use crate::{Decision, Ground, Plan, Rule, Status, TestSet};

pub(crate) fn apply(state: &State, plan: &mut Plan) {
    let gap = state.device().map_or(BandGap::default(), |device| device.band_gap);
    // In order of test, so that the order of recording does not shape the sets.
    let mut added: Vec<Held<'_, AddedTest>> = state.all().collect();
    added.sort_by(|a, b| a.test.cmp(&b.test));
    for added in added.into_iter().filter(|added| added.check(state).is_ok()) {
        add(plan, added, gap);
    }
    let mut waivers: Vec<Held<'_, Waiver>> = state.all().collect();
    waivers.sort_by(|a, b| a.test.cmp(&b.test));
    for waiver in waivers {
        if let Some(decision) = single_out(plan, &waiver.test, |status| status == Status::Required) {
            let ground = Ground::Waived { reason: waiver.reason.clone(), required_by: decision.rule };
            overrule(decision, Status::Waived, Rule::Waiver, ground, waiver.seq);
        }
    }
}

fn add(plan: &mut Plan, added: Held<'_, AddedTest>, gap: BandGap) {
    let ground = Ground::Added { reason: added.reason.clone() };
    let Some(present) = plan.decision_on(&added.test) else {
        let on_air = added.test.configuration.as_ref().zip(added.test.channel);
        let group = on_air
            .map(|(configuration, channel)| channel.group(configuration.mode, configuration.bandwidth, gap));
        let reason = Reason::new(Status::Required, Rule::AddedTest, ground).citing([added.seq]);
        return plan.decisions.push(reason.decide(TestSet::single(added.test.clone(), group)));
    };
    let status = match present.status {
        Status::Extra => Status::Done,
        Status::Excluded => Status::Required,
        // A result that only waits for its power is not asked for again.
        Status::Waiting if !plan.results.iter().any(|result| result.test == added.test) => Status::Required,
        _ => return,
    };
    if let Some(decision) = single_out(plan, &added.test, |_| true) {
        overrule(decision, status, Rule::AddedTest, ground, added.seq);
    }
}

fn overrule(decision: &mut Decision, status: Status, rule: Rule, ground: Ground, seq: Seq) {
    let place = if status == Status::Done { decision.evidence.len() } else { 0 };
    decision.evidence.insert(place, seq);
    (decision.status, decision.rule, decision.ground, decision.comparison) = (status, rule, ground, None);
}

/// Gives a test a decision of its own, if its status is one that `applies`.
fn single_out<'a>(
    plan: &'a mut Plan,
    test: &TestKey,
    applies: impl Fn(Status) -> bool,
) -> Option<&'a mut Decision> {
    let index = plan
        .decisions
        .iter()
        .position(|decision| applies(decision.status) && decision.tests.contains(test))?;
    let whole = plan.decisions[index].clone();
    let others = whole.tests.without(test).into_iter().map(|tests| Decision { tests, ..whole.clone() });
    plan.decisions.splice(index + 1..index + 1, others);
    let decision = &mut plan.decisions[index];
    let own = whole.tests.keys().find(|key| key == test)?;
    decision.tests = TestSet::single(own, whole.tests.group);
    Some(decision)
}
