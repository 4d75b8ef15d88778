<script lang="ts">
  import { query } from '../../api/query.svelte';
  import type { TestFilter } from '../../api/types';
  import Checkbox from '../../components/Checkbox.svelte';
  import CopyButton from '../../components/CopyButton.svelte';
  import Filter from '../../components/Filter.svelte';
  import SearchBox from '../../components/SearchBox.svelte';
  import Segmented from '../../components/Segmented.svelte';
  import View from '../../components/View.svelte';
  import type { Cell } from '../../lib/clipboard';
  import { grouped } from '../../lib/format';
  import { LOOKS } from '../../lib/look';
  import { navigation } from '../../lib/navigation.svelte';
  import Matrix from './Matrix.svelte';
  import TestList from './TestList.svelte';

  const LAYOUTS = [
    { value: 'matrix', label: 'Matrix' },
    { value: 'list', label: 'List' },
  ];

  const NO_FILTER = { search: '', status: null, band: null, antenna: null, close_calls: false };

  // Another view can hand over a filter: `go('plan', { search: '802.11n', layout: 'list' })`.
  const { layout: wantedLayout = 'matrix', ...wanted } = navigation.params;
  let layout = $state(wantedLayout);
  const filter = $state<Required<TestFilter>>({ ...NO_FILTER, ...wanted });
  let body = $state<{ wholeTable: () => Promise<Cell[][]> }>();

  const overview = query('plan_overview', () => ({}));
  const next = query('next_tests', () => (layout === 'matrix' ? {} : null));
  const besidesSar = $derived(
    next.value?.groups.flatMap(({ tests }) => tests).filter(({ test }) => test.kind !== 'sar').length ?? 0,
  );
  const statuses = $derived(overview.value?.statuses ?? []);
  const tally = $derived(
    statuses
      .map(({ status, count: tests }) => `${grouped(tests)} ${LOOKS[status].word.toLowerCase()}`)
      .join(' · '),
  );

  function listRequired() {
    layout = 'list';
    Object.assign(filter, { ...NO_FILTER, status: 'required' });
  }
</script>

<View title="Plan" subtitle={tally} error={overview.error} flush>
  {#snippet actions()}
    <CopyButton table={() => body?.wholeTable()} />
    <Segmented label="Layout" bind:value={layout} options={LAYOUTS} />
  {/snippet}
  {#snippet toolbar()}
    <SearchBox bind:value={filter.search} placeholder="Search tests" />
    <Filter
      all="All statuses"
      bind:value={filter.status}
      options={statuses.map(({ status }) => ({ value: status, label: LOOKS[status].word }))}
    />
    <Filter all="All bands" bind:value={filter.band} options={overview.value?.bands ?? []} />
    {#if (overview.value?.antennas.length ?? 0) > 1}
      <Filter all="All antennas" bind:value={filter.antenna} options={overview.value?.antennas ?? []} />
    {/if}
    <span title="Decisions within 5 % of their threshold: a small correction would flip them.">
      <Checkbox label="Close calls ({overview.value?.close_calls ?? 0})" bind:checked={filter.close_calls} />
    </span>
    {#if besidesSar > 0}
      <span class="spacer"></span>
      <button
        type="button"
        class="link"
        title="Power readings, area scans, repeats and the like are in the list"
        onclick={listRequired}
      >
        {besidesSar} required only in List
      </button>
    {/if}
  {/snippet}
  {#if layout === 'matrix'}<Matrix bind:this={body} {filter} />{:else}<TestList
      bind:this={body}
      {filter}
    />{/if}
</View>

<style>
  span {
    display: flex;
  }
</style>
