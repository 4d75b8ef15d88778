<!-- @component What must stay in sight: that the project is read-only, or was decided by other rules. -->
<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { attempt } from '../api/action.svelte';
  import { query } from '../api/query.svelte';
  import type { ProjectStatus } from '../api/types';
  import Button from '../components/Button.svelte';
  import { openDialog } from '../lib/dialogs.svelte';
  import { dateTime } from '../lib/format';
  import { viewAsOf } from '../lib/project';
  import RuleSetDialog from './RuleSetDialog.svelte';

  let { project }: { project: ProjectStatus } = $props();
  const ruleSet = query('rule_set_change', () => (project.decided_by_other_rules ? {} : null));
</script>

{#if project.as_of}
  <div class="banner" role="status" data-tone="warn">
    <Lock size={14} />
    <p class="spacer truncate">
      <strong>Read-only: the project as of event {project.as_of.seq}</strong> of {project.head}, recorded
      {dateTime(project.as_of.at)} by {project.as_of.by}.
    </p>
    <Button small onclick={() => attempt(() => viewAsOf(null))}>Return to now</Button>
  </div>
{:else if project.read_only}
  <div class="banner" role="status" data-tone="neutral">
    <Lock size={14} />
    <p><strong>Read-only.</strong> Nothing that you do here changes the file.</p>
  </div>
{/if}

{#if ruleSet.value}
  {@const change = ruleSet.value}
  <div class="banner" role="status" data-tone="warn">
    <TriangleAlert size={14} />
    <p class="spacer truncate">
      <strong>The recorded decisions are those of rule set {change.recorded}.</strong> The plan that you see
      is by this version's rule set {change.current}.
    </p>
    <Button small onclick={() => openDialog(RuleSetDialog, { change })}>Show the difference</Button>
  </div>
{/if}

<style>
  .banner {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-2);
    height: 34px;
    padding: 0 var(--space-4);
    border-bottom: 1px solid var(--line);
    background: var(--tone-soft);
  }
  .banner > :global(svg) {
    color: var(--tone);
  }
</style>
