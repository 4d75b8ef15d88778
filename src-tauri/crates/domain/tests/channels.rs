//! The computed channel plan against the table of US channels.

use sarledger_domain::{Band, BandGap, Bandwidth, Channel, Spectrum};

#[test]
fn every_us_channel_has_its_centre_its_bands_and_its_flags() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../tests/reference/channels.csv");
    let rows: Vec<_> = csv::Reader::from_path(path).unwrap().into_records().map(Result::unwrap).collect();
    for row in &rows {
        let spectrum: Spectrum = format!("{} GHz", &row[0]).parse().unwrap();
        let width = Bandwidth(row[1].parse().unwrap());
        let channel = Channel::new(spectrum, width, row[2].parse().unwrap()).unwrap();
        assert_eq!(channel.centre_mhz().to_string(), row[3]);
        let is_one_band = |band: &Band| ![Band::Unii1And2A, Band::Ghz5_8, Band::Ghz6].contains(band);
        let bands = Band::ALL.iter().copied().filter(is_one_band);
        let bands: Vec<_> =
            bands.filter(|&band| channel.may_be_named(band, width, BandGap::EachBand)).collect();
        assert_eq!(
            bands,
            row[4].split('+').map(|band| band.parse().unwrap()).collect::<Vec<Band>>(),
            "{row:?}"
        );
        assert_eq!(
            (channel.is_band_gap(), channel.is_tdwr(width)),
            (&row[5] == "1", &row[6] == "1"),
            "{row:?}"
        );
    }
    let known =
        Spectrum::ALL.iter().flat_map(|&s| Bandwidth::ALL.map(|width| Channel::all(s, width).count()));
    assert_eq!(known.sum::<usize>(), rows.len());
}
