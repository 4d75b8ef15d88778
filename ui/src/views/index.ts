import BookOpen from '@lucide/svelte/icons/book-open';
import ChartScatter from '@lucide/svelte/icons/chart-scatter';
import ClipboardCheck from '@lucide/svelte/icons/clipboard-check';
import Clock from '@lucide/svelte/icons/clock';
import FileInput from '@lucide/svelte/icons/file-input';
import FlaskConical from '@lucide/svelte/icons/flask-conical';
import Gauge from '@lucide/svelte/icons/gauge';
import House from '@lucide/svelte/icons/house';
import ListTodo from '@lucide/svelte/icons/list-todo';
import ListTree from '@lucide/svelte/icons/list-tree';
import RadioTower from '@lucide/svelte/icons/radio-tower';
import Smartphone from '@lucide/svelte/icons/smartphone';
import Table from '@lucide/svelte/icons/table';
import type { Component } from 'svelte';
import { count } from '../lib/format';
import type { Icon } from '../lib/look';
import { unrecorded } from '../lib/unrecorded.svelte';
import { draft as importDraft } from './import/draft.svelte';
import NextView from './next/NextView.svelte';

type Loaded = { default: Component };

export interface ViewEntry {
  id: string;
  label: string;
  icon: Icon;
  /** Its heading in the navigation. A view without one needs no open project. */
  group?: string;
  /** Only Next is part of the first script, so that the window does not start by reading every view. */
  load: () => Loaded | Promise<Loaded>;
}

export const views: ViewEntry[] = [
  { id: 'start', label: 'Start', icon: House, load: () => import('./start/StartView.svelte') },
  {
    id: 'device',
    label: 'Device',
    icon: Smartphone,
    group: 'Set up',
    load: () => import('./device/DeviceView.svelte'),
  },
  {
    id: 'equipment',
    label: 'Equipment',
    icon: Gauge,
    group: 'Set up',
    load: () => import('./equipment/EquipmentView.svelte'),
  },
  {
    id: 'import',
    label: 'Import',
    icon: FileInput,
    group: 'Set up',
    load: () => import('./import/ImportView.svelte'),
  },
  { id: 'next', label: 'Next', icon: ListTodo, group: 'Test', load: () => ({ default: NextView }) },
  { id: 'plan', label: 'Plan', icon: ListTree, group: 'Test', load: () => import('./plan/PlanView.svelte') },
  {
    id: 'results',
    label: 'Results',
    icon: Table,
    group: 'Test',
    load: () => import('./results/ResultsView.svelte'),
  },
  {
    id: 'simultaneous',
    label: 'Simultaneous',
    icon: RadioTower,
    group: 'Analyse',
    load: () => import('./simultaneous/SimultaneousView.svelte'),
  },
  {
    id: 'plots',
    label: 'Plots',
    icon: ChartScatter,
    group: 'Analyse',
    load: () => import('./plots/PlotsView.svelte'),
  },
  {
    id: 'what-if',
    label: 'What if',
    icon: FlaskConical,
    group: 'Analyse',
    load: () => import('./what-if/WhatIfView.svelte'),
  },
  {
    id: 'timeline',
    label: 'Timeline',
    icon: Clock,
    group: 'Audit',
    load: () => import('./timeline/TimelineView.svelte'),
  },
  {
    id: 'review',
    label: 'Review',
    icon: ClipboardCheck,
    group: 'Audit',
    load: () => import('./review/ReviewView.svelte'),
  },
  {
    id: 'rules',
    label: 'Rules',
    icon: BookOpen,
    group: 'Audit',
    load: () => import('./rules/RulesView.svelte'),
  },
];

unrecorded.watch({
  describe() {
    const { length } = importDraft.sources;
    return length > 0 ? `Import: ${count(length, 'source')} chosen but not recorded` : undefined;
  },
  discard: () => importDraft.clear(),
});
