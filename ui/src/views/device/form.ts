// The device as its editor holds it. Parts refer to each other by id, so a name can be retyped freely.
import type { Device, Exposure, Face } from '../../api/types';

export type Id = number;
type Typed = number | null;

export interface AntennaForm {
  id: Id;
  name: string;
  gain: Typed;
  x: Typed;
  y: Typed;
  z: Typed;
  distance: Partial<Record<Face, Typed>>;
}

export interface PositionForm {
  id: Id;
  name: string;
  separation: Record<Id, Typed>;
}

export interface ExposureForm extends Pick<Exposure, 'name' | 'kind' | 'position_order'> {
  id: Id;
  orderReason: string;
  powerState: string;
  basis: string;
  /** The hotspot of an extremity, or the body-worn exposure of a headset test. */
  follows: Id | null;
  positions: PositionForm[];
  leftOut: NonNullable<Exposure['left_out']>;
}

export interface RadioForm {
  id: Id;
  name: string;
  antenna: Id;
  frequency: Typed;
  power: Typed;
  gain: Typed;
}

export interface ChainsForm {
  id: Id;
  name: string;
  antennas: Id[];
  use: NonNullable<Device['chains']>[number]['use'];
  bands: string[];
}

export interface CombinationForm {
  id: Id;
  name: string;
  /** The source is an antenna or a set of chains, with its band, or another radio. */
  members: { source: Id; band: string }[];
  exposures: Id[];
  powerState: string;
  scalingReason: string;
}

type Settings =
  | 'name'
  | 'exclusion_rules'
  | 'band_gap'
  | 'equal_power_modes'
  | 'adjusted_sar_scope'
  | 'scale_negative_drift';

export interface DeviceForm extends Required<
  Pick<Device, Settings | 'host' | 'concurrent_bands' | 'features'>
> {
  fccId: string;
  length: Typed;
  width: Typed;
  display: Typed;
  maxDuty: Typed;
  dutyMethod: string;
  antennas: AntennaForm[];
  exposures: ExposureForm[];
  radios: RadioForm[];
  chains: ChainsForm[];
  combinations: CombinationForm[];
}

let lastId = 0;
export const newId = (): Id => ++lastId;

export function newAntenna(name: string): AntennaForm {
  return { id: newId(), name, gain: null, x: null, y: null, z: null, distance: {} };
}

/** `stem`, or with the first number that makes it new. */
export function freeName(stem: string, taken: { name: string }[]): string {
  for (let number = taken.length + 1; ; number++) {
    const name = `${stem} ${number}`;
    if (!taken.some((other) => other.name === name)) return name;
  }
}

const idOf = (name: string | null | undefined, among: { id: Id; name: string }[]) =>
  among.find((it) => it.name === name)?.id;
const nameOf = (id: Id | null, among: { id: Id; name: string }[]) =>
  among.find((it) => it.id === id)?.name.trim();
const textOrNull = (text: string) => text.trim() || null;
/** NaN is sent as null, which the engine answers with "A value is needed here". */
const needed = (value: Typed) => value ?? NaN;

export function exposureForms(exposures: Exposure[], antennas: AntennaForm[]): ExposureForm[] {
  const named = exposures.map(({ name }) => ({ id: newId(), name }));
  return exposures.map((exposure) => ({
    id: idOf(exposure.name, named) ?? newId(),
    name: exposure.name,
    kind: exposure.kind,
    position_order: exposure.position_order,
    orderReason: exposure.order_reason ?? '',
    powerState: exposure.power_state ?? '',
    basis: exposure.basis ?? '',
    follows: idOf(exposure.after_hotspot ?? exposure.headset_for, named) ?? null,
    positions: exposure.position.map(({ name, separation_mm }) => ({
      id: newId(),
      name,
      separation: Object.fromEntries(
        antennas.map((antenna) => [antenna.id, separation_mm[antenna.name.trim()] ?? null]),
      ),
    })),
    leftOut: (exposure.left_out ?? []).map((leftOut) => ({ ...leftOut })),
  }));
}

