import type { EquipmentLine, EquipmentTable, RecordKind } from '../../api/types';
import type { Column } from '../../components/table';

export type Line = EquipmentLine & { key: string };

const CHARACTER_PX = 7.8;
const PADDING_PX = 20;
/** A longer text is cut short, and takes what room is left. */
const MOST_CHARACTERS = 34;

/** The tables that are about results, not about equipment records. */
export const OF_RESULTS = ['results', 'repeats', 'power_density', 'exposure_ratios'];

export const HINTS: Record<string, string> = {
  calibration_points: 'The probe calibration points that the plan’s SAR tests need',
  probes: 'One row for each calibration',
  dipoles: 'One row for each calibration, frequency and tissue',
  liquids: 'Permittivity (εr) and conductivity (σ) against their targets',
  system_checks: 'The dipole’s SAR at 1 W against its target',
  samples: 'The units under test',
  tissue_targets: 'Interpolated between these; the lab’s own take precedence',
  results: 'What each result rests on',
  repeats: 'Each band’s highest measured SAR, measured again',
  power_density: 'Incident power density at 6 GHz, over 4 cm²',
  exposure_ratios: 'SAR and power density of radios that transmit at once',
};

/** What the button says that records one. */
export const NOUNS: Partial<Record<RecordKind, string>> = {
  probe: 'Add a probe',
  dipole: 'Add a dipole',
  liquid: 'Add a measurement',
  system_check: 'Add a check',
  sample: 'Add a sample',
  tissue_target: 'Add a target',
  records_elsewhere: 'Say where',
  uncertainty_budget: 'Give its reference',
};

export function columnsOf({ columns, rows }: EquipmentTable): Column<Line>[] {
  return columns.map(({ title, is_number, is_detail }, index) => {
    const longest = rows.reduce((most, { cells }) => Math.max(most, cells[index]?.length ?? 0), 0);
    const characters = Math.max(title.length * 0.9, Math.min(longest, MOST_CHARACTERS));
    return {
      title,
      width: Math.ceil(characters * CHARACTER_PX) + PADDING_PX,
      grow: longest > MOST_CHARACTERS ? 12 : 1,
      number: is_number,
      optional: is_detail,
      text: ({ cells }) => cells[index],
    };
  });
}
