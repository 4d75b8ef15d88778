//! SAR distributions: grids, interpolation, peak averaging and sums.
