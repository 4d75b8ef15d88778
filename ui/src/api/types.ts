// Generated from the Rust types by `npm run types`. Do not edit.

/**
 * One thing that might be otherwise.
 */
export type SuppositionInput =
  | {
      antenna: string;
      /**
       * A band, a group such as "2.4 GHz DSSS", or "5 GHz" for all of its bands.
       */
      band: string;
      kind: 'tune_up';
      /**
       * None for every mode.
       */
      mode?: Mode | null;
      /**
       * The new highest power, like "16.5 dBm" or "45 mW", or a change to every row, like "-1 dB".
       */
      power: string;
      /**
       * None for the rows that have no power state.
       */
      state?: string | null;
    }
  | {
      /**
       * None for every antenna.
       */
      antenna?: string | null;
      exposure: string;
      kind: 'distance';
      mm: number;
      /**
       * None for every position of the exposure.
       */
      position?: string | null;
    }
  | {
      /**
       * Needed for SAR that has not been recorded yet.
       */
      duty_percent?: number | null;
      kind: 'result';
      /**
       * The test's id in the plan.
       */
      test: string;
      /**
       * As measured.
       */
      value: string;
    };
/**
 * In the order in which KDB 248227 5.3.2 prefers them.
 */
export type Mode = '802.11b' | '802.11a' | '802.11g' | '802.11n' | '802.11ac' | '802.11ax' | '802.11be';
export type Theme = 'system' | 'light' | 'dark';
/**
 * Whether bands are compared over a whole exposure, or in each unit alone.
 */
export type AdjustedSarScope = 'exposure' | 'unit';
/**
 * Where channels 144, 142 and 138 are planned (KDB 248227 3.3).
 */
export type BandGap = 'each-band' | 'u-nii-2c' | 'split-5650' | 'disabled';
export type ChainUse = 'mimo' | 'txbf' | 'switched-diversity' | 'coherent' | 'never-together';
/**
 * Whether a configuration with the same specified power as an earlier one is judged by 5.3.4.
 */
export type EqualPowerModes = 'test' | 'represented';
/**
 * The low-power exclusion that the filing uses throughout.
 */
export type ExclusionRules = 'd01-v06' | 'd04';
export type ExposureKind = 'head' | 'hotspot' | 'umpc' | 'body' | 'extremity';
/**
 * A face or an edge of the device.
 */
export type Face = ('front' | 'back' | 'left' | 'right' | 'top' | 'bottom') | 'base' | 'tip';
/**
 * How the initial test position is found (KDB 248227 5.1), if that procedure is used.
 */
export type PositionOrder = 'area-scan' | 'declared' | 'none';
export type Feature =
  | '160-across-band-gap'
  | 'proprietary-scheme'
  | '4.9-ghz'
  | '5.9-ghz-vehicle'
  | 'frequency-hopping'
  | 'half-or-quarter-clocked-at-higher-power'
  | '80+80';
export type Host = 'handset' | 'phablet' | 'hotspot' | 'umpc' | 'tablet' | 'laptop' | 'usb-dongle' | 'other';
export type Band =
  | '2.4 GHz'
  | 'U-NII-1'
  | 'U-NII-2A'
  | 'U-NII-1+2A'
  | 'U-NII-2C'
  | 'U-NII-3'
  | '5.8 GHz (15.247)'
  | 'U-NII-4'
  | 'U-NII-5'
  | 'U-NII-6'
  | 'U-NII-7'
  | 'U-NII-8'
  | '6 GHz';
/**
 * A channel's width in MHz. 802.11b is written 20.
 */
export type Bandwidth = number;
export type Rate = string;
/**
 * The size of an 802.11ax or be resource unit, in tones; a multiple unit is the sum of its parts.
 */
export type ResourceUnit = number;
export type TuneUpUnit = 'dBm' | 'mW';
export type ErrorCode =
  | (
      | 'invalid'
      | 'not_found'
      | 'already_exists'
      | 'not_a_project'
      | 'damaged'
      | 'read_only'
      | 'busy'
      | 'disk_full'
      | 'io'
      | 'cancelled'
    )
  | 'stale'
  | 'newer_format'
  | 'interrupted';
export type TestKind =
  'power' | 'area_scan' | 'sar' | 'repeat' | 'power_density' | 'transmitter_sar' | 'simultaneous';
export type Basis = 'text' | 'quoted' | 'unverified' | 'project';
/**
 * Worst first.
 */
export type Severity = 'error' | 'warning';
/**
 * Specific absorption rate, in W/kg.
 */
export type Sar = number;
/**
 * The mass of tissue over which SAR is averaged.
 */
export type Mass = '1g' | '10g';
export type Verdict = 'exceeds_limit' | 'incomplete' | 'compliant';
/**
 * The configurations that share one initial test configuration (KDB 248227 2.1).
 */
export type Group =
  | '2.4 GHz DSSS'
  | '2.4 GHz OFDM'
  | 'U-NII-1'
  | 'U-NII-2A'
  | 'U-NII-1+2A'
  | 'U-NII-2C'
  | 'U-NII-3'
  | 'U-NII-4'
  | '6 GHz';
/**
 * Written as its clause; where a clause holds several rules, a name follows a slash.
 */
export type Rule =
  | '1'
  | '2/ofdm-validation'
  | '2.1(a)'
  | '2.2'
  | '2.3/calibration-range'
  | '2.3/band-edge'
  | '3'
  | '3.1/test-channels'
  | '3.1/power-cap'
  | '3.2'
  | '3.3/power-cap'
  | '3.3/band-gap'
  | '3.3/tdwr'
  | '3.3/u-nii-2c-alone'
  | '4/power-for-sar'
  | '4/uneven-tune-up'
  | '4(b)'
  | '5.1/area-scans'
  | '5.1/extremity'
  | '5.1.1(a)'
  | '5.1.1(b)'
  | '5.1.1(c)'
  | '5.2.1(a)'
  | '5.2.1(b)'
  | '5.2.2(b)'
  | '5.3.1(a)'
  | '5.3.1(b)'
  | '5.3.1(c)'
  | '5.3.1/each-unit'
  | '5.3.3'
  | '5.3.4(a)'
  | '5.3.4(b)'
  | '5.3.4(c)'
  | '5.3.4/equal-power'
  | '6/proprietary'
  | '6.1'
  | '6.2'
  | '6.3/summed-power'
  | '6.3/sum'
  | '6.3/measured-together'
  | '6.4'
  | '6.5/splsr'
  | '6.5/power'
  | '6.5/measurement'
  | 'A.2(c)'
  | 'A.3'
  | 'A.4'
  | 'Lab practice, sums/excused-band'
  | 'Lab practice, sums/estimates'
  | 'Lab practice, sums/splsr'
  | 'Lab practice, sums/volume-scans'
  | 'KDB 865664 D01/probe-age'
  | 'KDB 865664 D01/dipole-age'
  | 'KDB 865664 D01/tissue'
  | 'KDB 865664 D01/tissue-targets'
  | 'KDB 865664 D01/system-check'
  | 'KDB 865664 D01/drift'
  | 'KDB 865664 D01/repeats'
  | 'KDB 865664 D01/uncertainty'
  | 'KDB 865664 D01/scan-grid'
  | 'KDB 865664 D01/secondary-peaks'
  | 'Scan cross-check'
  | 'A.1'
  | 'Lab practice, 6 GHz/five-channels'
  | 'Lab practice, 6 GHz/one-group'
  | 'Lab practice, 6 GHz/absorbed-power-density'
  | 'Lab practice, 6 GHz/power-density'
  | 'Lab practice, 6 GHz/power-density-limit'
  | 'Lab practice, 6 GHz/total-exposure-ratio'
  | 'Lab practice, 802.11ax and be/mode-order'
  | 'Lab practice, 802.11ax and be/resource-units'
  | 'Lab practice, U-NII-4'
  | 'Lab practice, hosts'
  | 'KDB 447498 D01 4.3.1'
  | '47 CFR 1.1307(b)(3)'
  | 'KDB 447498 D04/extremity'
  | 'KDB 447498 D01/above-tune-up'
  | 'KDB 447498 D01/reported-sar'
  | 'KDB 447498 D01/power-low'
  | 'KDB 648474 D04/phablet'
  | 'KDB 648474 D04/headset'
  | '47 CFR 1.1310'
  | 'Waiver'
  | 'Added test'
  | 'Project record/frequency'
  | 'Project record';
