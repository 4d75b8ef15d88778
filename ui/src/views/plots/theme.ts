import { createSubscriber } from 'svelte/reactivity';
import type { PlotTheme } from '../../api/types';

const followTheme = createSubscriber((changed) => {
  const observer = new MutationObserver(changed);
  observer.observe(document.documentElement, { attributeFilter: ['data-theme'] });
  return () => observer.disconnect();
});

/** Light or dark, as the page is now. */
export function plotTheme(): PlotTheme {
  followTheme();
  return document.documentElement.dataset.theme === 'dark' ? 'dark' : 'light';
}
