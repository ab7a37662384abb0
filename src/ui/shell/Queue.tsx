import { X } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Activity, JobKind } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { attempt } from '../state/messages.ts';

const TO_DO: Record<JobKind, string> = {
  scan: 'read',
  recognition: 'recognise text in',
  unlocking: 'try passwords on',
  analysis: 'update the index of',
  removal: 'remove',
  backup: 'back up',
  change: 'change',
};

const AHEAD: Record<NonNullable<Activity['waitsFor']>, string> = {
  scan: 'A scan is running',
  recognition: 'Text recognition is running',
  unlocking: 'Passwords are being tried',
  analysis: 'The index is being updated',
  removal: 'A folder is being removed',
  backup: 'A backup is being written',
  change: 'The library is being changed',
  merge: 'The index is being tidied',
  'another-tab': 'Another tab is writing to the library',
};

export const describeWaiting = ({ job, folder }: Activity): string => `Waiting to ${TO_DO[job]} ${folder}`;

export const whyItWaits = ({ waitsFor = 'change' }: Activity): string => AHEAD[waitsFor];

/** The jobs behind the one that is shown with its progress. */
export function Queue({ waiting, first }: { waiting: Activity[]; first: Activity }): VNode {
  const behindPause = first.paused && first.phase !== 'waiting';
  return (
    <ul class="queue" aria-label="Waiting">
      {waiting.map((activity) => (
        <li key={activity.id}>
          <span class="truncate">{describeWaiting(activity)}</span>
          <span class="muted grow truncate">
            {behindPause ? 'Until the paused job is resumed or cancelled' : whyItWaits(activity)}
          </span>
          <Button
            variant="quiet"
            icon={X}
            label={`Do not ${TO_DO[activity.job]} ${activity.folder}`}
            onClick={() => attempt(() => api.cancel(activity.id))}
          />
        </li>
      ))}
    </ul>
  );
}