export type Status = 'excluded' | 'required' | 'waiting' | 'done' | 'extra' | 'waived';
export type RecordKind =
  | 'device'
  | 'tune_up'
  | 'power'
  | 'area_scan'
  | 'sar'
  | 'transmitter_sar'
  | 'peak'
  | 'simultaneous_sar'
  | 'scan'
  | 'scan_sum'
  | 'power_density'
  | 'sample'
  | 'probe'
  | 'dipole'
  | 'liquid'
  | 'system_check'
  | 'tissue_target'
  | 'records_elsewhere'
  | 'uncertainty_budget'
  | 'rule_check'
  | 'note'
  | 'waiver'
  | 'added_test'
  | 'justification'
  | 'lab'
  | 'sign_off'
  | 'issued_report';
export type Soundness = ('good' | 'bad') | 'open' | 'neutral';
/**
 * What a field holds, so that a form can offer the right control.
 */
export type FormInput = 'text' | 'number' | 'date' | 'yes_no' | 'tissue';
export type PaperSize = 'a4' | 'letter';
export type PowerUnit = 'dBm' | 'mW';
export type MatrixLevel = 'band' | 'configuration' | 'channel';
/**
 * What the colours of a heat map are even in.
 */
export type ColourScale = 'linear' | 'decibels';
export type PlotTheme = 'light' | 'dark';
export type PlotGroup = 'Reported SAR' | 'Sums of SAR' | 'Summed scans' | 'Scans';
export type ImportRowStatus = 'new' | 'same' | 'changed';
/**
 * What a person can decide with no more than a reason.
 */
export type Judgement =
  | {
      action: 'withdraw';
      target: number;
    }
  | {
      action: 'waive';
      test: string;
    }
  | {
      action: 'add';
      test: string;
    };
export type SimultaneousMethod = 'volume-scans' | 'all-on';
export type Attestation = 'current' | 'superseded' | 'invalid';
export type Role = 'engineer' | 'reviewer';
export type FaultCode =
  'attachment' | 'file' | 'chain' | 'event' | 'decision' | 'head' | 'signature' | 'report';
/**
 * A power, in the unit in which it was given.
 */
export type Power =
  | {
      dbm: number;
    }
  | {
      mw: number;
    };
/**
 * One thing that might be otherwise.
 */
export type Supposition =
  | {
      antenna: string;
      /**
       * A band, a group such as "2.4 GHz DSSS", or "5 GHz" for all of its bands.
       */
      band: string;
      kind: 'tune_up';
      /**
       * None for every mode.
       */
      mode: Mode | null;
      /**
       * The new highest power, like "16.5 dBm" or "45 mW", or a change to every row, like "-1 dB".
       */
      power: string;
      /**
       * None for the rows that have no power state.
       */
      state: string | null;
    }
  | {
      /**
       * None for every antenna.
       */
      antenna: string | null;
      exposure: string;
      kind: 'distance';
      mm: number;
      /**
       * None for every position of the exposure.
       */
      position: string | null;
    }
  | {
      /**
       * Needed for SAR that has not been recorded yet.
       */
      duty_percent: number | null;
      kind: 'result';
      /**
       * The test's id in the plan.
       */
      test: string;
      /**
       * As measured.
       */
      value: string;
    };
export type Relation = 'at most' | 'above' | 'at least' | 'below';
export type Unit = 'W/kg' | 'mW' | 'W/m²' | 'ratio';
/**
 * What was measured for a test that is in.
 */
export type Measured =
  | {
      power: {
        power_mw: number;
        tune_up_mw: number;
      };
    }
  | {
      sar: Scaling;
    }
  | {
      power_density: DensityScaling;
    };
/**
 * Power density, in W/m².
 */
export type WattsPerSquareMetre = number;

export interface Endpoints {
  add_up_scans: {
    args: CaseId;
    result: null;
  };
  adopt_rule_set: {
    args: NoArgs;
    result: null;
  };
  apply_what_if: {
    args: ApplyArgs;
    result: null;
  };
  attach_scans: {
    args: AttachRequest;
    result: AttachReply;
  };
  catch_up: {
    args: NoArgs;
    result: string | null;
  };
  change_settings: {
    args: SettingsChange;
    result: null;
  };
  check_device_change: {
    args: DeviceChange;
    result: DeviceProblems;
  };
  check_filing: {
    args: NoArgs;
    result: Check;
  };
  check_rule: {
    args: CheckRuleArgs;
    result: null;
  };
  close_project: {
    args: NoArgs;
    result: null;
  };
  compare: {
    args: CompareArgs;
    result: Compared;
  };
  copy_equipment: {
    args: CopyEquipmentArgs;
    result: EquipmentCopied;
  };
  correct_record: {
    args: CorrectionArgs;
    result: null;
  };
  create_signing_key: {
    args: NewKeyArgs;
    result: KeyView;
  };
  device: {
    args: NoArgs;
    result: RecordedDevice;
  };
  entry_form: {
    args: EntryFormArgs;
    result: EntryForm;
  };
  equipment: {
    args: NoArgs;
    result: EquipmentView;
  };
  equipment_form: {
    args: EquipmentFormArgs;
    result: EquipmentForm;
  };
  export_report: {
    args: ExportReportArgs;
    result: Exported;
  };
  import_fields: {
    args: NoArgs;
    result: ImportField[];
  };
  justify: {
    args: JustifyArgs;
    result: Committed;
  };
  load_device_file: {
    args: DeviceFileArgs;
    result: Device;
  };
  load_mapping: {
    args: ImportPathArgs;
    result: ImportMapping;
  };
  new_from_device_file: {
    args: NewFromFileArgs;
    result: null;
  };
  new_project: {
    args: NewProjectArgs;
    result: null;
  };
  next_tests: {
    args: NextArgs;
    result: NextTests;
  };
  open_example: {
    args: ExampleArgs;
    result: null;
  };
  open_project: {
    args: OpenArgs;
    result: null;
  };
  outlook: {
    args: NoArgs;
    result: BenchOutlook;
  };
  paste_tune_up: {
    args: GridPaste;
    result: TuneUpEdit[];
  };
  plan_matrix: {
    args: MatrixArgs;
    result: PlanMatrix;
  };
  plan_overview: {
    args: NoArgs;
    result: PlanOverview;
  };
  plan_tests: {
    args: PlanTestsArgs;
    result: TestLinePage;
  };
  plot: {
    args: PlotRequest;
    result: Plot;
  };
  plots: {
    args: NoArgs;
    result: PlotEntry[];
  };
  preview_correction: {
    args: CorrectionArgs;
    result: Effect;
  };
  preview_device_change: {
    args: DeviceChangeArgs;
    result: DeviceChangePreview;
  };
  preview_equipment: {
    args: TypedEquipment;
    result: EquipmentPreview;
  };
  preview_import: {
    args: PreviewImportArgs;
    result: ImportPreview;
  };
  preview_judgement: {
    args: JudgementArgs;
    result: Effect;
  };
  preview_result: {
    args: TypedResult;
    result: EntryPreview;
  };
  record_detail: {
    args: RecordArgs;
    result: RecordDetail;
  };
  record_device_change: {
    args: DeviceChangeArgs;
    result: null;
  };
  record_equipment: {
    args: TypedEquipment;
    result: null;
  };
  record_import: {
    args: RecordImportArgs;
    result: Imported;
  };
  record_judgement: {
    args: JudgementArgs;
    result: null;
  };
  record_note: {
    args: NoteArgs;
    result: null;
  };
  record_peak: {
    args: PeakLocation;
    result: null;
  };
  record_result: {
    args: RecordResultArgs;
    result: RecordedResult;
  };
  record_simultaneous: {
    args: SimultaneousResult;
    result: null;
  };
  record_transmitter_sar: {
    args: TransmitterSar;
    result: null;
  };
  records: {
    args: RecordsArgs;
    result: RecordList;
  };
  review_standing: {
    args: NoArgs;
    result: ReviewStanding;
  };
  rule_set_change: {
    args: NoArgs;
    result: RuleSetChange | null;
  };
  rules: {
    args: NoArgs;
    result: CatalogueEntry[];
  };
  save_copy: {
    args: SaveCopyArgs;
    result: null;
  };
  save_device_file: {
    args: DeviceFileArgs;
    result: null;
  };
  save_mapping: {
    args: SaveMappingArgs;
    result: null;
  };
  save_plot: {
    args: SavePlotRequest;
    result: null;
  };
  save_worksheet: {
    args: ImportPathArgs;
    result: number;
  };
  scan_targets: {
    args: NoArgs;
    result: ScanTarget[];
  };
  set_lab: {
    args: LabArgs;
    result: null;
  };
  sign_off: {
    args: SignOffArgs;
    result: null;
  };
  signing_key: {
    args: SigningKeyArgs;
    result: KeyView | null;
  };
  simultaneous: {
    args: NoArgs;
    result: SimultaneousView;
  };
  start_choices: {
    args: NoArgs;
    result: StartChoices;
  };
  status: {
    args: NoArgs;
    result: null;
  };
  template_device: {
    args: TemplateInput;
    result: DescribedDevice;
  };
  timeline: {
    args: TimelineFilter;
    result: TimelinePage;
  };
  tune_up_exception: {
    args: ExceptionArgs;
    result: TuneUpEdit;
  };
  tune_up_grid: {
    args: NoArgs;
    result: TuneUpGrid;
  };
  validate_software: {
    args: ValidateArgs;
    result: Validation;
  };
  verify_file: {
    args: VerifyArgs;
    result: Verification;
  };
  verify_open_project: {
    args: VerifyArgs;
    result: Verification;
  };
  view_as_of: {
    args: AsOfArgs;
    result: null;
  };
  what_if: {
    args: WhatIf;
    result: WhatIfAnswer;
  };
  what_if_choices: {
    args: NoArgs;
    result: WhatIfChoices;
  };
  why: {
    args: WhyArgs;
    result: Explanation;
  };
}
export interface CaseId {
  test: string;
}
/**
 * The arguments of an endpoint that takes none.
 */
