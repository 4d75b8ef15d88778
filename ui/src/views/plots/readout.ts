// What lies under the pointer. The engine gives every value and its place; this only looks them up.
import type { Plot, PlotArea, PlotField, PlotSpot } from '../../api/types';

export interface Reading {
  text: string;
  record: number | null;
  /** The mark that is meant, if it is one. */
  area?: PlotArea;
}

const holds = (area: PlotArea, x: number, y: number) =>
  x >= area.left && x < area.left + area.width && y >= area.top && y < area.top + area.height;

function spotAt(spots: PlotSpot[], x: number, y: number): PlotSpot | undefined {
  const distance = ({ area }: PlotSpot) =>
    Math.hypot(area.left + area.width / 2 - x, area.top + area.height / 2 - y);
  return spots.filter((spot) => holds(spot.area, x, y)).sort((a, b) => distance(a) - distance(b))[0];
}

function cellAt({ area, x_mm, y_mm, values, unit }: PlotField, x: number, y: number): Reading | undefined {
  if (!holds(area, x, y)) return undefined;
  const column = Math.floor(((x - area.left) / area.width) * x_mm.length);
  const row = Math.floor(((y - area.top) / area.height) * y_mm.length);
  const value = values[row * x_mm.length + column]?.toFixed(unit === 'dB' ? 1 : 3);
  return {
    text: `${value} ${unit} at X ${x_mm[column]?.toFixed(1)}, Y ${y_mm[row]?.toFixed(1)} mm`,
    record: null,
  };
}

/** `x` and `y` are in the plot's own pixels. */
export function readingAt(plot: Plot, x: number, y: number): Reading | undefined {
  return spotAt(plot.spots, x, y) ?? (plot.field ? cellAt(plot.field, x, y) : undefined);
}
