const SCROLLING_KEY = /^(Arrow\w+|Page(Up|Down)|Home|End| )$/;

/** After Enter on a hit the focus is on the preview as a whole. A key that scrolls takes it on to what can scroll. */
export function passToScroller(event: KeyboardEvent): void {
  const { target, key } = event;
  if (!(target instanceof Element) || target.id !== 'preview' || !SCROLLING_KEY.test(key) || event.altKey) return;
  const within = (selector: string): HTMLElement | null => target.querySelector(`.preview-panel ${selector}`);
  const scroller = within('[data-scroller]') ?? within('[tabindex="0"]') ?? within('.details');
  if (!scroller) return;
  if (!scroller.hasAttribute('tabindex')) scroller.tabIndex = -1;
  scroller.focus({ preventScroll: true });
  // The browser scrolls what has the focus now, unless the view has a use of its own for the key.
  if (!scroller.dispatchEvent(new KeyboardEvent('keydown', event))) event.preventDefault();
}
