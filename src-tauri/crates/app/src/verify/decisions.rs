//! Derives every command's decisions again, on all processors, and holds them against the recorded ones.

use std::collections::HashMap;
use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

use sarledger_domain::{Seq, State};
use sarledger_rules::{Decision, Plan, PlanChange};

use super::{Fault, FaultCode};
use crate::Result;
use crate::event::{self, Body, Decisions, Event, to_json};
use crate::history::History;
use crate::rule_set::RuleSet;

/// Commands that a thread takes at a time. Each batch costs one more derivation, to get started.
const BATCH: usize = 40;

#[derive(Default)]
pub(super) struct Outcome {
    pub fault: Option<Fault>,
    pub decided_otherwise: Vec<Seq>,
}

pub(super) fn check(
    rules: RuleSet,
    commands: &[&[Event]],
    payloads: &HashMap<Seq, String>,
    progress: &mut impl FnMut(u64, u64) -> Result<()>,
) -> Result<Outcome> {
    let mut rule_set = rules.number;
    let rule_sets = commands.iter().map(|command| {
        rule_set = command.iter().find_map(Event::rule_set).unwrap_or(rule_set);
        rule_set
    });
    let job = Job { rules, commands, rule_sets: rule_sets.collect(), payloads, next: AtomicUsize::new(0) };
    let threads =
        std::thread::available_parallelism().map_or(1, NonZero::get).min(commands.len().div_ceil(BATCH));

    let mut differing = Vec::new();
    std::thread::scope(|scope| {
        // Leaving this closure drops the receiver, which stops the threads.
        let (sender, receiver) = mpsc::channel();
        for sender in std::iter::repeat_n(sender, threads) {
            let job = &job;
            scope.spawn(move || job.work(&sender));
        }
        progress(0, commands.len() as u64)?;
        for (done, (index, difference)) in (1..).zip(receiver) {
            differing.extend(difference.map(|difference| (index, difference)));
            progress(done, commands.len() as u64)?;
        }
        Ok::<_, crate::Error>(())
    })?;

    differing.sort();
    let mut outcome = Outcome::default();
    for (index, difference) in differing {
        let (command, rule_set) = (commands[index], job.rule_sets[index]);
        if rules.succeeds(rule_set) {
            outcome.decided_otherwise.push(command[0].seq);
            continue;
        }
        let mut fault = Fault::at(FaultCode::Decision, command[command.len() - 1].seq, difference);
        if rule_set != rules.number {
            fault.message += &format!(
                " It claims rule set {rule_set}, which this version does not know, so that is no excuse: \
                 if a newer SAR Ledger wrote it, verify with that."
            );
        }
        outcome.fault = Some(fault);
        break;
    }
    Ok(outcome)
}

struct Job<'a> {
    rules: RuleSet,
    commands: &'a [&'a [Event]],
    /// The rule set in force for each command.
    rule_sets: Vec<u32>,
    payloads: &'a HashMap<Seq, String>,
    /// The first command that no thread has taken.
    next: AtomicUsize,
}

impl Job<'_> {
    /// Sends each command's index, and how its decisions differ if they do.
    fn work(&self, results: &mpsc::Sender<(usize, Option<String>)>) {
        let (mut state, mut folded) = (State::default(), 0);
        // Reading the chain has already shown that every event folds.
        let fold = |state: &mut State, events: &[Event]| {
            events.iter().for_each(|event| drop(event.fold_into(state)))
        };
        loop {
            let start = self.next.fetch_add(BATCH, Ordering::Relaxed);
            if start >= self.commands.len() {
                return;
            }
            self.commands[folded..start].iter().for_each(|command| fold(&mut state, command));
            folded = self.commands.len().min(start + BATCH);
            let mut before = (self.rules.decide)(&state);
            for index in start..folded {
                fold(&mut state, self.commands[index]);
                let after = (self.rules.decide)(&state);
                let difference = self.difference(index, &before, &after).unwrap_or_else(|error| {
                    Some(format!("holds decisions that cannot be checked ({})", error.message))
                });
                if results.send((index, difference)).is_err() {
                    return;
                }
                before = after;
            }
        }
    }

    fn recorded(&self, index: usize) -> Option<(Seq, &str)> {
        let seq = self.commands[index].last()?.seq;
        self.payloads.get(&seq).map(|payload| (seq, payload.as_str()))
    }

    fn difference(&self, index: usize, before: &Plan, after: &Plan) -> Result<Option<String>> {
        let mut history = History::default();
        let derived = if let Body::Adoption(_) = self.commands[index][0].body {
            for (seq, payload) in (0..index).filter_map(|earlier| self.recorded(earlier)) {
                history.apply(seq, event::parse(seq, payload)?);
            }
            history.decisions_to_reach(self.rule_sets[index], after)
        } else {
            Decisions::of(self.rule_sets[index], &PlanChange::between(before, after))
        };
        let Some((seq, payload)) = self.recorded(index) else {
            let is_due = index == 0 || !derived.is_empty();
            return Ok(is_due.then(|| "ends a command whose decisions are missing".to_owned()));
        };
        if to_json(&derived)? == payload {
            return Ok(None);
        }
        Ok(describe(&event::parse(seq, payload)?, &derived, after))
    }
}

/// `None` if only the JSON's layout or order differs.
fn describe(recorded: &Decisions, derived: &Decisions, plan: &Plan) -> Option<String> {
    let told = |decision: &Decision| {
        let sentence = decision.sentence();
        format!("{} by {} (\"{sentence}\")", decision.status, decision.rule.clause())
    };
    if let Some(forged) = recorded.made.iter().find(|decision| !derived.made.contains(decision)) {
        let test = forged.tests.key(0);
        let truth = match plan.decision_on(&test).map(told) {
            Some(truth) if truth == told(forged) => {
                "the facts give other tests, numbers or evidence".to_owned()
            }
            Some(truth) => format!("the facts make it {truth}"),
            None => "the facts give no such test".to_owned(),
        };
        return Some(format!(
            "records a decision that the facts do not give. It has {test} as {}, but {truth}",
            told(forged)
        ));
    }
    if let Some(omitted) = derived.made.iter().find(|decision| !recorded.made.contains(decision)) {
        return Some(format!(
            "leaves out a decision that the facts give: {} is {}",
            omitted.tests.key(0),
            told(omitted)
        ));
    }
    let [was, due] = [recorded, derived].map(|decisions| {
        decisions.dropped.iter().flat_map(|set| set.keys()).collect::<std::collections::BTreeSet<_>>()
    });
    was.symmetric_difference(&due).next().map(|test| format!("is wrong about whether {test} left the plan"))
}
