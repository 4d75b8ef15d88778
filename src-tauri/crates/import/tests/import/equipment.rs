use sarledger_domain::RecordKind;

use crate::lab::{Lab, records};

const LIQUIDS: &str = "Liquid,Tissue,Date,Frequency (MHz),Permittivity,Conductivity (S/m)";
const CHECKS: &str = "Date,Frequency (MHz),Probe,Dipole,Liquid";
const DENSITIES: &str = "Antenna,Band,Mode,Bandwidth (MHz),Channel,Exposure,Position,Duty (%)";

#[test]
fn a_table_with_a_forms_own_headings_gives_the_record_that_the_form_gives() {
    use RecordKind::{Dipole, Liquid, Probe, Sample, SystemCheck, TissueTarget};
    for kind in [Sample, Probe, Dipole, Liquid, SystemCheck, TissueTarget] {
        let form = kind.form().unwrap();
        let headings: Vec<_> = form.iter().map(|field| field.header()).collect();
        let cells: Vec<_> = form.iter().map(|field| field.example).collect();
        let table = format!("{}\n{}\n", headings.join("\t"), cells.join("\t"));
        let mut lab = Lab::appendix_c();
        lab.import(&table);
        let typed = kind.read_form(&form.iter().map(|field| (field.name, field.example)).collect::<Vec<_>>());
        assert_eq!(lab.all(kind), [&typed.unwrap()], "{table}");
        assert_eq!(lab.import(&table), [""; 0]);
    }
}

#[test]
fn liquids_are_read_as_labs_lay_them_out() {
    let table = "Liquid;Tissue type;Date;Frequency (GHz);Measured permittivity;Target permittivity;\
                 Measured conductivity (S/m);Conductivity deviation (%)\n\
                 HSL 5;Head;23.03.2026;5,25;35,6;35,9;4,68;-0,6\n;;;5,6;35,1;35,5;5,02;-1,0\n";
    assert_eq!(
        Lab::appendix_c().import(table),
        [
            "HSL 5 at 5250 MHz on 2026-03-23 = permittivity 35.6, 4.68 S/m",
            "HSL 5 at 5600 MHz on 2026-03-23 = permittivity 35.1, 5.02 S/m"
        ]
    );
}

#[test]
fn a_system_check_is_read_at_its_input_power_and_is_never_a_device_result() {
    let table = format!(
        "{CHECKS},Input power (W),Measured SAR 1g (W/kg),Normalised SAR 1g (W/kg),Target SAR 1g (W/kg)\n\
         2026-03-09,5600,P,D,L,0.05,4.06,81.2,83\n"
    );
    assert_eq!(
        Lab::appendix_c().import(&table),
        ["5600 MHz on 2026-03-09, probe P in L = 4.06 W/kg (1-g) at 50 mW"]
    );
}

#[test]
fn a_bad_cell_is_refused_at_its_place() {
    let lab = Lab::appendix_c();
    for (table, parts) in [
        (format!("{LIQUIDS}\nL,muscle,2026-03-09,5250,35.6,4.68\n"), ["Tissue", "Use head or body"]),
        (
            format!("{LIQUIDS}\nL,head,2026-03-09,5250,4.68,35.6\n"),
            ["Conductivity", "no plausible conductivity"],
        ),
        (
            format!("{CHECKS},Input power,SAR 1g (W/kg)\n2026-03-09,5600,P,D,L,17,4.06\n"),
            ["Input power", "no unit"],
        ),
        (
            "Probe,Calibrated on,Calibration points\nP,2026-01-15,5250\n".to_owned(),
            ["Calibration points", "no range"],
        ),
    ] {
        let refusals = lab.refusals(&table);
        assert!(refusals.len() == 1 && parts.iter().all(|part| refusals[0].contains(part)), "{refusals:?}");
    }
}

#[test]
fn power_density_is_read_with_its_unit_and_its_uncertainty() {
    let row = "Ant 0,6 GHz,802.11ax,20,1,Hotspot,Back,98";
    let mut lab = Lab::phone();
    assert!(!lab.refusals(&format!("{DENSITIES},Power density (W/m²)\n{row},4.1\n")).is_empty());
    let table = format!(
        "{DENSITIES},Measured psPD (mW/cm²),Scaled psPD (mW/cm²),Uncertainty (dB)\n{row},0.41,0.7,2.68\n"
    );
    let outcome = lab.propose(&table);
    let uncertainty =
        records(&outcome).flat_map(|record| record.fields()).find(|field| field.name == "uncertainty");
    assert_eq!(uncertainty.unwrap().value, "2.68 dB");
    assert_eq!(
        lab.import(&table),
        ["Ant 0, 802.11ax 20 MHz, channel 1 (5955 MHz), Hotspot, Back = 4.1 W/m² at 98 % duty"]
    );
}

#[test]
fn a_sar_table_with_a_power_density_column_stays_a_sar_table() {
    let mut lab = Lab::phone();
    lab.import(&format!(
        "{DENSITIES},SAR 1g (W/kg),Power density (W/m²)\nAnt 0,6 GHz,802.11ax,20,1,Hotspot,Back,98,0.4,3\n"
    ));
    assert_eq!((lab.all(RecordKind::Sar).len(), lab.all(RecordKind::PowerDensity).len()), (1, 0));
}
