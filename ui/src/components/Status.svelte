<!-- @component A test's status, the verdict or a finding's severity, as an icon and a word. -->
<script lang="ts">
  import { LOOKS } from '../lib/look';

  interface Props {
    status: keyof typeof LOOKS;
    /** In place of the status's own word. */
    label?: string;
    pill?: boolean;
  }

  let { status, label, pill }: Props = $props();
  const look = $derived(LOOKS[status]);
</script>

<span class:pill data-tone={look.tone} data-status={status}><look.icon size={14} />{label ?? look.word}</span>

<style>
  span {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: 5px;
    color: var(--tone);
    font-weight: 500;
    vertical-align: top;
    white-space: nowrap;
  }
  .pill {
    padding: 3px 10px 3px 8px;
    border-radius: 20px;
    background: var(--tone-soft);
    font-weight: 600;
  }
</style>
