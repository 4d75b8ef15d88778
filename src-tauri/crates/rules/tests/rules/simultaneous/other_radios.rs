use super::*;

fn entered() -> Lab {
    body(BOTH).radio("LTE", "A", 0.4, None)
}

#[test]
fn an_entry_is_an_error_once_its_radio_has_more_power_until_it_is_corrected() {
    let entry = entered().last_seq();
    let at = |dbm| entered().changing(|device| device.transmitters[0].max_power_dbm = dbm);
    let open = |lab: Lab| lab.severity("measured-at-other-power");
    assert_eq!((open(at(23.0)), open(at(24.5))), (None, Some(Severity::Error)));
    assert_eq!(open(at(24.5).correct(entry, "peak", "1,2")), Some(Severity::Error));
    assert_eq!(open(at(24.5).correct(entry, "reported_sar", "0.45")), None);
}

#[test]
fn an_entry_is_an_error_once_its_antenna_is_nearer() {
    let at = |mm| {
        let lab = entered().changing(|device| {
            device.exposures[0].positions[0].separation_mm.insert("Cell".into(), Millimetres(mm));
        });
        lab.severity("measured-at-other-distance")
    };
    assert_eq!((at(0.0), at(10.0)), (Some(Severity::Error), Some(Severity::Warning)));
}
