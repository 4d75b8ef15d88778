//! Point SAR through a volume of liquid.

use crate::average::peak_average;
use crate::depth::SurfaceFit;
use crate::grid::rounded;
use crate::{Average, Cube, Decay, Map, Peak, ScanError};

/// From deeper than this, the surface would be a guess.
const FURTHEST_FIRST_PLANE_MM: f64 = 10.0;
/// Under this share of the highest reading, a column is too near the noise to be extrapolated on its own.
const WEAK_COLUMN: f64 = 0.01;

#[derive(Clone, Debug)]
pub struct Volume {
    depths: Vec<f64>,
    /// Plane by plane, from the surface down.
    values: Vec<f64>,
    nearest: Map,
    highest: f64,
    /// The fit under the highest reading, which stands in for weak columns.
    typical: SurfaceFit,
}

impl Volume {
    pub(crate) fn new(
        xs: Vec<f64>,
        ys: Vec<f64>,
        depths: Vec<f64>,
        values: Vec<f64>,
    ) -> Result<Self, ScanError> {
        if depths.len() < 3 {
            return Err(ScanError::TooFewPoints { axis: 'Z', count: depths.len() });
        }
        if !(0.0..FURTHEST_FIRST_PLANE_MM).contains(&depths[0]) {
            return Err(ScanError::NotDepth { depth_mm: rounded(depths[0]) });
        }
        let columns = xs.len() * ys.len();
        let hottest = (0..columns).max_by(|&a, &b| values[a].total_cmp(&values[b])).unwrap_or_default();
        let readings: Vec<f64> = values[hottest..].iter().step_by(columns).copied().collect();
        let typical = SurfaceFit::of(&depths, &readings).ok_or(ScanError::NoDecay)?;
        let nearest = Map::new(xs, ys, values[..columns].to_vec());
        Ok(Self { depths, values, nearest, highest: readings[0], typical })
    }

    /// The depth of each plane, ascending.
    pub fn depths_mm(&self) -> &[f64] {
        &self.depths
    }

    pub fn nearest_plane(&self) -> &Map {
        &self.nearest
    }

    /// The highest mean over a cube that stands on the surface, with its sides along the axes.
    pub fn average(&self, cube: Cube) -> Result<Average, ScanError> {
        peak_average(&self.depth_mean(cube)?, cube)
    }

    /// The main peak, then the others within 2 dB, each with its SAR on the nearest plane.
    ///
    /// The main peak is placed at the centre of the highest 1-g cube where there is one, since noise moves that
    /// far less than it moves the top of one plane.
    pub fn peaks(&self) -> Vec<Peak> {
        let mut peaks = self.nearest.peaks();
        if let Ok(Average { x_mm, y_mm, .. }) = self.average(Cube::OneGram) {
            let main = Peak { x_mm, y_mm, sar: self.nearest.at(x_mm, y_mm) };
            peaks.retain(|peak| peak.distance_mm(&main) > Cube::OneGram.side_mm() / 2.0);
            peaks.insert(0, main);
        }
        peaks
    }

    /// SAR against depth under a place.
    pub fn decay(&self, x_mm: f64, y_mm: f64) -> Decay<'_> {
        let plane = |values: &[f64]| self.on_grid(values.to_vec()).at(x_mm, y_mm);
        self.through(self.values.chunks(self.columns()).map(plane).collect())
    }

    /// At each point, the mean SAR from the surface down to the cube's depth.
    pub(crate) fn depth_mean(&self, cube: Cube) -> Result<Map, ScanError> {
        let deepest = self.depths[self.depths.len() - 1];
        if deepest < cube.side_mm() - 1e-6 {
            return Err(ScanError::TooShallow { cube, depth_mm: rounded(deepest) });
        }
        let readings =
            |column: usize| self.values[column..].iter().step_by(self.columns()).copied().collect();
        let means = (0..self.columns()).map(|column| self.through(readings(column)).mean(cube.side_mm()));
        Ok(self.on_grid(means.collect()))
    }

    fn through(&self, readings: Vec<f64>) -> Decay<'_> {
        let strong = readings[0] >= WEAK_COLUMN * self.highest;
        let own = strong.then(|| SurfaceFit::of(&self.depths, &readings)).flatten();
        Decay::new(&self.depths, readings, own.unwrap_or(self.typical))
    }

    fn columns(&self) -> usize {
        self.values.len() / self.depths.len()
    }

    fn on_grid(&self, values: Vec<f64>) -> Map {
        Map::new(self.nearest.xs().to_vec(), self.nearest.ys().to_vec(), values)
    }
}
