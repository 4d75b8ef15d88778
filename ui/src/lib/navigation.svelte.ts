/** What the side panel shows: why a test has its status, or one record. */
export type Inspected = { test: string } | { record: number };

class Navigation {
  view = $state('start');
  /** What `go` handed to the view, such as a filter or dropped files. */
  params = $state.raw<Record<string, unknown>>({});
  /** The side panel's trail; the last is shown. */
  trail = $state.raw<Inspected[]>([]);
  readonly inspected = $derived(this.trail.at(-1));
}

export const navigation = new Navigation();

export function go(view: string, params: Record<string, unknown> = {}) {
  if (view !== navigation.view) navigation.trail = [];
  navigation.view = view;
  navigation.params = params;
}

/** Opens the side panel. With `follow`, its Back button returns to what it shows now. */
export function inspect(what: Inspected, { follow = false } = {}) {
  navigation.trail = follow ? [...navigation.trail, what] : [what];
}