export interface NoArgs {}
export interface ApplyArgs {
  reason: string;
  /**
   * The last event when its effect was shown.
   */
  seen: number;
  what_if: WhatIf;
}
/**
 * Suppositions, each of which builds on those before it.
 */
export interface WhatIf {
  /**
   * Leaves standing, and flagged, the measurements that would have to be run again.
   */
  keep_results: boolean;
  suppositions: SuppositionInput[];
}
export interface AttachRequest {
  duty_percent?: number | null;
  paths: string[];
  probe_distance_mm?: number | null;
  to: string;
}
export interface AttachReply {
  not_added: string[];
  /**
   * The heat map of each scan.
   */
  plots: string[];
}
/**
 * What is left out stays as it is.
 */
export interface SettingsChange {
  bench_minutes?: BenchMinutes | null;
  /**
   * A path to take off the list of recent projects.
   */
  forget?: string | null;
  theme?: Theme | null;
  user?: string | null;
}
/**
 * How long one test takes at this lab.
 */
export interface BenchMinutes {
  area_scan: number;
  power: number;
  /**
   * An area scan with its zoom scan, and any other test on the phantom.
   */
  sar: number;
}
/**
 * A new version of the device, edits to its tune-up table, or both.
 */
export interface DeviceChange {
  device?: DeviceInput | null;
  tune_up: TuneUpEdit[];
}
export interface DeviceInput {
  adjusted_sar_scope?: AdjustedSarScope;
  antenna: Antenna[];
  band_gap?: BandGap;
  chains?: ChainSet[];
  /**
   * Whether Wi-Fi can transmit in two frequency ranges at once, such as 2.4 and 5 GHz.
   */
  concurrent_bands?: boolean | null;
  /**
   * How the duty factor was set for testing, which the report must describe.
   */
  duty_method?: string | null;
  equal_power_modes?: EqualPowerModes;
  exclusion_rules: ExclusionRules;
  exposure: Exposure[];
  fcc_id?: string | null;
  /**
   * What the device can do that KDB 248227 leaves to other procedures.
   */
  features?: Feature[];
  host?: Host | null;
  /**
   * The highest duty factor that the hardware can sustain, if that is below 100 %.
   */
  max_duty_percent?: number | null;
  name: string;
  /**
   * Whether a loss of power during a scan is scaled into its reported SAR.
   */
  scale_negative_drift?: boolean;
  simultaneous?: Combination[];
  size_mm?: Size | null;
  transmitter?: Transmitter[];
}
/**
 * An antenna, with the Wi-Fi transmitter that feeds it.
 */
export interface Antenna {
  /**
   * How far it lies from each face and edge.
   */
  distance_mm?: {
    [k: string]: number;
  };
  /**
   * Needed under `d04`.
   */
  gain_dbi?: number | null;
  /**
   * Where it lies, in the coordinates of the scans' peaks.
   */
  location_mm?: Point | null;
  name: string;
}
/**
 * A place on the phantom or the device, in mm.
 */
export interface Point {
  x: number;
  y: number;
  z?: number | null;
}
/**
 * How two or more Wi-Fi antennas are used. Its name can stand for an antenna in a table.
 */
export interface ChainSet {
  antennas: string[];
  /**
   * The bands in which they are used so, written as in a member; none for all.
   */
  bands?: string[];
  name: string;
  use: ChainUse;
}
export interface Exposure {
  /**
   * For a phablet's extremity: the hotspot exposure whose results can excuse a position of the same name.
   */
  after_hotspot?: string | null;
  /**
   * The guidance that its positions and distances follow.
   */
  basis?: string | null;
  /**
   * The body-worn exposure whose worst result this one repeats with a headset.
   */
  headset_for?: string | null;
  kind: ExposureKind;
  left_out?: LeftOut[];
  name: string;
  /**
   * The manufacturer's justification of a declared order.
   */
  order_reason?: string | null;
  position: Position[];
  position_order: PositionOrder;
  /**
   * Which tune-up rows apply; rows with no state fill in the rest.
   */
  power_state?: string | null;
}
/**
 * A position that an exposure does not have, and why.
 */
export interface LeftOut {
  /**
   * What the reason claims, if it is a distance. A device that belies it is refused.
   */
  no_antenna_within?: Reach | null;
  position: string;
  reason: string;
}
export interface Reach {
  mm: number;
  of: Face;
}
export interface Position {
  name: string;
  /**
   * For every antenna, the distance that the low-power exclusion uses.
   */
  separation_mm: {
    [k: string]: number;
  };
}
/**
 * Radios that can transmit at once.
 */
export interface Combination {
  /**
   * The exposures in which it can occur; none for all.
   */
  exposures?: string[];
  /**
   * Each is "antenna/band" or a transmitter. The name of a set of chains may stand for the antenna.
   */
  members: string[];
  name: string;
  /**
   * The tune-up rows that apply while the members transmit together.
   */
  power_state?: string | null;
  /**
   * How it was shown that SAR scales with power. With it, results are scaled down to `power_state`.
   */
  scaling_reason?: string | null;
}
export interface Size {
  /**
   * The display's diagonal.
   */
  display?: number | null;
  length: number;
  width: number;
}
/**
 * A radio other than Wi-Fi.
 */
export interface Transmitter {
  antenna: string;
  /**
   * Where the antenna's gain at this frequency is not the one declared for it.
   */
  gain_dbi?: number | null;
  max_freq_mhz: number;
  max_power_dbm: number;
  name: string;
}
/**
 * A value typed or pasted into the tune-up table.
 */
export interface TuneUpEdit {
  band: Band;
  /**
   * None for all of the band's.
   */
  channels: number[];
  configuration: Configuration;
  /**
   * Empty to take the row out of the table.
   */
  text: string;
  unit: TuneUpUnit;
}
/**
 * Two are equal when they mean the same: naming a mode's lowest rate is naming none.
 */
export interface Configuration {
  /**
   * An antenna, or a set of MIMO chains that is measured together.
   */
  antenna: string;
  bandwidth_mhz: Bandwidth;
  mode: Mode;
  /**
   * None means the mode's lowest, which stands for every rate that is not declared.
   */
  rate?: Rate | null;
  /**
   * None means the whole channel.
   */
  resource_unit?: ResourceUnit | null;
  state?: string | null;
}
/**
 * What stands in the way of a change, found without deriving the plan.
 */
export interface DeviceProblems {
  device: Error | null;
  /**
   * For each edit.
   */
  tune_up: (string | null)[];
}
/**
 * Why a command or query was refused. Nothing was recorded.
 */
export interface Error {
  code: ErrorCode;
  /**
   * The input at fault, so that a form can point at it.
   */
  field: string | null;
  /**
   * Whole sentences: what is wrong, where, and how to mend it.
   */
  message: string;
}
/**
 * Where a plan stands.
 */
export interface Check {
  counts: StatusCounts;
  /**
   * Bench time that was not needed.
   */
  extra_tests: ExtraTest[];
  /**
   * Worst first.
   */
  findings: CheckItem[];
  head: Head;
  highest: HighestResult | null;
  /**
   * Findings of severity `error` that nobody has answered.
   */
  open_errors: number;
  /**
   * Whether nothing would be sent back. Warnings and answered errors do not fail a check.
   */
  passed: boolean;
  verdict: Verdict;
}
/**
 * How many tests have each status.
 */
