import { signal } from '@preact/signals';

/** The same width as in the style sheets. */
const roomForPreview = matchMedia('(min-width: 760px)');

/** The preview stands beside the hits, not in their place. */
export const sideBySide = signal(roomForPreview.matches);
roomForPreview.addEventListener('change', () => (sideBySide.value = roomForPreview.matches));

/** The preview covers everything else. */
export const fullWindow = signal(false);

export const visible = signal(!document.hidden);
document.addEventListener('visibilitychange', () => (visible.value = !document.hidden));

export const showingShortcuts = signal(false);

/** The three places that the keyboard moves between. Each is an element's id. */
export type Area = 'query' | 'hits' | 'preview';

/** Waits a frame if the area is not drawn yet. */
export function focusArea(area: Area): void {
  if (area !== 'preview') fullWindow.value = false;
  const focus = (): boolean => {
    const element = document.getElementById(area);
    element?.focus({ preventScroll: true });
    return element === document.activeElement;
  };
  if (!focus()) requestAnimationFrame(focus);
}
