export interface TypedPeak {
  x: number | null;
  y: number | null;
  z: number | null;
}

export const noPeak = (): TypedPeak => ({ x: null, y: null, z: null });

/** The place that was typed, if there is one. */
export const placeOf = ({ x, y, z }: TypedPeak) => (x === null || y === null ? null : { x, y, z });
