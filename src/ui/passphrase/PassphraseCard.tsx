import { KeyRound, Lock } from 'lucide-preact';
import type { VNode } from 'preact';
import { Button } from '../kit/Button.tsx';
import { plural } from '../kit/format.ts';
import { passphraseDialog } from '../state/passphrase.ts';
import { hasPassphrase, idleMinutes } from '../state/preferences.ts';
import { lockNow, USUAL_IDLE_MINUTES } from './locking.ts';

const IDLE_CHOICES = [1, 5, USUAL_IDLE_MINUTES, 60, 0];

const WithoutOne = (): VNode => (
  <>
    <p class="muted">
      Without one, anyone who can open this browser’s profile can read the text of your files, even when the drive that
      they came from is gone.
    </p>
    <div class="row">
      <Button icon={KeyRound} onClick={() => (passphraseDialog.value = 'set')}>
        Set a passphrase
      </Button>
    </div>
  </>
);

const WithOne = (): VNode => (
  <>
    <p class="muted">The library and its backups are encrypted. Exports, productions and downloads are not.</p>
    <label class="check">
      Lock when idle
      <select
        value={idleMinutes.value[0] ?? String(USUAL_IDLE_MINUTES)}
        onChange={({ currentTarget }) => (idleMinutes.value = [currentTarget.value])}
      >
        {IDLE_CHOICES.map((minutes) => (
          <option value={String(minutes)}>{minutes ? `after ${plural(minutes, 'minute')}` : 'never'}</option>
        ))}
      </select>
    </label>
    <div class="row">
      <Button icon={Lock} onClick={lockNow}>
        Lock now
      </Button>
      <Button onClick={() => (passphraseDialog.value = 'change')}>Change the passphrase</Button>
      <Button onClick={() => (passphraseDialog.value = 'remove')}>Remove the passphrase</Button>
    </div>
  </>
);

export const PassphraseCard = (): VNode => (
  <section class="card" aria-label="Passphrase">
    <h3>Passphrase</h3>
    {hasPassphrase.value ? <WithOne /> : <WithoutOne />}
  </section>
);
