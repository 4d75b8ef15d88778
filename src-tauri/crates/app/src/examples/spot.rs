//! The made-up SAR distribution of the examples: a Gaussian spot that falls exponentially with depth.

use std::fmt::Write;

use sarledger_domain::{Point, Sar, Spectrum};
use sarledger_scan::Cube;

const HEADING: &str = "Made-up scan from a simulated lab\nX [mm],Y [mm],Z [mm],SAR [W/kg]\n";
const PROBE_DISTANCE_MM: f64 = 1.4;

#[derive(Debug, Clone, Copy)]
pub(super) struct Spot {
    width_mm: f64,
    decay_mm: f64,
    /// A zoom scan's step across and in depth, and its count of planes.
    zoom: (f64, f64, u8),
}

impl Spot {
    pub fn of(spectrum: Spectrum) -> Self {
        match spectrum {
            Spectrum::Ghz2_4 => Self { width_mm: 12.0, decay_mm: 9.0, zoom: (5.0, 5.0, 7) },
            Spectrum::Ghz5 => Self { width_mm: 7.0, decay_mm: 3.5, zoom: (4.0, 2.0, 12) },
            Spectrum::Ghz6 => Self { width_mm: 6.0, decay_mm: 2.8, zoom: (3.5, 1.5, 15) },
        }
    }

    pub fn over_ten_grams(self, over_one_gram: Sar) -> Sar {
        over_one_gram * (self.mean(Cube::TenGrams) / self.mean(Cube::OneGram))
    }

    /// Over a cube on the peak, as a share of the peak at the surface.
    fn mean(self, cube: Cube) -> f64 {
        let (side, scale) = (cube.side_mm(), self.width_mm * std::f64::consts::SQRT_2);
        let across = libm::erf(side / 2.0 / scale) * scale * std::f64::consts::PI.sqrt() / side;
        across * across * self.decay_mm / side * (1.0 - libm::exp(-side / self.decay_mm))
    }

    /// The file of a zoom scan about `peak`, of a spot with this 1-g SAR.
    pub fn zoom_scan(self, sar: Sar, peak: Point) -> String {
        let (step, depth_step, planes) = self.zoom;
        let about = |centre: f64| (-4..=4).map(|n| centre.round() + step * f64::from(n)).collect::<Vec<_>>();
        let depths: Vec<f64> = (0..planes).map(|n| PROBE_DISTANCE_MM + depth_step * f64::from(n)).collect();
        self.file(sar, peak, [&about(peak.x.0), &about(peak.y.0), &depths])
    }

    /// The file of an area scan over a whole phone.
    pub fn area_scan(self, sar: Sar, peak: Point) -> String {
        let across = |half: i8| (-half..=half).map(|n| 8.0 * f64::from(n)).collect::<Vec<_>>();
        self.file(sar, peak, [&across(8), &across(13), &[PROBE_DISTANCE_MM]])
    }

    fn file(self, sar: Sar, peak: Point, [xs, ys, zs]: [&[f64]; 3]) -> String {
        let at_surface = sar.0 / self.mean(Cube::OneGram);
        let mut file = HEADING.to_owned();
        for z in zs {
            for y in ys {
                for x in xs {
                    let off = libm::hypot(x - peak.x.0, y - peak.y.0) / self.width_mm;
                    let value = at_surface * libm::exp(-off * off / 2.0 - z / self.decay_mm);
                    let _ = writeln!(file, "{x},{y},{z:.1},{value:.6}");
                }
            }
        }
        file
    }
}