export interface StatusCounts {
  done: number;
  excluded: number;
  extra: number;
  required: number;
  waiting: number;
  waived: number;
}
export interface ExtraTest {
  clause: string;
  evidence: number[];
  id: string;
  kind: TestKind;
  /**
   * "SAR: Main, 802.11a, channel 60, Body, Back".
   */
  label: string;
  reason: string;
}
/**
 * A finding of the plan, or a required test that has no result.
 */
export interface CheckItem {
  answer: Answer | null;
  /**
   * Whether a justification can answer it. That of a missing test is a waiver.
   */
  answerable: boolean;
  basis: Basis;
  clause: string;
  code: string;
  evidence: number[];
  /**
   * What a justification names. For a test, the test's own id.
   */
  id: string;
  mend: string;
  message: string;
  /**
   * Whether it fails the check.
   */
  open: boolean;
  severity: Severity;
  test: TestRef | null;
}
/**
 * A recorded justification.
 */
export interface Answer {
  reason: string;
  seq: number;
}
export interface TestRef {
  id: string;
  /**
   * "SAR: Main, 802.11a, channel 60, Body, Back".
   */
  label: string;
}
/**
 * The end of a chain: its last event's number and hash.
 */
export interface Head {
  hash: string;
  seq: number;
}
/**
 * The result that is nearest to its limit, or furthest above it.
 */
export interface HighestResult {
  event: number;
  limit: Sar;
  mass: Mass;
  reported_sar: Sar;
  /**
   * False while its power is not measured: the reported SAR is then at least this.
   */
  scaled: boolean;
  test: TestRef;
}
export interface CheckRuleArgs {
  note: string;
  rule: string;
  source: string;
}
export interface CompareArgs {
  from: number;
  to: number;
}
export interface Compared {
  diff: Diff;
  /**
   * How many facts there are beyond those in `diff`.
   */
  more_events: number;
}
/**
 * What changed between two events, and the facts that changed it.
 */
export interface Diff {
  after: PlanSummary;
  before: PlanSummary;
  /**
   * Newly required tests first; changes of reason alone last.
   */
  changes: Change[];
  /**
   * The facts after the earlier event, up to the later.
   */
  events: EventView[];
  /**
   * Gone, or answered.
   */
  findings_cleared: FindingView[];
  findings_raised: FindingView[];
  from: Head;
  to: Head;
}
/**
 * Where a plan stands.
 */
export interface PlanSummary {
  counts: StatusCounts;
  highest: HighestResult | null;
  /**
   * Findings of severity `error` that nobody has answered.
   */
  open_errors: number;
  verdict: Verdict;
}
/**
 * Tests that went from one decision to another.
 */
export interface Change {
  /**
   * Which they are: "802.11a, 802.11n 20 MHz on channels 36, 40, 44, 48 at Back".
   */
  detail: string;
  group: Group | null;
  kind: TestKind;
  /**
   * Null if they have left the plan.
   */
  new: Ruling | null;
  /**
   * Null if they were not in the plan.
   */
  old: Ruling | null;
  /**
   * What they share: "SAR, Main, U-NII-1, Body".
   */
  scope: string;
  tests: TestRef[];
}
/**
 * A decision, without the tests that it covers.
 */
export interface Ruling {
  clause: string;
  evidence: number[];
  reason: string;
  reported_sar: Sar | null;
  rule: Rule;
  status: Status;
}
export interface EventView {
  /**
   * What a correction changed.
   */
  changed: FieldChange[];
  person: string;
  reason: string | null;
  /**
   * The kind of record that it recorded, corrected or withdrew.
   */
  record_kind: RecordKind | null;
  /**
   * All of it in words, the reason included.
   */
  sentence: string;
  seq: number;
  /**
   * Where the record was read, or the file that was stored.
   */
  source: Source | null;
  subject: string | null;
  /**
   * The later event that corrected or withdrew what this one says.
   */
  superseded_by: number | null;
  /**
   * The event that it corrects or withdraws.
   */
  target: number | null;
  /**
   * The id of the test that the record is about.
   */
  test: string | null;
  time: string;
  /**
   * A record's kind, or `correction`, `withdrawal`, `file`, `adoption` or `decisions`.
   */
  type: string;
  /**
   * The record's value after a recording or a correction, and before a withdrawal.
   */
  value: string | null;
}
/**
 * Values come with their units, and are empty where the record had none.
 */
export interface FieldChange {
  label: string;
  new: string;
  old: string;
}
/**
 * Where in a stored file a record was read.
 */
export interface Source {
  file: string;
  /**
   * A table's row, or a document's page, from 1.
   */
  row?: number | null;
  sha256: string;
  sheet?: string | null;
}
export interface FindingView {
  answer: Answer | null;
  basis: Basis;
  clause: string;
  code: string;
  evidence: number[];
  mend: string;
  message: string;
  rule: Rule;
  severity: Severity;
  /**
   * With the code, what a justification answers. It holds the values in question and no event number.
   */
  subject: string;
}
export interface CopyEquipmentArgs {
  from: string;
  with_checks: boolean;
}
export interface EquipmentCopied {
  /**
   * Records that this project has with the same values.
   */
  already_here: number;
  committed: Committed;
  copied: number;
  /**
   * Records that this project has with other values. It keeps its own.
   */
  differing: string[];
}
/**
 * What a command recorded, which is on the disk by now.
 */
export interface Committed {
  /**
   * The event by which the project first had to adopt this version's rule set.
   */
  adoption: number | null;
  effect: Effect;
  /**
   * The event of each fact, in order. Empty if there was nothing to record.
   */
  events: number[];
  head: Head;
}
/**
 * What some facts do to a plan.
 */
export interface Effect {
  after: PlanSummary;
  before: PlanSummary;
  /**
   * Newly required tests first; changes of reason alone last.
   */
  changes: Change[];
  /**
   * Gone, or answered.
   */
  findings_cleared: FindingView[];
  findings_raised: FindingView[];
}
export interface CorrectionArgs {
  reason?: string;
  /**
   * New values by field, as typed.
   */
  set: {
    [k: string]: string;
  };
  /**
   * The event that gave the record the values that were looked at.
   */
  target: number;
}
export interface NewKeyArgs {
  name: string;
  /**
   * None for this account's usual place.
   */
  path?: string | null;
}
/**
 * All that may be shown of a key.
 */
export interface KeyView {
  fingerprint: string;
  name: string;
  path: string;
  public_key: string;
}
export interface RecordedDevice {
  device: Device;
  seq: number;
}
export interface Device {
  adjusted_sar_scope: AdjustedSarScope;
  antenna: Antenna[];
  band_gap: BandGap;
  chains?: ChainSet[];
  /**
   * Whether Wi-Fi can transmit in two frequency ranges at once, such as 2.4 and 5 GHz.
   */
  concurrent_bands?: boolean | null;
  /**
   * How the duty factor was set for testing, which the report must describe.
   */
  duty_method?: string | null;
  equal_power_modes: EqualPowerModes;
  exclusion_rules: ExclusionRules;
  exposure: Exposure[];
  fcc_id?: string | null;
  /**
   * What the device can do that KDB 248227 leaves to other procedures.
   */
  features?: Feature[];
  host?: Host | null;
  /**
   * The highest duty factor that the hardware can sustain, if that is below 100 %.
   */
  max_duty_percent?: number | null;
  name: string;
  /**
   * Whether a loss of power during a scan is scaled into its reported SAR.
   */
  scale_negative_drift: boolean;
  simultaneous?: Combination[];
  size_mm?: Size | null;
  transmitter?: Transmitter[];
}
export interface EntryFormArgs {
  test: string;
}
export interface EntryForm {
  /**
   * Filled in as last recorded for this mode, and never assumed.
   */
  duty: Field | null;
  /**
   * What may be left empty.
   */
  more: Field[];
  value: Field;
}
/**
 * One field of a record. Setting it to its own `value` changes nothing.
 */
export interface Field {
  label: string;
  name: string;
  unit: string | null;
  /**
   * Empty when the record has no such value.
   */
  value: string;
}
/**
 * What `sarledger equipment --json` prints.
 */
export interface EquipmentView {
  findings: FindingView[];
  head: Head;
  records_elsewhere: LabStatement | null;
  tables: EquipmentTable[];
  uncertainty_budget: LabStatement | null;
}
/**
 * A reference to something that the lab keeps outside the project.
 */
