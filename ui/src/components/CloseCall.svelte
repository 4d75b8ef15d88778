<!-- @component Marks a decision that a small correction would flip. -->
<script lang="ts">
  import Flag from '@lucide/svelte/icons/flag';

  const WORDS = 'Close call: within 5 % of its threshold';
</script>

<span class="close-call" role="img" aria-label={WORDS} title={WORDS}><Flag size={12} /></span>

<style>
  span {
    display: inline-flex;
    color: var(--warn);
  }
</style>
