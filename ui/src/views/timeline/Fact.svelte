<!-- @component One fact as a sentence, with a link to its record. -->
<script lang="ts">
  import type { EventView } from '../../api/types';
  import RecordLink from '../../components/RecordLink.svelte';
  import Tag from '../../components/Tag.svelte';

  let { event }: { event: EventView } = $props();
</script>

{#if event.record_kind}<RecordLink seq={event.seq} />{/if}
{event.sentence}
{#if event.superseded_by !== null}<Tag tone="warn">Changed by event {event.superseded_by}</Tag>{/if}