export interface LabStatement {
  event: number;
  reference: string;
}
export interface EquipmentTable {
  columns: EquipmentColumn[];
  id: string;
  /**
   * The kind of record that adds a row, if one does.
   */
  kind: RecordKind | null;
  rows: EquipmentLine[];
  title: string;
}
export interface EquipmentColumn {
  /**
   * Can be left out where there is no room.
   */
  is_detail: boolean;
  is_number: boolean;
  /**
   * With its unit.
   */
  title: string;
}
export interface EquipmentLine {
  cells: string[];
  /**
   * The record that the row shows, if it shows one.
   */
  event: number | null;
  soundness: Soundness;
  /**
   * A word or two for it, such as "Out of tolerance".
   */
  status: string;
}
export interface EquipmentFormArgs {
  kind: RecordKind;
}
export interface EquipmentForm {
  fields: EquipmentInput[];
  label: string;
}
export interface EquipmentInput {
  example: string;
  input: FormInput;
  label: string;
  name: string;
  required: boolean;
  /**
   * Names that are recorded already, which spares a second spelling of one.
   */
  suggestions: string[];
  /**
   * Empty if it has none.
   */
  unit: string;
}
export interface ExportReportArgs {
  /**
   * The endings of the other files, which get the same name.
   */
  also: string[];
  issue: boolean;
  paper: PaperSize;
  /**
   * The first file, which the save dialog has already asked about replacing.
   */
  path: string;
  replace_others: boolean;
}
export interface Exported {
  files: ExportedFile[];
  head: Head;
  /**
   * What every page says of an unfinished or unsigned project.
   */
  notice: string | null;
  /**
   * Null unless the report was issued.
   */
  revision: number | null;
  warnings: string[];
}
export interface ExportedFile {
  bytes: number;
  path: string;
  sha256: string;
}
/**
 * What a column can be mapped to.
 */
export interface ImportField {
  id: string;
  label: string;
}
export interface JustifyArgs {
  id: string;
  reason: string;
}
export interface DeviceFileArgs {
  path: string;
}
export interface ImportPathArgs {
  path: string;
}
/**
 * Answers by section and key. Besides `column`, `unit`, `default` and `part`, each field has a section
 * that says what a cell's text means. A key with `@` holds for one table or page only.
 */
export interface ImportMapping {
  [k: string]: {
    [k: string]: string;
  };
}
export interface NewFromFileArgs {
  device_file: string;
  path: string;
}
export interface NewProjectArgs {
  device: DeviceInput;
  path: string;
}
export interface NextArgs {
  /**
   * Without one, the unit of the latest reading.
   */
  power_unit?: PowerUnit | null;
}
export interface NextTests {
  groups: NextGroup[];
  plan_is_empty: boolean;
  power_unit: PowerUnit;
}
/**
 * Tests that share one set-up of the bench.
 */
export interface NextGroup {
  detail: string;
  key: string;
  tests: NextTest[];
  title: string;
}
export interface NextTest {
  duty: Field | null;
  /**
   * Whether it has optional fields too.
   */
  has_more: boolean;
  test: TestLine;
  tune_up: string;
  /**
   * The measured value. None for a kind of test that is recorded in another view.
   */
  value: Field | null;
}
/**
 * One test, as any table shows it.
 */
export interface TestLine {
  band: Band | null;
  channel: number | null;
  clause: string;
  close_call: boolean;
  configuration: string | null;
  exposure: string | null;
  id: string;
  kind: TestKind;
  /**
   * The kind, for a person.
   */
  label: string;
  mhz: number | null;
  position: string | null;
  reason: string;
  reported_sar: Sar | null;
  /**
   * The antenna with its power state, or else the radio or combination.
   */
  source: string;
  status: Status;
  subject: string;
}
export interface ExampleArgs {
  name: string;
}
export interface OpenArgs {
  path: string;
  read_only?: boolean;
}
export interface BenchOutlook {
  best: Workload;
  now: Workload;
  worst: Workload;
}
export interface Workload {
  hours: number;
  /**
   * Conducted power readings.
   */
  readings: number;
  /**
   * Tests on the phantom.
   */
  scans: number;
}
/**
 * A paste into the grid of one antenna in one power state.
 */
export interface GridPaste {
  antenna: string;
  column: number;
  /**
   * The cell where a range without headings starts, counted from 0.
   */
  row: number;
  state?: string | null;
  text: string;
  unit: TuneUpUnit;
}
export interface MatrixArgs {
  /**
   * Without one, the first that has a matching test.
   */
  exposure?: string | null;
  filter: TestFilter;
  /**
   * The lines that were folded or unfolded by hand.
   */
  open: {
    [k: string]: boolean;
  };
  range: PageRange;
  /**
   * For the other lines. By default, those with something to do or to show are unfolded.
   */
  unfold_all?: boolean | null;
}
export interface TestFilter {
  antenna?: string | null;
  band?: Band | null;
  /**
   * Only decisions within 5 % of their threshold.
   */
  close_calls?: boolean;
  search?: string;
  status?: Status | null;
}
/**
 * Which part of a list is wanted.
 */
export interface PageRange {
  limit: number;
  offset: number;
}
export interface PlanMatrix {
  exposure: string | null;
  exposures: ExposureTab[];
  mass: string;
  page: MatrixLinePage;
  positions: string[];
  power_state: string | null;
}
export interface ExposureTab {
  /**
   * How many of its tests match, while there is a filter.
   */
  matches: number | null;
  name: string;
}
export interface MatrixLinePage {
  offset: number;
  rows: MatrixLine[];
  /**
   * Of the whole list.
   */
  total: number;
}
export interface MatrixLine {
  /**
   * One for each position.
   */
  cells: (MatrixCell | null)[];
  detail: string;
  key: string;
  level: MatrixLevel;
  open: boolean;
  power: MatrixCell | null;
  title: string;
  tune_up: string;
}
/**
 * One test, or on a folding line the one that matters most among those under it.
 */
export interface MatrixCell {
  close_call: boolean;
  over_limit: boolean;
  reason: string;
  status: Status;
  test: string;
  /**
   * A value, or the clause of an exclusion.
   */
  text: string;
}
export interface PlanOverview {
  antennas: string[];
  bands: Band[];
  close_calls: number;
  /**
   * Those that occur.
   */
  statuses: StatusTally[];
}
export interface StatusTally {
  count: number;
  status: Status;
}
export interface PlanTestsArgs {
  filter: TestFilter;
  range: PageRange;
}
export interface TestLinePage {
  offset: number;
  rows: TestLine[];
  /**
   * Of the whole list.
   */
  total: number;
}
export interface PlotRequest {
  id: string;
  scale: ColourScale;
  theme: PlotTheme;
}
/**
 * A finished picture. All places in it are in pixels from its top left corner.
 */
export interface Plot {
  /**
   * What the picture shows, in a sentence: its caption and its alternative text.
   */
  caption: string;
  /**
   * The values under a heat map, read out wherever there is no spot.
   */
  field: PlotField | null;
  height: number;
  /**
   * The marks that can be pointed at. Where they overlap, the one with the nearest centre is meant.
   */
  spots: PlotSpot[];
  svg: string;
  title: string;
  width: number;
}
/**
 * Equal cells that fill an area, row by row from the top left.
 */
export interface PlotField {
  area: PlotArea;
  unit: string;
  values: number[];
  /**
   * The centre of each column, from the left.
   */
  x_mm: number[];
  /**
   * The centre of each row, from the top.
   */
  y_mm: number[];
}
export interface PlotArea {
  height: number;
  left: number;
  top: number;
  width: number;
}
export interface PlotSpot {
  area: PlotArea;
  /**
   * The number of the event that the mark stands for.
   */
  record: number | null;
  text: string;
}
/**
 * A plot that can be drawn.
 */
export interface PlotEntry {
  detail: string;
  group: PlotGroup;
  /**
   * Safe as a file's name, and the same for as long as its subject stands.
   */
  id: string;
  /**
   * Whether it has a colour scale.
   */
  is_map: boolean;
  label: string;
  scan: ScanFacts | null;
}
/**
 * What was computed from an attached scan.
 */
export interface ScanFacts {
  /**
   * Labels and values.
   */
  figures: [string, string][];
  file: string;
  /**
   * Its own notes, and the findings on it.
   */
  notes: string[];
  record: number;
  result: number;
  /**
   * The test that it belongs to.
   */
  subject: string;
}
export interface DeviceChangeArgs {
  /**
   * The event that gave the device that was edited.
   */
  based_on: number;
  change: DeviceChange;
  reason?: string;
  /**
   * The last event when the change was put up for review.
   */
  seen: number;
}
export interface DeviceChangePreview {
  differences: DeviceDifference[];
  effect: Effect;
  /**
   * Whether it corrects or withdraws anything.
   */
  needs_reason: boolean;
}
/**
 * One statement that is new, gone or different.
 */
