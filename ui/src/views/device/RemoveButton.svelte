<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import Button from '../../components/Button.svelte';

  let { what, disabled, onclick }: { what: string; disabled?: boolean; onclick: () => void } = $props();
</script>

<Button variant="quiet" small icon={Trash} title="Remove {what}" {disabled} {onclick} />
