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
  import { LOOKS } from '../../lib/look';
  import { navigation } from '../../lib/navigation.svelte';
  import Matrix from './Matrix.svelte';
  import TestList from './TestList.svelte';

  const LAYOUTS = [
    { value: 'matrix', label: 'Matrix' },
    { value: 'list', label: 'List' },
  ];

  // Another view can hand over a filter: `go('plan', { search: '802.11n', layout: 'list' })`.
  const { layout: wantedLayout = 'matrix', ...wanted } = navigation.params;
  let layout = $state(wantedLayout);
  const filter = $state<Required<TestFilter>>({
    search: '',
    status: null,
    band: null,
    antenna: null,
    close_calls: false,
    ...wanted,
  });
  let body = $state<{ wholeTable: () => Promise<Cell[][]> }>();

  const overview = query('plan_overview', () => ({}));
  const statuses = $derived(overview.value?.statuses ?? []);
  const tally = $derived(
    statuses
      .map(({ status, count }) => `${count.toLocaleString('en-US')} ${LOOKS[status].word.toLowerCase()}`)
      .join(' · '),
  );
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
