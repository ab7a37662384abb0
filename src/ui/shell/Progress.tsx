import { Pause, Play, X } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Activity } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { formatCount, formatDuration, formatSize } from '../kit/format.ts';
import { attempt } from '../state/messages.ts';
import { describeWaiting, Queue, whyItWaits } from './Queue.tsx';

const VERBS = {
  scanning: 'Reading',
  recognising: 'Recognising text in',
  unlocking: 'Trying passwords on',
  analysing: 'Updating the index of',
};
/** Screen readers hear of progress in this many steps. */
const SPOKEN_STEPS = 4;

function figures(activity: Activity): string {
  const { phase, paused, listing, filesDone, filesTotal, pagesDone, pagesTotal, secondsLeft } = activity;
  if (phase === 'waiting') return whyItWaits(activity);
  const parts =
    phase === 'recognising'
      ? [`${formatCount(pagesDone)} of ${formatCount(pagesTotal)} pages`]
      : [`${formatCount(filesDone)} of ${formatCount(filesTotal)}${listing ? '+' : ''} files`];
  if (phase === 'scanning' && activity.bytesPerSecond > 0) parts.push(`${formatSize(activity.bytesPerSecond)}/s`);
  if (!paused && secondsLeft !== undefined) parts.push(`${formatDuration(secondsLeft)} left`);
  return parts.join(' · ');
}

function shareDone({ phase, filesDone, filesTotal, pagesDone, pagesTotal, bytesDone, bytesTotal }: Activity): number {
  if (phase === 'analysing' || phase === 'unlocking') return filesDone / filesTotal || 0;
  return (phase === 'recognising' ? pagesDone / pagesTotal : bytesDone / bytesTotal) || 0;
}

export function Progress({ activities }: { activities: Activity[] }): VNode {
  const activity = activities.find(({ phase }) => phase !== 'waiting') ?? activities[0];
  const { folder, phase, paused, listing } = activity;
  const heading = paused
    ? `Paused: ${folder}`
    : phase === 'waiting'
      ? describeWaiting(activity)
      : `${VERBS[phase]} ${folder}`;
  const waiting = activities.filter((other) => other !== activity);
  const share = Math.min(1, shareDone(activity));
  const spoken = listing ? 0 : Math.floor(share * SPOKEN_STEPS) * (100 / SPOKEN_STEPS);
  return (
    <>
      <div class="progress" role="group" aria-label="Scan">
        <span class="visually-hidden" role="status">{`${heading}, ${spoken}%`}</span>
        <progress aria-label={heading} value={share} />
        <p class="grow">
          <strong class="truncate">{heading}</strong>
          <span class="muted truncate">{figures(activity)}</span>
        </p>
        <Button
          variant="quiet"
          icon={paused ? Play : Pause}
          onClick={() => attempt(paused ? () => api.resume() : () => api.pause())}
        >
          {paused ? 'Resume' : 'Pause'}
        </Button>
        <Button variant="quiet" icon={X} onClick={() => attempt(() => api.cancel(activity.id))}>
          Cancel
        </Button>
      </div>
      {waiting.length > 0 && <Queue waiting={waiting} first={activity} />}
    </>
  );
}