export interface DeviceDifference {
  new: string | null;
  old: string | null;
  /**
   * Such as "Body, Back: distance of Main".
   */
  what: string;
}
export interface TypedEquipment {
  kind: RecordKind;
  /**
   * By the names of the form's fields, as typed.
   */
  values: {
    [k: string]: string;
  };
}
export interface EquipmentPreview {
  effect: Effect;
  /**
   * The record beside its target, for a kind that has one.
   */
  judged: EquipmentTable | null;
}
export interface PreviewImportArgs {
  mapping: ImportMapping;
  sources: ImportSource[];
}
export interface ImportSource {
  /**
   * A file's path, or what pasted text is called.
   */
  name: string;
  /**
   * Pasted text.
   */
  text?: string | null;
}
/**
 * What an import would do.
 */
export interface ImportPreview {
  counts: ImportCounts;
  /**
   * With the changed rows taken as corrections. None while there is an obstacle.
   */
  effect: Effect | null;
  files: ImportedFile[];
  /**
   * Differs whenever the files or what they would record do.
   */
  fingerprint: string;
  /**
   * Any of these stops the whole import.
   */
  obstacles: ImportObstacle[];
  /**
   * What was derived, assumed or left out.
   */
  remarks: ImportRemark[];
  /**
   * The first 500 of each status.
   */
  rows: ImportedRow[];
  unlisted_obstacles: number;
}
export interface ImportCounts {
  changed: number;
  new: number;
  same: number;
}
export interface ImportedFile {
  /**
   * Empty if the file could not be read.
   */
  format: string;
  name: string;
  pages: ImportedPage[];
  tables: ImportedTable[];
}
export interface ImportedPage {
  place: FilePlace;
  /**
   * The test that it was matched to, or why it gives no result.
   */
  read_as: string;
  /**
   * All that was read from it, as label and value.
   */
  values: [string, string][];
}
/**
 * Where in a file something is. Rows, lines and pages count from 1, as their programs show them.
 */
export interface FilePlace {
  /**
   * The column's letters.
   */
  column: string | null;
  file: string;
  /**
   * The column's heading.
   */
  heading: string | null;
  line: number | null;
  page: number | null;
  row: number | null;
  sheet: string | null;
}
export interface ImportedTable {
  columns: ImportedColumn[];
  /**
   * None if it is not read.
   */
  kind: string | null;
  place: FilePlace;
  rows: number;
}
export interface ImportedColumn {
  /**
   * Its first value.
   */
  example: string;
  /**
   * None if it is ignored.
   */
  field: string | null;
  heading: string;
  /**
   * Its key in a mapping's `column` and `unit` sections.
   */
  key: string;
  letters: string;
  /**
   * For a person, such as "Measured power (dBm), Ant 0".
   */
  read_as: string | null;
}
export interface ImportObstacle {
  /**
   * Any one of them settles it.
   */
  choices: ImportChoice[];
  /**
   * How many more rows the same choice settles.
   */
  more_rows: number;
  problem: FileProblem;
}
/**
 * One way to settle a problem: an entry for the [`Mapping`].
 */
export interface ImportChoice {
  key: string;
  label: string;
  section: string;
  /**
   * None if the person types it.
   */
  value: string | null;
}
/**
 * Something that stops a file from being read: where, what, and how to mend it. Both are whole sentences.
 */
export interface FileProblem {
  mend: string;
  message: string;
  place: FilePlace;
}
export interface ImportRemark {
  more_rows: number;
  place: FilePlace;
  text: string;
}
export interface ImportedRow {
  /**
   * What differs from that event, such as "Power 48 mW → 44 mW".
   */
  changes: string[];
  kind: RecordKind;
  /**
   * The kind, for a person.
   */
  label: string;
  place: FilePlace;
  /**
   * The event that holds the same thing already.
   */
  recorded: number | null;
  status: ImportRowStatus;
  subject: string;
  value: string;
}
export interface JudgementArgs {
  judgement: Judgement;
  reason?: string;
}
export interface TypedResult {
  test: string;
  /**
   * By the names of the form's fields, as typed.
   */
  values: {
    [k: string]: string;
  };
}
export interface EntryPreview {
  effect: Effect;
  over_limit: boolean;
  reported_sar: Sar | null;
  /**
   * How the typed value was read and scaled.
   */
  working: string;
}
export interface RecordArgs {
  /**
   * Any event of the record.
   */
  seq: number;
}
export interface RecordDetail {
  fields: Field[];
  record: RecordLine;
  /**
   * Oldest first, and last its withdrawal.
   */
  versions: RecordVersion[];
}
export interface RecordLine {
  at: string;
  by: string;
  /**
   * The other values that it has had, oldest first.
   */
  earlier: string[];
  /**
   * It can be neither corrected nor withdrawn.
   */
  is_final: boolean;
  kind: RecordKind;
  /**
   * The kind, for a person.
   */
  label: string;
  /**
   * The event that first recorded it, and the one that gave it its present values.
   */
  origin: number;
  seq: number;
  subject: string;
  test: RecordedTest | null;
  value: string;
  withdrawn: boolean;
}
export interface RecordedTest {
  id: string;
  reported_sar: Sar | null;
  status: Status;
}
export interface RecordVersion {
  at: string;
  by: string;
  reason: string | null;
  seq: number;
  source: Source | null;
  stands: boolean;
  value: string;
  /**
   * What happened, such as "Corrected".
   */
  what: string;
}
export interface RecordImportArgs {
  /**
   * The preview's.
   */
  fingerprint: string;
  mapping: ImportMapping;
  /**
   * The reason of the corrections, if rows have changed.
   */
  reason?: string | null;
  sources: ImportSource[];
}
export interface Imported {
  committed: Committed;
  counts: ImportCounts;
  files: ImportedFile[];
  /**
   * Any of these stops the whole import.
   */
  obstacles: ImportObstacle[];
  /**
   * What was derived, assumed or left out.
   */
  remarks: ImportRemark[];
  /**
   * The first 500 of each status.
   */
  rows: ImportedRow[];
  unlisted_obstacles: number;
}
export interface NoteArgs {
  test?: string | null;
  text: string;
}
/**
 * Where a member's SAR peaks at one position, for a member whose result does not say.
 */
export interface PeakLocation {
  exposure: string;
  /**
   * "antenna/band" or a transmitter.
   */
  member: string;
  peak_mm: Point;
  position: string;
}
export interface RecordResultArgs {
  /**
   * Asks for the tests that are required afterwards, which saves the Next view a call.
   */
  next?: NextArgs | null;
  test: string;
  /**
   * By the names of the form's fields, as typed.
   */
  values: {
    [k: string]: string;
  };
}
export interface RecordedResult {
  next: NextTests | null;
  /**
   * The new record's event.
   */
  seq: number | null;
}
export interface SimultaneousResult {
  method: SimultaneousMethod;
  reported_sar: Sar;
  test: string;
}
/**
 * The highest reported SAR of a radio other than Wi-Fi at one position, over the exposure's mass.
 */
export interface TransmitterSar {
  exposure: string;
  /**
   * Before scaling. A scan of this result can be checked and scaled only if it is given.
   */
  measured_sar?: Sar | null;
  peak_mm?: Point | null;
  position: string;
  reported_sar: Sar;
  transmitter: string;
}
export interface RecordsArgs {
  filter: RecordFilter;
  range: PageRange;
}
export interface RecordFilter {
  /**
   * Only those that were corrected or withdrawn.
   */
  changed_only: boolean;
  kind?: RecordKind | null;
  search: string;
}
export interface RecordList {
  /**
   * The kinds that the project has.
   */
  kinds: KindChoice[];
  page: RecordLinePage;
}
export interface KindChoice {
  label: string;
  value: RecordKind;
}
export interface RecordLinePage {
  offset: number;
  rows: RecordLine[];
  /**
   * Of the whole list.
   */
  total: number;
}
/**
 * As of the event in view.
 */
export interface ReviewStanding {
  has_one_signer: boolean;
  head: Head;
  lab: Lab | null;
  next_revision: number;
  /**
   * What every page of the report would say.
   */
  notice: string | null;
  reports: IssuedView[];
  roles: RoleStanding[];
  sign_offs: SignOffView[];
}
export interface Lab {
  address?: string | null;
  /**
   * Who the report is made for.
   */
  applicant?: string | null;
  /**
   * The hash of a stored PNG or JPEG file.
   */
  logo_sha256?: string | null;
  name: string;
  /**
   * The lab's own number for this project's report.
   */
  report_number?: string | null;
}
export interface IssuedView {
  files: IssuedFile[];
  head: Head;
  person: string;
  revision: number;
  seq: number;
  standing: Attestation;
  superseded_by: number | null;
  time: string;
}
export interface IssuedFile {
  name: string;
  sha256: string;
}
export interface RoleStanding {
  is_signed: boolean;
  label: string;
  role: Role;
  usual_meaning: string;
}
export interface SignOffView {
  fingerprint: string;
  head: Head;
  meaning: string;
  name: string;
  role: Role;
  seq: number;
  standing: Attestation;
  /**
   * The first event that changed the project after it.
   */
  superseded_by: number | null;
  time: string;
}
/**
 * The recorded decisions are another rule set's. The plan that is shown is always this version's.
 */
