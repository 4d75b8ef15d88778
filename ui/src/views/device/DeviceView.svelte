<script lang="ts">
  import { query } from '../../api/query.svelte';
  import View from '../../components/View.svelte';
  import { session } from '../../lib/session.svelte';
  import DeviceEditor from './DeviceEditor.svelte';

  const recorded = query('device', () => ({}));
  const grid = query('tune_up_grid', () => ({}));
  const choices = query('start_choices', () => ({}));
</script>

{#if recorded.value && grid.value && choices.value}
  {#key session.readOnly}
    <DeviceEditor recorded={recorded.value} grid={grid.value} templates={choices.value.templates} />
  {/key}
{:else}
  <View title="Device" error={recorded.error ?? grid.error}><span></span></View>
{/if}
