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
import DeviceView from './device/DeviceView.svelte';
import EquipmentView from './equipment/EquipmentView.svelte';
import { draft as importDraft } from './import/draft.svelte';
import ImportView from './import/ImportView.svelte';
import NextView from './next/NextView.svelte';
import PlanView from './plan/PlanView.svelte';
import PlotsView from './plots/PlotsView.svelte';
import ResultsView from './results/ResultsView.svelte';
import ReviewView from './review/ReviewView.svelte';
import RulesView from './rules/RulesView.svelte';
import SimultaneousView from './simultaneous/SimultaneousView.svelte';
import StartView from './start/StartView.svelte';
import TimelineView from './timeline/TimelineView.svelte';
import WhatIfView from './what-if/WhatIfView.svelte';

export interface ViewEntry {
  id: string;
  label: string;
  icon: Icon;
  /** Its heading in the navigation. A view without one needs no open project. */
  group?: string;
  component: Component;
}

export const views: ViewEntry[] = [
  { id: 'start', label: 'Start', icon: House, component: StartView },
  { id: 'device', label: 'Device', icon: Smartphone, group: 'Set up', component: DeviceView },
  { id: 'equipment', label: 'Equipment', icon: Gauge, group: 'Set up', component: EquipmentView },
  { id: 'import', label: 'Import', icon: FileInput, group: 'Set up', component: ImportView },
  { id: 'next', label: 'Next', icon: ListTodo, group: 'Test', component: NextView },
  { id: 'plan', label: 'Plan', icon: ListTree, group: 'Test', component: PlanView },
  { id: 'results', label: 'Results', icon: Table, group: 'Test', component: ResultsView },
  {
    id: 'simultaneous',
    label: 'Simultaneous',
    icon: RadioTower,
    group: 'Analyse',
    component: SimultaneousView,
  },
  { id: 'plots', label: 'Plots', icon: ChartScatter, group: 'Analyse', component: PlotsView },
  { id: 'what-if', label: 'What if', icon: FlaskConical, group: 'Analyse', component: WhatIfView },
  { id: 'timeline', label: 'Timeline', icon: Clock, group: 'Audit', component: TimelineView },
  { id: 'review', label: 'Review', icon: ClipboardCheck, group: 'Audit', component: ReviewView },
  { id: 'rules', label: 'Rules', icon: BookOpen, group: 'Audit', component: RulesView },
];

unrecorded.watch({
  describe() {
    const { length } = importDraft.sources;
    return length > 0 ? `Import: ${count(length, 'source')} chosen but not recorded` : undefined;
  },
  discard: () => importDraft.clear(),
});
