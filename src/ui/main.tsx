import { render } from 'preact';
import './styles/base.css';
import './styles/controls.css';
import './styles/surfaces.css';
import type { Onceover } from '../library/types/onceover.ts';
import { api, lullInSearches } from './api.ts';
import { formatCount, formatDate } from './kit/format.ts';
import { languageName } from './kit/vocabulary.tsx';
import { guardWhileUnlocked } from './passphrase/slots.tsx';
import { offerReview } from './review/slots.tsx';
import { followRoute } from './search/results.ts';
import { followResults } from './search/selection.ts';
import { App } from './shell/App.tsx';
import { listenForShortcuts } from './shell/shortcuts.tsx';
import { registerServiceWorker } from './shell/updates.ts';
import { stayAwakeWhileScanning } from './shell/wake-lock.ts';
import { followLibrary } from './state/library.ts';
import { followPassphrase } from './state/passphrase.ts';
import { followReview } from './state/review.ts';

declare global {
  interface Window {
    onceover: Onceover;
  }
}

window.onceover = api;

followLibrary();
followPassphrase();
guardWhileUnlocked();
followReview();
followRoute();
followResults();
listenForShortcuts();
offerReview();
stayAwakeWhileScanning();
render(<App />, document.getElementById('app') ?? document.body);
// An app that is already kept offline only looks for an update, which can wait.
if (navigator.serviceWorker?.controller) void lullInSearches().then(registerServiceWorker);
else registerServiceWorker();
void prepareFormats();

/** The first use of each is slow, which is better spent in a task of its own than in drawing the first hits. */
async function prepareFormats(): Promise<void> {
  for (const use of [() => formatCount(0), () => formatDate(0), () => languageName('en')]) {
    await lullInSearches();
    use();
  }
}
