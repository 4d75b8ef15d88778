<!-- @component The exposures that a template gives, and why it leaves a face out. -->
<script lang="ts">
  import type { Result } from '../../api/call';
  import Tag from '../../components/Tag.svelte';

  let { described, placeholder }: { described: Result<'template_device'> | undefined; placeholder: string } =
    $props();
</script>

<section class="stack" aria-label="Positions to test">
  <h2 class="eyebrow">Positions to test</h2>
  {#if described}
    <dl class="facts">
      {#each described.device.exposure as exposure, index (exposure.name)}
        <dt>{exposure.name}</dt>
        <dd>
          <div class="tags">
            {#each exposure.position as { name, separation_mm } (name)}
              <Tag tone="accent">{name} · {Math.min(...Object.values(separation_mm))} mm</Tag>
            {/each}
            {#if exposure.headset_for}<span class="muted small"
                >only the worst body-worn result, if above 1.2 W/kg</span
              >{/if}
            {#if exposure.after_hotspot}<span class="muted small">unless hotspot SAR excuses it</span>{/if}
          </div>
          {#each exposure.left_out ?? [] as { position }, place (position)}
            <p class="muted small">{position} is left out. {described.left_out[index]?.[place]}</p>
          {/each}
        </dd>
      {/each}
    </dl>
  {:else}
    <p class="muted">{placeholder}</p>
  {/if}
</section>

<style>
  section {
    gap: var(--space-2);
    padding: var(--space-3);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface-2);
  }
  .tags {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1);
  }
</style>
