import { api } from '../api.ts';
import { withToast } from '../state/messages.ts';
import { forgetPreferences } from '../state/preferences.ts';

export async function erase(): Promise<void> {
  await withToast('Erasing…', () => api.erase());
  forgetPreferences();
  // Loading the page afresh also forgets what its views still hold.
  history.replaceState(null, '', location.pathname + location.search);
  location.reload();
}
