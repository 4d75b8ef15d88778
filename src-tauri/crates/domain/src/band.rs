//! Bands as a tune-up table declares them, and the groups in which they are planned.

use crate::worded_enum;

worded_enum! {
    /// A range within which channel numbers are unique.
    Spectrum, "frequency range" { Ghz2_4 = "2.4 GHz", Ghz5 = "5 GHz", Ghz6 = "6 GHz" }
}

worded_enum! {
    Band, "band" {
        Ghz2_4 = "2.4 GHz",
        Unii1 = "U-NII-1",
        Unii2A = "U-NII-2A",
        Unii1And2A = "U-NII-1+2A",
        Unii2C = "U-NII-2C",
        Unii3 = "U-NII-3",
        Ghz5_8 = "5.8 GHz (15.247)",
        Unii4 = "U-NII-4",
        Unii5 = "U-NII-5",
        Unii6 = "U-NII-6",
        Unii7 = "U-NII-7",
        Unii8 = "U-NII-8",
        Ghz6 = "6 GHz",
    }
}

impl Band {
    pub fn spectrum(self) -> Spectrum {
        match self {
            Self::Ghz2_4 => Spectrum::Ghz2_4,
            Self::Unii5 | Self::Unii6 | Self::Unii7 | Self::Unii8 | Self::Ghz6 => Spectrum::Ghz6,
            _ => Spectrum::Ghz5,
        }
    }
}

worded_enum! {
    /// The configurations that share one initial test configuration (KDB 248227 2.1).
    Group, "group" {
        Dsss = "2.4 GHz DSSS",
        Ofdm2_4 = "2.4 GHz OFDM",
        Unii1 = "U-NII-1",
        Unii2A = "U-NII-2A",
        Unii1And2A = "U-NII-1+2A",
        Unii2C = "U-NII-2C",
        Unii3 = "U-NII-3",
        Unii4 = "U-NII-4",
        Ghz6 = "6 GHz",
    }
}

impl Group {
    pub fn band(self) -> Band {
        match self {
            Self::Dsss | Self::Ofdm2_4 => Band::Ghz2_4,
            Self::Unii1 => Band::Unii1,
            Self::Unii2A => Band::Unii2A,
            Self::Unii1And2A => Band::Unii1And2A,
            Self::Unii2C => Band::Unii2C,
            Self::Unii3 => Band::Unii3,
            Self::Unii4 => Band::Unii4,
            Self::Ghz6 => Band::Ghz6,
        }
    }

    pub fn spectrum(self) -> Spectrum {
        self.band().spectrum()
    }
}

worded_enum! {
    /// Where channels 144, 142 and 138 are planned (KDB 248227 3.3).
    #[derive(Default)]
    BandGap, "band gap option" {
        #[default]
        EachBand = "each-band",
        Unii2C = "u-nii-2c",
        Split5650 = "split-5650",
        Disabled = "disabled",
    }
}
