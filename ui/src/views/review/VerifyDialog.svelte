<!-- @component Verifies a file that need not be open, and so also one that is too damaged to open. -->
<script lang="ts">
  import Dialog from '../../components/Dialog.svelte';
  import { fileName } from '../../lib/format';
  import VerifyForm from './VerifyForm.svelte';

  let { path, onclose }: { path: string; onclose: () => void } = $props();
</script>

<Dialog title="Verify a project" subtitle={fileName(path)} width={600} {onclose}>
  <VerifyForm {path} />
</Dialog>
