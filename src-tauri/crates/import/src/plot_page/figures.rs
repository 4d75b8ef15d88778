//! Reads a plot's set-up and the figures of its scans.

use sarledger_domain::{MeasuredSar, Sar};

use super::page::{Liquid, Page, Scan};
use super::printout::Part;
use crate::number;
use crate::wifi::mode;
use crate::words::Words;

pub(super) const SYSTEM: &str = "communicationsystem:";
pub(super) const FREQUENCY: &str = "frequency:";
const MEGAHERTZ: [(&str, f64); 2] = [("mhz", 1.0), ("ghz", 1000.0)];
const SAR_UNITS: [(&str, f64); 3] = [("w/kg", 1.0), ("mw/g", 1.0), ("mw/kg", 0.001)];
const MILLIMETRES: [(&str, f64); 1] = [("mm", 1.0)];
/// On one page.
const MOST_CHANNELS: usize = 64;

/// The last in a scan's heading: one before it is part of the name that the lab gave it.
pub(super) fn grid_points(text: &str) -> Option<&str> {
    let brackets = text.split(':').next()?.split('(').skip(1).filter_map(|rest| rest.split(')').next());
    brackets
        .filter(|inside| {
            inside.contains('x') && inside.chars().all(|c| c.is_ascii_digit() || " x".contains(c))
        })
        .last()
}

pub(super) fn read_setup(head: Part, setup: Part, body: Part) -> Page {
    let both = |key| head.after(key).or_else(|| setup.after(key));
    let system = setup.after(SYSTEM).map(Part::phrase).unwrap_or_default().to_owned();
    let (is_system_check, may_be_system_check) = system_check(head, setup, &system);
    let each = |key| setup.find_all(key).take(MOST_CHANNELS).map(move |found| setup.from(found.end));
    let mut frequencies_mhz: Vec<f64> =
        each(FREQUENCY).filter_map(|rest| Some(rest.quantity(&MEGAHERTZ)?.value)).collect();
    frequencies_mhz.sort_by(f64::total_cmp);
    frequencies_mhz.dedup();
    let probe = setup.after("probe:");
    let date = ["testdate:", "date/time:", "date:"]
        .into_iter()
        .find_map(|key| head.after(key))
        .or_else(|| setup.after("testdate:"));
    let first_word = |part: Part| part.phrase().split(' ').next().unwrap_or_default().to_owned();
    Page {
        title: title(head, setup),
        is_system_check,
        may_be_system_check,
        system,
        phantom_section: both("phantomsection:").map(first_word),
        frequencies_mhz,
        duty_percent: setup
            .after("dutycycle:1:")
            .and_then(Part::number)
            .map(|(period, _)| 100.0 / period.value),
        date: date.map(first_word),
        probe: probe.map(|rest| {
            rest.phrase()
                .split("convf")
                .next()
                .unwrap_or_default()
                .trim()
                .to_uppercase()
                .chars()
                .take(60)
                .collect()
        }),
        probe_calibrated: probe.and_then(|rest| rest.after("calibrated:")).map(first_word),
        probe_distance_mm: setup
            .after("sensor-surface:")
            .and_then(|rest| rest.quantity(&MILLIMETRES))
            .map(|n| n.value),
        liquids: each("mediumparameters").filter_map(liquid).collect(),
        is_depth_profile: body.has("zscan") || body.has("z-axis"),
        unreadable: setup.has("sar(1g)=").then_some("the name and grid of its zoom scan"),
        ..Page::default()
    }
}

/// The signs for conductivity and permittivity are often lost in a PDF, so this goes by their order.
fn liquid(medium: Part) -> Option<Liquid> {
    let figure = |nth| Some(medium.from(medium.find_all("=").nth(nth)?.end));
    let conductivity = figure(1)?.quantity(&[("s/m", 1.0), ("mho/m", 1.0)])?;
    let permittivity = figure(2).and_then(Part::number).map(|(number, _)| number.value);
    Some(Liquid {
        frequency_mhz: figure(0)?.quantity(&MEGAHERTZ).map(|number| number.value),
        conductivity: conductivity.value,
        permittivity: permittivity.filter(|value| (1.0..100.0).contains(value)),
    })
}

