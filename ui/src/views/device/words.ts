// What the device file's fixed values are called on screen.
import type { Face } from '../../api/types';
import type { ChainsForm, DeviceForm, ExposureForm } from './form';

/** Every value must have its word, so a new one cannot be missing from a list. */
function options<Value extends string>(words: Record<Value, string>) {
  return (Object.keys(words) as Value[]).map((value) => ({ value, label: words[value] }));
}

export const FACES: Record<Face, string> = {
  front: 'Front',
  back: 'Back',
  left: 'Left',
  right: 'Right',
  top: 'Top',
  bottom: 'Bottom',
  base: 'Base',
  tip: 'Tip',
};

export const EXCLUSION_RULES = options<DeviceForm['exclusion_rules']>({
  'd01-v06': 'KDB 447498 D01 v06',
  d04: 'KDB 447498 D04, 47 CFR 1.1307',
});

export const BAND_GAPS = options<DeviceForm['band_gap']>({
  'each-band': 'In both U-NII-2C and U-NII-3',
  'split-5650': 'Aggregated: split at 5650 MHz',
  disabled: 'Permanently disabled',
  'u-nii-2c': 'In U-NII-2C alone (a departure)',
});

export const EQUAL_POWER = options<DeviceForm['equal_power_modes']>({
  test: 'Judged by adjusted SAR (5.3.4)',
  represented: 'Represented by the first (a departure)',
});

export const ADJUSTED_SCOPES = options<DeviceForm['adjusted_sar_scope']>({
  exposure: 'Over the whole exposure',
  unit: 'Position by position (a departure)',
});

export const FEATURES = options<DeviceForm['features'][number]>({
  '80+80': '80+80 MHz',
  '160-across-band-gap': '160 MHz across the band gap',
  'proprietary-scheme': 'A proprietary transmission scheme',
  'frequency-hopping': 'Frequency hopping',
  'half-or-quarter-clocked-at-higher-power': 'Half- or quarter-clocked at a higher power',
  '4.9-ghz': 'The 4.9 GHz band',
  '5.9-ghz-vehicle': 'The 5.9 GHz vehicle band',
});

export const EXPOSURE_KINDS = options<ExposureForm['kind']>({
  head: 'Head',
  body: 'Body',
  hotspot: 'Hotspot',
  umpc: 'UMPC mini-tablet',
  extremity: 'Extremity (10 g)',
});

export const POSITION_ORDERS = options<ExposureForm['position_order']>({
  none: 'None: test them all',
  'area-scan': 'By area scans',
  declared: 'Declared: as listed here',
});

export const CHAIN_USES = options<ChainsForm['use']>({
  mimo: 'MIMO',
  txbf: 'Transmit beamforming',
  'switched-diversity': 'Switched diversity',
  coherent: 'Coherent signals',
  'never-together': 'Never together',
});

const BANDS = [
  '2.4 GHz',
  '5 GHz',
  '6 GHz',
  'U-NII-1',
  'U-NII-2A',
  'U-NII-1+2A',
  'U-NII-2C',
  'U-NII-3',
  'U-NII-4',
];

/** The usual bands and ranges, and any other spelling that the device has in use. */
export function bandOptions(used: string[]) {
  return [...new Set([...BANDS, ...used])].map((band) => ({ value: band, label: band }));
}

export function namedOptions(parts: { id: number; name: string }[]) {
  return parts.map(({ id, name }) => ({ value: id, label: name }));
}