export interface RuleSetChange {
  /**
   * From the recorded decisions to this version's.
   */
  changes: Change[];
  current: number;
  recorded: number;
}
/**
 * What `sarledger rules --json` prints for each rule.
 */
export interface CatalogueEntry {
  basis: Basis;
  check: RuleChecked | null;
  clause: string;
  /**
   * With its revision, where that is known.
   */
  document: string;
  id: Rule;
  /**
   * What the rule says. SAR levels are for 1-g.
   */
  summary: string;
  /**
   * How the plan used it, such as "decides 24 tests". Empty if it did not.
   */
  uses: string[];
}
/**
 * A lab's word that it has held a rule against its own copy of the source.
 */
export interface RuleChecked {
  event: number;
  note: string | null;
  person: string;
  source: string;
  time: string;
}
export interface SaveCopyArgs {
  path: string;
}
export interface SaveMappingArgs {
  mapping: ImportMapping;
  path: string;
}
export interface SavePlotRequest {
  id: string;
  /**
   * Ends in `.svg` or `.png`.
   */
  path: string;
  scale: ColourScale;
  theme: PlotTheme;
}
/**
 * A test that a scan can be attached to.
 */
export interface ScanTarget {
  label: string;
  /**
   * False for an area scan that is required, and that the file would answer.
   */
  recorded: boolean;
  test: string;
}
export interface LabArgs {
  address: string;
  applicant: string;
  /**
   * Without a new one, whether the present logo stays.
   */
  keep_logo: boolean;
  /**
   * A new logo's file.
   */
  logo?: string | null;
  name: string;
  report_number: string;
}
export interface SignOffArgs {
  key: string;
  meaning: string;
  role: Role;
  /**
   * The head that the signer was shown.
   */
  seen: number;
}
export interface SigningKeyArgs {
  /**
   * None for this account's usual key.
   */
  path?: string | null;
}
export interface SimultaneousView {
  cases: CaseRow[];
  /**
   * What the device has yet to say about transmitting together.
   */
  questions: Finding[];
  radios: RadioRow[];
}
/**
 * One combination at one position.
 */
export interface CaseRow {
  /**
   * Whether the sum alone does not settle it.
   */
  beyond_sum: boolean;
  clause: string;
  exposure: string;
  id: string;
  /**
   * "1-g" or "10-g".
   */
  mass: string;
  members: MemberRow[];
  name: string;
  /**
   * The reason in a word or two.
   */
  outcome: string;
  pairs: PairRow[];
  /**
   * The plot that shows it best.
   */
  plot: string | null;
  position: string;
  reason: string;
  /**
   * The recorded simultaneous measurement.
   */
  result: number | null;
  /**
   * Whether every member has a scan, and their sum is not recorded.
   */
  scans_to_add: boolean;
  splsr: number | null;
  status: Status;
  sum_sar: Sar | null;
}
export interface MemberRow {
  member: string;
  needs_peak: boolean;
  /**
   * Where the value comes from.
   */
  origin: string;
  /**
   * As text, where SPLSR has used it.
   */
  peak: string | null;
  record: number | null;
  sar: Sar;
}
export interface PairRow {
  distance_mm: number;
  first: string;
  passes: boolean;
  second: string;
  /**
   * None for peaks in one place.
   */
  splsr: number | null;
  sum_sar: Sar;
}
export interface Finding {
  answer: Answer | null;
  code: string;
  evidence: number[];
  mend: string;
  message: string;
  rule: Rule;
  severity: Severity;
  /**
   * With the code, what a justification answers. It holds the values in question and no event number.
   */
  subject: string;
}
/**
 * A radio other than Wi-Fi at one position.
 */
export interface RadioRow {
  exposure: string;
  id: string;
  mass: string;
  position: string;
  reason: string;
  record: number | null;
  /**
   * Entered if there is a record, and else estimated.
   */
  sar: Sar | null;
  status: Status;
  transmitter: string;
}
export interface StartChoices {
  examples: Example[];
  templates: HostTemplate[];
}
export interface Example {
  name: string;
  summary: string;
  title: string;
}
/**
 * What a kind of host starts with, and what it must be told.
 */
export interface HostTemplate {
  basis: string;
  /**
   * The faces whose distance from each antenna it uses.
   */
  faces: Face[];
  host: Host;
  /**
   * Whether it is held to the ear and worn, and may have a hotspot mode.
   */
  is_phone: boolean;
  needs_size: boolean;
  summary: string;
  title: string;
}
/**
 * What a template is told about a device.
 */
export interface TemplateInput {
  antennas: Antenna[];
  /**
   * A phone's distance from the body when worn; 5 mm if not given.
   */
  body_worn_mm?: number | null;
  exclusion_rules: ExclusionRules;
  host: Host;
  /**
   * Whether a phone can act as a hotspot.
   */
  hotspot_mode: boolean;
  name: string;
  size_mm?: Size | null;
}
export interface DescribedDevice {
  device: Device;
  /**
   * For each exposure, why each position is left out.
   */
  left_out: string[][];
}
/**
 * Every part is optional, and those given must all hold.
 */
export interface TimelineFilter {
  band?: Band | null;
  /**
   * An event type. A kind of record also finds its corrections and withdrawals.
   */
  kind?: string | null;
  limit?: number | null;
  newest_first?: boolean;
  /**
   * How many matching entries to skip, and how many to give.
   */
  offset?: number;
  /**
   * The most facts, and the most changes, to spell out in one entry.
   */
  per_entry?: number | null;
  person?: string | null;
  /**
   * Only commands that start at or after this event.
   */
  since?: number | null;
  /**
   * A test's id.
   */
  test?: string | null;
  /**
   * Words in a fact's sentence, in any letter case.
   */
  text?: string | null;
  /**
   * The timeline as it was at this event.
   */
  until?: number | null;
}
export interface TimelinePage {
  entries: TimelineEntry[];
  head: Head;
  kinds: string[];
  labels: {
    [k: string]: string;
  };
  offset: number;
  /**
   * Everyone who has recorded something, and the event types that occur: what can be filtered by.
   */
  people: string[];
  /**
   * How many entries match, on all pages.
   */
  total: number;
}
/**
 * One command: its facts, then the decisions that they changed, as those were recorded.
 */
export interface TimelineEntry {
  changes: Change[];
  events: EventView[];
  /**
   * Its first and last events.
   */
  first: number;
  last: number;
  more_changes: number;
  /**
   * How many more there are than `per_entry` allowed.
   */
  more_events: number;
  person: string;
  /**
   * The whole command in one sentence.
   */
  summary: string;
  time: string;
}
export interface ExceptionArgs {
  band: Band;
  /**
   * As typed, such as "1 11" or "100-112".
   */
  channels: string;
  configuration: Configuration;
  text: string;
  unit: TuneUpUnit;
}
export interface TuneUpGrid {
  antennas: string[];
  bands: Band[];
  columns: TuneUpColumn[];
  rows: TuneUpRow[];
  states: string[];
  unit: TuneUpUnit;
}
/**
 * One column of the grid.
 */
export interface TuneUpColumn {
  bands: Band[];
  bandwidth_mhz: Bandwidth;
  mode: Mode;
  /**
   * All but the lowest.
   */
  rates: Rate[];
  /**
   * All but the whole channel.
   */
  resource_units: ResourceUnit[];
}
export interface TuneUpRow {
  band: Band;
  channels: number[];
  configuration: Configuration;
  /**
   * As given in its own unit, and rounded in the other.
   */
  dbm: string;
  mw: string;
  seq: number;
}
export interface ValidateArgs {
  paper: PaperSize;
  /**
   * Where its record is written.
   */
  path: string;
}
/**
 * One run of every worked case.
 */
export interface Validation {
  cases: ValidationCase[];
  /**
   * Whether every check passed.
   */
  ok: boolean;
  person: string;
  platform: string;
  /**
   * Of the running program's file; null if it cannot be read.
   */
  program_sha256: string | null;
  rule_set: number;
  time: string;
  version: string;
}
export interface ValidationCase {
  checks: ValidationCheck[];
  name: string;
  /**
   * Where the expected values come from.
   */
  source: string;
}
export interface ValidationCheck {
  expected: string;
  obtained: string;
  passed: boolean;
  what: string;
}
export interface VerifyArgs {
  /**
   * A hash that the chain must contain, or nothing.
   */
  head: string;
  path: string;
  /**
   * A file that the project must have issued.
   */
  report?: string | null;
}
/**
 * Who has vouched for a project, oldest first.
 */
