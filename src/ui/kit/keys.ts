/** The key belongs to an input method. Safari ends the composition first, and tells only by the code. */
export const isComposing = (event: KeyboardEvent): boolean => event.isComposing || event.keyCode === 229;

/** Whether a single key may act as a shortcut: it is not text, and no dialog or popover is in front. */
export function isShortcut(event: KeyboardEvent, mayBeModified = false): boolean {
  const modified = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState?.('AltGraph');
  const inField =
    event.target instanceof Element &&
    event.target.matches('textarea, select, input:not([type=checkbox], [type=radio], [type=range])');
  return !(event.defaultPrevented || isComposing(event) || (modified && !mayBeModified) || inField || hasOverlay());
}

export const hasOverlay = (): boolean => document.querySelector('dialog[open], :popover-open') !== null;
