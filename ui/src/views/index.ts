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
import type { Icon } from '../lib/look';

export interface ViewEntry {
  id: string;
  label: string;
  icon: Icon;
  /** Its heading in the navigation. A view without one needs no open project. */
  group?: string;
  component: Component;
}

const files = import.meta.glob<Component>('./*/*View.svelte', { eager: true, import: 'default' });

const registry = [
  { id: 'start', label: 'Start', icon: House, file: './start/StartView.svelte' },
  { id: 'device', label: 'Device', icon: Smartphone, group: 'Set up', file: './device/DeviceView.svelte' },
  {
    id: 'equipment',
    label: 'Equipment',
    icon: Gauge,
    group: 'Set up',
    file: './equipment/EquipmentView.svelte',
  },
  { id: 'import', label: 'Import', icon: FileInput, group: 'Set up', file: './import/ImportView.svelte' },
  { id: 'next', label: 'Next', icon: ListTodo, group: 'Test', file: './next/NextView.svelte' },
  { id: 'plan', label: 'Plan', icon: ListTree, group: 'Test', file: './plan/PlanView.svelte' },
  { id: 'results', label: 'Results', icon: Table, group: 'Test', file: './results/ResultsView.svelte' },
  {
    id: 'simultaneous',
    label: 'Simultaneous',
    icon: RadioTower,
    group: 'Analyse',
    file: './simultaneous/SimultaneousView.svelte',
  },
  { id: 'plots', label: 'Plots', icon: ChartScatter, group: 'Analyse', file: './plots/PlotsView.svelte' },
  {
    id: 'what-if',
    label: 'What if',
    icon: FlaskConical,
    group: 'Analyse',
    file: './what-if/WhatIfView.svelte',
  },
  { id: 'timeline', label: 'Timeline', icon: Clock, group: 'Audit', file: './timeline/TimelineView.svelte' },
  { id: 'review', label: 'Review', icon: ClipboardCheck, group: 'Audit', file: './review/ReviewView.svelte' },
  { id: 'rules', label: 'Rules', icon: BookOpen, group: 'Audit', file: './rules/RulesView.svelte' },
];

export const views: ViewEntry[] = registry.flatMap(({ file, ...entry }) => {
  const component = files[file];
  return component ? [{ ...entry, component }] : [];
});
