import { CloudDownload } from 'lucide-preact';
import type { VNode } from 'preact';
import { messageOf } from '../../document/errors.ts';
import { useTask } from '../hashes/useTask.ts';
import { Button } from '../kit/Button.tsx';
import { formatSize } from '../kit/format.ts';
import { Notice } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { fetchAhead, readiness, type Readiness } from './fetch-ahead.ts';

function Readers(): VNode {
  const task = useTask<Readiness | void>('fetch-ahead');
  const kept = useAsync(readiness, [task.running]);
  // Kept files are served only by a service worker, which is active once it has the rest of the app.
  const appIsKept = useAsync(() => navigator.serviceWorker.ready, []).value !== undefined;
  const now = (task.running && task.value) || kept.value;
  if (kept.error !== undefined) return <Notice tone="danger">{messageOf(kept.error)}</Notice>;
  if (!now) return <></>;
  if (now.missingBytes === 0 && !task.running) {
    return appIsKept ? (
      <Notice tone="success">Ready for offline use: every reader and language is on this device.</Notice>
    ) : (
      <Notice tone="warning">The readers are on this device, but the app itself is not yet. Stay online.</Notice>
    );
  }
  return (
    <>
      <p class="muted">
        Text recognition and the readers of a few formats are fetched from the app’s own address when they are first
        needed. Fetch them now if you will be offline then.
      </p>
      {task.error !== undefined && (
        <Notice tone="danger">
          Not all could be fetched and kept ({messageOf(task.error)}). Check the connection and the free space, and try
          again.
        </Notice>
      )}
      {task.running && <progress aria-label="Readers fetched" value={now.bytes - now.missingBytes} max={now.bytes} />}
      <div class="row">
        <Button icon={CloudDownload} disabled={task.running} onClick={() => task.run(fetchAhead)}>
          Fetch for offline use ({formatSize(now.missingBytes)})
        </Button>
      </div>
    </>
  );
}

export const OfflineUse = (): VNode => (
  <section class="card" aria-label="Offline use">
    <h3>Offline use</h3>
    {'serviceWorker' in navigator ? (
      <Readers />
    ) : (
      <Notice tone="warning">This window cannot keep the app for offline use. A private one often cannot.</Notice>
    )}
  </section>
);