export function toForm(device: Device): DeviceForm {
  const antennas = device.antenna.map(({ name, gain_dbi, location_mm, distance_mm }) => ({
    ...newAntenna(name),
    ...location_mm,
    z: location_mm?.z ?? null,
    gain: gain_dbi ?? null,
    distance: { ...distance_mm },
  }));
  const exposures = exposureForms(device.exposure, antennas);
  const radios = (device.transmitter ?? []).map((radio) => ({
    id: newId(),
    name: radio.name,
    antenna: idOf(radio.antenna, antennas) ?? 0,
    frequency: radio.max_freq_mhz,
    power: radio.max_power_dbm,
    gain: radio.gain_dbi ?? null,
  }));
  const chains = (device.chains ?? []).map((set) => ({
    id: newId(),
    name: set.name,
    antennas: set.antennas.flatMap((name) => idOf(name, antennas) ?? []),
    use: set.use,
    bands: [...(set.bands ?? [])],
  }));
  const member = (text: string) => {
    const radio = idOf(text, radios);
    if (radio !== undefined) return { source: radio, band: '' };
    const slash = text.lastIndexOf('/');
    return {
      source: idOf(text.slice(0, slash).trim(), [...antennas, ...chains]) ?? 0,
      band: text.slice(slash + 1).trim(),
    };
  };
  return {
    name: device.name,
    fccId: device.fcc_id ?? '',
    host: device.host ?? null,
    length: device.size_mm?.length ?? null,
    width: device.size_mm?.width ?? null,
    display: device.size_mm?.display ?? null,
    exclusion_rules: device.exclusion_rules,
    band_gap: device.band_gap ?? 'each-band',
    equal_power_modes: device.equal_power_modes ?? 'test',
    adjusted_sar_scope: device.adjusted_sar_scope ?? 'exposure',
    maxDuty: device.max_duty_percent ?? null,
    dutyMethod: device.duty_method ?? '',
    scale_negative_drift: device.scale_negative_drift ?? false,
    concurrent_bands: device.concurrent_bands ?? null,
    features: [...(device.features ?? [])],
    antennas,
    exposures,
    radios,
    chains,
    combinations: (device.simultaneous ?? []).map((combination) => ({
      id: newId(),
      name: combination.name,
      members: combination.members.map(member),
      exposures: (combination.exposures ?? []).flatMap((name) => idOf(name, exposures) ?? []),
      powerState: combination.power_state ?? '',
      scalingReason: combination.scaling_reason ?? '',
    })),
  };
}

export function toAntenna({ name, gain, x, y, z, distance }: AntennaForm): Device['antenna'][number] {
  return {
    name: name.trim(),
    gain_dbi: gain,
    location_mm: (x ?? y ?? z) === null ? null : { x: needed(x), y: needed(y), z },
    distance_mm: Object.fromEntries(
      Object.entries(distance).flatMap(([face, mm]) => (mm == null ? [] : [[face, mm] as const])),
    ),
  };
}

export function toSize({
  length,
  width,
  display,
}: Pick<DeviceForm, 'length' | 'width' | 'display'>): Device['size_mm'] {
  return (length ?? width ?? display) === null
    ? null
    : { length: needed(length), width: needed(width), display };
}

function toExposure(exposure: ExposureForm, form: DeviceForm): Exposure {
  const follows = nameOf(exposure.follows, form.exposures) ?? null;
  const distances = ({ separation }: PositionForm) =>
    form.antennas.flatMap(({ id, name }) =>
      separation[id] == null ? [] : [[name.trim(), separation[id]] as const],
    );
  return {
    name: exposure.name.trim(),
    kind: exposure.kind,
    position_order: exposure.position_order,
    order_reason: textOrNull(exposure.orderReason),
    power_state: textOrNull(exposure.powerState),
    after_hotspot: exposure.kind === 'extremity' ? follows : null,
    headset_for: exposure.kind === 'body' ? follows : null,
    basis: textOrNull(exposure.basis),
    position: exposure.positions.map((position) => ({
      name: position.name.trim(),
      separation_mm: Object.fromEntries(distances(position)),
    })),
    left_out: exposure.leftOut,
  };
}

export function toDevice(form: DeviceForm): Device {
  const { antennas, exposures, radios, chains } = form;
  const member = ({ source, band }: CombinationForm['members'][number]) =>
    nameOf(source, radios) ?? `${nameOf(source, [...antennas, ...chains]) ?? ''}/${band}`;
  return {
    name: form.name.trim(),
    fcc_id: textOrNull(form.fccId),
    host: form.host,
    size_mm: toSize(form),
    exclusion_rules: form.exclusion_rules,
    band_gap: form.band_gap,
    equal_power_modes: form.equal_power_modes,
    adjusted_sar_scope: form.adjusted_sar_scope,
    max_duty_percent: form.maxDuty,
    duty_method: textOrNull(form.dutyMethod),
    scale_negative_drift: form.scale_negative_drift,
    concurrent_bands: form.concurrent_bands,
    features: form.features,
    antenna: antennas.map(toAntenna),
    exposure: exposures.map((exposure) => toExposure(exposure, form)),
    transmitter: radios.map((radio) => ({
      name: radio.name.trim(),
      antenna: nameOf(radio.antenna, antennas) ?? '',
      max_freq_mhz: needed(radio.frequency),
      max_power_dbm: needed(radio.power),
      gain_dbi: radio.gain,
    })),
    chains: chains.map((set) => ({
      name: set.name.trim(),
      antennas: set.antennas.flatMap((id) => nameOf(id, antennas) ?? []),
      use: set.use,
      bands: set.bands,
    })),
    simultaneous: form.combinations.map((combination) => ({
      name: combination.name.trim(),
      members: combination.members.map(member),
      exposures: combination.exposures.flatMap((id) => nameOf(id, exposures) ?? []),
      power_state: textOrNull(combination.powerState),
      scaling_reason: textOrNull(combination.scalingReason),
    })),
  };
}
