//! Cubic splines along one axis, in Hermite form: a value and a slope at each knot.

/// The weight of one knot's value and of its slope in some result.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Weight {
    pub value: f64,
    pub slope: f64,
}

/// The weights of a run of knots that begins at `first`.
pub(crate) struct Weights<W> {
    pub first: usize,
    pub each: W,
}

/// The spline's slope at each of three or more knots.
///
/// Where the values die away towards an end, its slope comes from a parabola through their logarithms: a cubic
/// sags under such a tail, by nearly 1 % of a 10-g average. Any other end is not-a-knot.
pub(crate) fn slopes(knots: &[f64], value: impl Fn(usize) -> f64) -> Vec<f64> {
    let last = knots.len() - 1;
    let step = |i: usize| knots[i + 1] - knots[i];
    let chord = |i: usize| (value(i + 1) - value(i)) / step(i);
    if last == 2 {
        let bend = (chord(1) - chord(0)) / (step(0) + step(1));
        return vec![chord(0) - bend * step(0), chord(0) + bend * step(0), chord(1) + bend * step(1)];
    }
    let end = |outer: usize, inner: usize| {
        let (near, far) = (step(outer), step(inner));
        ((3.0 * near + 2.0 * far) * far * chord(outer) + near * near * chord(inner)) / (near + far)
    };
    // Row i of the tridiagonal system: below, on and above the diagonal, and the right-hand side.
    let (first_slope, last_slope) =
        (tail(knots, &value, [0, 1, 2]), tail(knots, &value, [last, last - 1, last - 2]));
    let row = |i: usize| match i {
        0 if let Some(slope) = first_slope => (0.0, 1.0, 0.0, slope),
        _ if let (true, Some(slope)) = (i == last, last_slope) => (0.0, 1.0, 0.0, slope),
        0 => (0.0, step(1), step(0) + step(1), end(0, 1)),
        _ if i == last => (step(i - 1) + step(i - 2), step(i - 2), 0.0, end(i - 1, i - 2)),
        _ => {
            let (before, after) = (step(i - 1), step(i));
            (after, 2.0 * (before + after), before, 3.0 * (after * chord(i - 1) + before * chord(i)))
        }
    };
    let (mut carried, mut slopes) = (vec![0.0; knots.len()], vec![0.0; knots.len()]);
    for i in 0..=last {
        let (below, diagonal, above, right) = row(i);
        let previous = i.saturating_sub(1);
        let pivot = diagonal - below * carried[previous];
        carried[i] = above / pivot;
        slopes[i] = (right - below * slopes[previous]) / pivot;
    }
    for i in (0..last).rev() {
        slopes[i] -= carried[i] * slopes[i + 1];
    }
    slopes
}

/// The slope at the first of three knots, if the values, all of one sign, grow from it inwards.
fn tail(knots: &[f64], value: impl Fn(usize) -> f64, inwards: [usize; 3]) -> Option<f64> {
    let ([x0, x1, x2], [v0, v1, v2]) = (inwards.map(|i| knots[i]), inwards.map(value));
    if v0 == 0.0 || v1 / v0 <= 1.0 || v2 / v1 <= 1.0 {
        return None;
    }
    let (outer, inner) = (libm::log(v1 / v0) / (x1 - x0), libm::log(v2 / v1) / (x2 - x1));
    let slope = v0 * (outer - (inner - outer) * (x1 - x0) / (x2 - x0));
    // Beyond these bounds the curve would not be monotonic, which only noise asks for.
    let chord = (v1 - v0) / (x1 - x0);
    slope.is_finite().then(|| chord * (slope / chord).clamp(0.0, 3.0))
}

/// The interval that holds a coordinate, or the outermost one on its side.
pub(crate) fn interval(knots: &[f64], at: f64) -> usize {
    knots.partition_point(|&knot| knot <= at).clamp(1, knots.len() - 1) - 1
}

/// Weights for the value at a coordinate. Beyond the knots it is the value at the nearest end.
pub(crate) fn point(knots: &[f64], at: f64) -> Weights<[Weight; 2]> {
    let first = interval(knots, at);
    let step = knots[first + 1] - knots[first];
    let t = ((at - knots[first]) / step).clamp(0.0, 1.0);
    let rest = 1.0 - t;
    let each = [
        Weight { value: (1.0 + 2.0 * t) * rest * rest, slope: step * t * rest * rest },
        Weight { value: (3.0 - 2.0 * t) * t * t, slope: -step * t * t * rest },
    ];
    Weights { first, each }
}

/// Weights for the exact mean between two coordinates within the knots.
pub(crate) fn mean(knots: &[f64], from: f64, to: f64) -> Weights<Vec<Weight>> {
    let (first, last) = (interval(knots, from), interval(knots, to));
    let mut each = vec![Weight::default(); last - first + 2];
    for i in first..=last {
        let step = knots[i + 1] - knots[i];
        for (limit, sign) in [(to, 1.0), (from, -1.0)] {
            let t = ((limit - knots[i]) / step).clamp(0.0, 1.0);
            let (t2, t3, t4) = (t * t, t * t * t, t * t * t * t);
            let share = sign * step / (to - from);
            each[i - first].value += share * (t4 / 2.0 - t3 + t);
            each[i - first].slope += share * step * (t4 / 4.0 - 2.0 * t3 / 3.0 + t2 / 2.0);
            each[i - first + 1].value += share * (t3 - t4 / 2.0);
            each[i - first + 1].slope += share * step * (t4 / 4.0 - t3 / 3.0);
        }
    }
    Weights { first, each }
}
