// How each status looks: always an icon and a word, never colour alone.
import type { LucideProps } from '@lucide/svelte';
import CircleCheck from '@lucide/svelte/icons/circle-check';
import CircleDashed from '@lucide/svelte/icons/circle-dashed';
import CircleDot from '@lucide/svelte/icons/circle-dot';
import CircleMinus from '@lucide/svelte/icons/circle-minus';
import CirclePlus from '@lucide/svelte/icons/circle-plus';
import CircleSlash from '@lucide/svelte/icons/circle-slash';
import Contrast from '@lucide/svelte/icons/contrast';
import Info from '@lucide/svelte/icons/info';
import OctagonAlert from '@lucide/svelte/icons/octagon-alert';
import ShieldCheck from '@lucide/svelte/icons/shield-check';
import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
import type { Component } from 'svelte';

export type Icon = Component<LucideProps>;
export type Tone = 'neutral' | 'accent' | 'good' | 'warn' | 'bad';

export const TONE_ICONS: Record<Tone, Icon> = {
  neutral: Info,
  accent: Info,
  good: CircleCheck,
  warn: TriangleAlert,
  bad: OctagonAlert,
};

/** A test's status, the verdict, or a finding's severity. */
export const LOOKS = {
  required: { word: 'Required', icon: CircleDot, tone: 'accent' },
  waiting: { word: 'Waiting', icon: CircleDashed, tone: 'neutral' },
  done: { word: 'Done', icon: CircleCheck, tone: 'good' },
  extra: { word: 'Extra', icon: CirclePlus, tone: 'good' },
  excluded: { word: 'Excluded', icon: CircleMinus, tone: 'neutral' },
  waived: { word: 'Waived', icon: CircleSlash, tone: 'warn' },
  compliant: { word: 'Compliant', icon: ShieldCheck, tone: 'good' },
  incomplete: { word: 'Incomplete', icon: Contrast, tone: 'accent' },
  exceeds_limit: { word: 'Exceeds limit', icon: OctagonAlert, tone: 'bad' },
  error: { word: 'Error', icon: OctagonAlert, tone: 'bad' },
  warning: { word: 'Warning', icon: TriangleAlert, tone: 'warn' },
  info: { word: 'Note', icon: Info, tone: 'neutral' },
} satisfies Record<string, { word: string; icon: Icon; tone: Tone }>;
