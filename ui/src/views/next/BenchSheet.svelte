<!-- @component The required tests on paper, with room to write the results. -->
<script lang="ts">
  import type { NextGroup } from '../../api/types';
  import Printable from '../../components/Printable.svelte';
  import { dateTime, fileName } from '../../lib/format';
  import { session } from '../../lib/session.svelte';
  import { transmitterOf } from './transmitter';

  // WebKit repeats no table header, so the pages are cut here. This many lines fit on Letter and A4.
  const LINES_A_PAGE = 27;

  let { groups, printedAt }: { groups: NextGroup[]; printedAt: string } = $props();
  const project = $derived(session.project);

  const pages = $derived.by(() => {
    const pages: NextGroup[][] = [];
    let room = 0;
    for (const group of groups) {
      const rest = [...group.tests];
      while (rest.length > 0) {
        if (room < 2) {
          pages.push([]);
          room = LINES_A_PAGE;
        }
        const tests = rest.splice(0, room - 1);
        pages.at(-1)?.push({ ...group, tests });
        room -= tests.length + 1;
      }
    }
    return pages;
  });
</script>

<Printable>
  {#each pages as page, index (index)}
    <section>
      <h1>Bench sheet: {project?.device}</h1>
      <p>
        {fileName(project?.path ?? '')} as of event {project?.as_of?.seq ?? project?.head} · printed {dateTime(
          printedAt,
        )} · page {index + 1} of {pages.length}
      </p>
      <table>
        <thead>
          <tr>
            <th>Test</th><th>Transmitter</th><th>Channel</th><th>MHz</th><th>Tune-up</th>
            <th class="blank">Measured</th><th>Duty %</th><th>Drift dB</th><th class="blank"
              >Date, initials</th
            >
          </tr>
        </thead>
        {#each page as group (group.key)}
          <tbody>
            <tr class="group"><th colspan="9">{group.title} <span>· {group.detail}</span></th></tr>
            {#each group.tests as next (next.test.id)}
              {@const { test, tune_up, value } = next}
              <tr>
                <td>{test.label}</td>
                <td class="wide">{transmitterOf(next)}</td>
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
      <p>Each result can change what is needed next, so record it before going on.</p>
    </section>
  {/each}
</Printable>

<style>
  section {
    padding: 4mm;
    font-size: 8pt;
    line-height: 1.15;
  }
  section + section {
    break-before: page;
  }
  h1 {
    font-size: 12pt;
  }
  table {
    width: 100%;
    margin: 2.5mm 0;
    border-collapse: collapse;
  }
  p {
    margin-top: 1mm;
  }
  th,
  td {
    height: 7.2mm;
    padding: 0 1.5mm;
    border: 1px solid #888;
    white-space: nowrap;
  }
  th {
    font-weight: 600;
    text-align: left;
  }
  span {
    font-weight: 400;
  }
  .group th {
    background: #eee;
    white-space: normal;
  }
  .wide {
    width: 30%;
    white-space: normal;
  }
  .blank {
    width: 13%;
  }
  .unit {
    color: #666;
  }
</style>
