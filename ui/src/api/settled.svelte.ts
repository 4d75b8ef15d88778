const PAUSE_MS = 120;

/**
 * Follows `read`, but only once typing has paused: for the arguments of a preview.
 * `stale` is true until it has caught up. Call it when a component is created.
 */
export function settled<Value>(read: () => Value): { readonly value: Value; readonly stale: boolean } {
  const latest = $derived(JSON.stringify([read()]));
  let held = $state(JSON.stringify([read()]));
  const value = $derived((JSON.parse(held) as [Value])[0]);

  $effect(() => {
    const next = latest;
    const timer = window.setTimeout(() => (held = next), PAUSE_MS);
    return () => window.clearTimeout(timer);
  });

  return {
    get value() {
      return value;
    },
    get stale() {
      return held !== latest;
    },
  };
}
