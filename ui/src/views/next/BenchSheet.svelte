<!-- @component The required tests on paper, with room to write the results. -->
<script lang="ts">
  import type { NextGroup } from '../../api/types';
  import Printable from '../../components/Printable.svelte';
  import { dateTime, fileName } from '../../lib/format';
  import { session } from '../../lib/session.svelte';

  let { groups }: { groups: NextGroup[] } = $props();
  const project = $derived(session.project);
</script>

<Printable>
  <h1>Bench sheet: {project?.device}</h1>
  <p>
    {fileName(project?.path ?? '')} as of event {project?.as_of?.seq ?? project?.head}, printed {dateTime(
      new Date().toISOString(),
    )}. Each result can change what is needed next, so record it before going on.
  </p>
  <table>
    <thead>
      <tr>
        <th>Test</th><th>Transmitter</th><th>Channel</th><th>MHz</th><th>Tune-up</th>
        <th class="blank">Measured</th><th>Duty (%)</th><th>Drift (dB)</th><th class="blank"
          >Date, initials</th
        >
      </tr>
    </thead>
    {#each groups as group (group.key)}
      <tbody>
        <tr class="group"><th colspan="9">{group.title} <span>{group.detail}</span></th></tr>
        {#each group.tests as { test, tune_up, value } (test.id)}
          <tr>
            <td>{test.label}</td>
            <td class="wide">{[test.source, test.configuration].filter(Boolean).join(', ')}</td>
            <td class="number">{test.channel}</td>
            <td class="number">{test.mhz}</td>
            <td class="number">{tune_up}</td>
            <td class="number unit">{value?.unit}</td>
            <td></td><td></td><td></td>
          </tr>
        {/each}
      </tbody>
    {/each}
  </table>
</Printable>

<style>
  h1 {
    font-size: 14pt;
  }
  p {
    margin: 1mm 0 4mm;
    font-size: 9pt;
  }
  table {
    width: calc(100% - 2px);
    border-collapse: collapse;
    font-size: 9pt;
  }
  tr {
    break-inside: avoid;
  }
  th,
  td {
    padding: 1.5mm 2mm;
    border: 1px solid #888;
    font-weight: 600;
    white-space: nowrap;
  }
  th {
    text-align: left;
  }
  td,
  span {
    font-weight: 400;
  }
  .group {
    break-after: avoid;
  }
  .group th {
    background: #eee;
    white-space: normal;
  }
  .wide {
    white-space: normal;
  }
  .blank {
    width: 15%;
  }
  .unit {
    color: #666;
  }
</style>