export interface Verification {
  attachments: number;
  commands: number;
  /**
   * Commands that an earlier rule set decided otherwise than this version's does. Only the chain
   * vouches for their decisions.
   */
  decided_otherwise: number[];
  /**
   * The earliest event's first.
   */
  faults: Fault[];
  head: Head;
  /**
   * The event that has the hash that was asked for.
   */
  head_found_at: number | null;
  /**
   * Whether there is no fault.
   */
  ok: boolean;
  /**
   * The revision of the report file that was asked about.
   */
  report_revision: number | null;
  reports: IssuedView[];
  /**
   * Every rule set that has decided in this project, in order.
   */
  rule_sets: number[];
  sign_offs: SignOffView[];
}
export interface Fault {
  code: FaultCode;
  message: string;
  /**
   * The bad event, where one can be named.
   */
  seq: number | null;
}
export interface AsOfArgs {
  /**
   * None for now.
   */
  seq?: number | null;
}
export interface WhatIfAnswer {
  /**
   * The last event of the project that it starts from.
   */
  as_of: number;
  effect: Effect;
  /**
   * What would be recorded or corrected.
   */
  records: DeviceDifference[];
  /**
   * For what would then be above the limit.
   */
  remedies: Remedy[];
  run_again: RunAgain[];
}
/**
 * How far the power would have to come down.
 */
export interface Remedy {
  /**
   * `None` if no one tune-up can be proposed. The sentence says why.
   */
  lowered: LoweredTuneUp | null;
  reported: Comparison;
  sentence: string;
  /**
   * One band of one antenna, such as "Main (At ear), U-NII-2A"; or a combination, or another radio.
   */
  subject: string;
  /**
   * The test whose result sets how far.
   */
  test: string;
}
export interface LoweredTuneUp {
  by_db: number;
  /**
   * In the unit of the result, if that is proportional to power.
   */
  expected: number;
  from: Power;
  /**
   * Whether the sample was above the new maximum, so that the result cannot stand.
   */
  measure_again: boolean;
  /**
   * What no longer holds at that tune-up.
   */
  run_again: RunAgain[];
  supposition: Supposition;
  /**
   * What the plan would then ask for. It differs where another mode becomes the one to test.
   */
  then_required: ThenRequired[];
  to: Power;
}
/**
 * A measurement that no longer holds.
 */
export interface RunAgain {
  kind: TestKind;
  /**
   * The kind, for a person.
   */
  label: string;
  /**
   * The event that first recorded it; none for a result that is only supposed.
   */
  seq: number | null;
  /**
   * Such as "Main, 802.11a, channel 60, Body, Back".
   */
  subject: string;
  value: string;
  why: string;
}
export interface ThenRequired {
  kind: TestKind;
  /**
   * The kind, for a person.
   */
  label: string;
  subject: string;
}
/**
 * The inequality that settled a decision.
 */
export interface Comparison {
  relation: Relation;
  threshold: number;
  unit: Unit;
  value: number;
}
export interface WhatIfChoices {
  exposures: Exposure[];
  /**
   * Tests that are in or required, the highest SAR first.
   */
  tests: TestChoice[];
  tune_ups: TuneUpChoice[];
}
export interface TestChoice {
  id: string;
  kind: TestKind;
  reported_sar: Sar | null;
  subject: string;
  /**
   * What is recorded for it, if anything.
   */
  value: string | null;
}
export interface TuneUpChoice {
  antenna: string;
  band: Group;
  highest: Power;
  modes: Mode[];
  state: string | null;
}
export interface WhyArgs {
  test: string;
}
export interface Explanation {
  labels: {
    [k: string]: string;
  };
  line: TestLine;
  why: Why;
}
export interface Why {
  /**
   * Other rules that shaped the decision.
   */
  also: RuleView[];
  /**
   * The inequality that settled it, if one did.
   */
  comparison: Comparison | null;
  /**
   * The probe, system check, dipole and liquid that its own result rests on.
   */
  equipment: EventView[];
  /**
   * The records that the decision rests on.
   */
  evidence: EventView[];
  /**
   * Findings that cite this test's own result.
   */
  findings: FindingView[];
  head: Head;
  /**
   * Its recorded decisions, oldest first.
   */
  history: TestHistoryEntry[];
  label: string;
  measured: Measured | null;
  notes: EventView[];
  rule: RuleView;
  /**
   * The lab's check of that rule against its own copy of the source.
   */
  rule_check: RuleChecked | null;
  test: TestView;
}
export interface RuleView {
  basis: Basis;
  clause: string;
  /**
   * With its revision, where that is known.
   */
  document: string;
  id: Rule;
  /**
   * What the rule says. SAR levels are for 1-g.
   */
  summary: string;
}
/**
 * A command that changed a test's decision.
 */
export interface TestHistoryEntry {
  /**
   * What the command recorded.
   */
  cause: string;
  /**
   * The command's first and last events.
   */
  first: number;
  last: number;
  person: string;
  /**
   * Null if the test left the plan.
   */
  ruling: Ruling | null;
  time: string;
}
/**
 * How a reported SAR comes about.
 */
export interface Scaling {
  /**
   * A loss of power during the scan, on a device that is set to scale for it.
   */
  drift_db?: number | null;
  duty: number;
  /**
   * 100 %, or the hardware's maximum.
   */
  full_duty: number;
  measured: Sar;
  power_mw: number;
  reported: Sar;
  tune_up_mw: number;
}
/**
 * How a reported power density comes about.
 */
export interface DensityScaling {
  duty: number;
  /**
   * 100 %, or the hardware's maximum.
   */
  full_duty: number;
  measured: WattsPerSquareMetre;
  power_mw: number;
  reported: WattsPerSquareMetre;
  tune_up_mw: number;
  uncertainty: number;
}
/**
 * One test. Fields that do not apply to its kind are null.
 */
export interface TestView {
  antenna: string | null;
  band: Band | null;
  bandwidth_mhz: number | null;
  basis: Basis;
  channel: number | null;
  clause: string;
  /**
   * Event numbers. For a test that is in, its own record comes first.
   */
  evidence: number[];
  exposure: string | null;
  frequency_mhz: number | null;
  group: Group | null;
  /**
   * The same in every plan that has this test.
   */
  id: string;
  kind: TestKind;
  mode: Mode | null;
  /**
   * A simultaneous combination, or a radio other than Wi-Fi.
   */
  name: string | null;
  position: string | null;
  rate: string | null;
  reason: string;
  repeat: number | null;
  /**
   * In W/m².
   */
  reported_power_density: WattsPerSquareMetre | null;
  reported_sar: Sar | null;
  /**
   * In tones.
   */
  resource_unit: number | null;
  splsr: number | null;
  state: string | null;
  status: Status;
  sum_sar: Sar | null;
}
/**
 * Named so that it does not hide TypeScript's own `Error`.
 */
export interface ApiError {
  code: ErrorCode;
  /**
   * The input at fault, so that a form can point at it.
   */
  field: string | null;
  /**
   * Whole sentences: what is wrong, where, and how to mend it.
   */
  message: string;
}
export interface HighestOfMass {
  limit: Sar;
  mass: string;
  over_limit: boolean;
  reported_sar: Sar;
  /**
   * False while its power is not measured: the reported SAR is then at least this.
   */
  scaled: boolean;
  /**
   * Of the limit.
   */
  share: number;
  test: string;
}
export interface PastEvent {
  at: string;
  by: string;
  seq: number;
}
/**
 * The figures are as of the event in view.
 */
export interface ProjectStatus {
  as_of: PastEvent | null;
  /**
   * Whether `rule_set_change` has anything to say.
   */
  decided_by_other_rules: boolean;
  device: string;
  /**
   * The last event, whichever is in view.
   */
  head: number;
  /**
   * One for each averaging mass that has a result.
   */
  highest: HighestOfMass[];
  open_errors: number;
  path: string;
  read_only: boolean;
  required: number;
  verdict: Verdict;
  waiting: number;
}
export interface RecentProject {
  device: string;
  opened: string;
  path: string;
}
/**
 * Sent with the reply to any call after which it differs. `status` is the call that does nothing else.
 */
export interface SessionStatus {
  project: ProjectStatus | null;
  revision: number;
  settings: Settings;
}
export interface Settings {
  bench_minutes: BenchMinutes;
  /**
   * Latest first.
   */
  recent: RecentProject[];
  theme: Theme;
  /**
   * The name under which events are recorded.
   */
  user: string;
}