/// The lines above the set-up from the one that names a mode, and any line of the set-up that names the test.
fn title(head: Part, setup: Part) -> String {
    let names_a_mode = |line: &&str| mode::in_title(line).is_some();
    // The device's own name says nothing about the test.
    let above: Vec<&str> =
        head.text().lines().map(|line| line.split("dut:").next().unwrap_or_default()).collect();
    let above = &above[above.iter().rposition(names_a_mode).unwrap_or(0)..];
    let is_about_the_test = |line: &&str| {
        names_a_mode(line) && !line.contains("communication") && !line.trim_end().ends_with('/')
    };
    // Such a line may run on, up to the next "Key: value".
    let mut runs_on = false;
    let below = setup.text().lines().skip(1).filter(move |line| {
        runs_on = is_about_the_test(line) || (runs_on && !line.contains([':', '=', '/']));
        runs_on
    });
    let lines = above.iter().copied().filter(|line| !line.contains("laboratory")).chain(below);
    lines
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .take(12)
        .map(|line| line.chars().take(300).collect::<String>())
        .collect::<Vec<_>>()
        .join("\n")
}

/// Whether the page is certainly of a dipole, and whether it may be.
fn system_check(head: Part, setup: Part, system: &str) -> (bool, bool) {
    const WORDS: [&str; 6] =
        ["systemcheck", "systemverification", "systemvalidation", "performancecheck", "dipole", "pin="];
    let parts = [head, setup];
    let is_dipole =
        |part: &Part| part.has("dut:dipole") || Words::new(part.text()).has("d 5 ghzv*|d 2450 v|d 6.5 ghzv*");
    let has_words = parts.iter().any(|part| WORDS.iter().any(|word| part.has(word)));
    // Some labs leave the system on CW for Wi-Fi, and a report's running head may name its system checks.
    let names_a_mode = parts.iter().any(|part| mode::in_title(part.text()).is_some());
    let is_hinted = has_words || Words::new(system).has("cw");
    (parts.iter().any(is_dipole) || (is_hinted && !names_a_mode), has_words)
}

fn read_grid(scan: &mut Scan, section: Part) {
    let steps = ["dx=", "dy=", "dz="].map(|key| Some(section.after(key)?.quantity(&MILLIMETRES)?.value));
    let larger = |a: Option<f64>, b| a.into_iter().chain(b).reduce(f64::max);
    scan.steps_mm = std::array::from_fn(|axis| larger(scan.steps_mm[axis], steps[axis]));
    let grading = section.after("gradedratio:").and_then(Part::number).map(|(ratio, _)| ratio.value);
    scan.grading = larger(scan.grading, grading);
    scan.count += 1;

    let points = grid_points(section.phrase()).unwrap_or_default().replace(' ', "");
    let sides = points.split('x').zip(&steps[..2]).filter_map(|(points, &step)| {
        Some(number::round_off(f64::from(points.parse::<u16>().ok()?.saturating_sub(1)) * step?))
    });
    let side = sides.reduce(f64::min);
    if scan.side_mm.is_none_or(|shortest| side.is_some_and(|side| side < shortest)) {
        (scan.points, scan.side_mm) = (points, side);
    }
}

pub(super) fn read_scan(page: &mut Page, section: Part, is_zoom: bool) {
    let sar =
        |rest: Part| rest.quantity(&SAR_UNITS).map(|n| MeasuredSar { sar: Sar(n.value), less_than: n.below });
    let higher = |a: Option<MeasuredSar>, b: Option<MeasuredSar>| {
        a.into_iter().chain(b).max_by(|a, b| a.sar.compare(b.sar))
    };
    let scan = if is_zoom { &mut page.zoom } else { &mut page.area }.get_or_insert_default();
    read_grid(scan, section);
    scan.maximum = higher(
        scan.maximum,
        section.after("maximumvalueofsar").and_then(|rest| rest.after("=")).and_then(sar),
    );

    for found in section.find_all("powerdrift=") {
        match section.from(found.end).quantity(&[("db", 1.0)]) {
            Some(drift) if page.drift_db.is_none_or(|other| drift.value.abs() > other.abs()) => {
                page.drift_db = Some(drift.value)
            }
            _ => {}
        }
    }
    if !is_zoom {
        return;
    }
    let is_given = |rest: &Part| !rest.phrase().starts_with("n.a");
    for (key, highest) in [("sar(1g)=", &mut page.sar_1g), ("sar(10g)=", &mut page.sar_10g)] {
        for rest in section.find_all(key).map(|found| section.from(found.end)).filter(is_given) {
            // A cube that cannot be read may be the highest.
            match sar(rest) {
                Some(value) => *highest = higher(*highest, Some(value)),
                None => page.unreadable = Some("the SAR of one of its cubes"),
            }
        }
    }
    if !section.after("sar(1g)=").is_some_and(|rest| is_given(&rest)) {
        page.unreadable = Some("the SAR of one of its cubes");
    }
}
