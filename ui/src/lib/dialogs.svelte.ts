import type { Component } from 'svelte';

type Closable = { onclose: () => void };

/** The dialog that was opened from a menu or another view. */
export const dialogs = new (class {
  open = $state.raw<{ component: Component<Closable>; props: object }>();
})();

/** Shows a component that renders a `Dialog`, and gives it `onclose`. */
export function openDialog<Props extends Closable>(
  component: Component<Props>,
  props: Omit<Props, 'onclose'>,
) {
  dialogs.open = { component: component as unknown as Component<Closable>, props };
}
