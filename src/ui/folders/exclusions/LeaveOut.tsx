import type { VNode } from 'preact';
import { messageOf } from '../../../document/errors.ts';
import { formatCount, plural } from '../../kit/format.ts';
import type { Effect } from './effects.ts';
import { SubFolderTree } from './SubFolderTree.tsx';
import type { Exclusions } from './useExclusions.ts';
import './exclusions.css';

const NAMED = 3;

interface LeaveOutProps {
  lines: string[];
  /** The folder's patterns as they are saved. */
  saved: string[];
  exclusions: Exclusions;
  onChange: (lines: string[]) => void;
}

function describe({ keeps, paths }: Effect): string {
  const folders = paths.filter((path) => path.endsWith('/')).length;
  const counts = [
    folders > 0 && plural(folders, 'folder'),
    paths.length > folders && plural(paths.length - folders, 'file'),
  ];
  const more = paths.length > NAMED ? ` and ${formatCount(paths.length - NAMED)} more` : '';
  return `${keeps ? 'keeps' : 'leaves out'} ${counts.filter(Boolean).join(' and ')}: ${paths.slice(0, NAMED).join(', ')}${more}`;
}

export function LeaveOut({ lines, saved, exclusions: { outline, error, effects }, onChange }: LeaveOutProps): VNode {
  const outcome = (effect: Effect): VNode => {
    if (effect.paths.length > 0) return <bdi>{describe(effect)}</bdi>;
    const isSaved = saved.includes(effect.line);
    if (isSaved && !outline?.fromDisk)
      return <span class="muted">leaves out nothing more; reconnect to see what it does</span>;
    return <span class={`badge ${isSaved ? '' : 'warning'}`}>matches nothing</span>;
  };
  return (
    <fieldset class="field">
      <legend id="leave-out">Leave out</legend>
      <textarea
        class="mono"
        rows={4}
        spellcheck={false}
        aria-labelledby="leave-out"
        value={lines.join('\n')}
        onInput={(event) => onChange(event.currentTarget.value.split('\n'))}
      />
      <p class="muted small">
        One pattern a line, as in .gitignore: <code>*.log</code>, <code>drafts/</code>.{' '}
        {error ? messageOf(error) : !outline && 'Listing the folder…'}
      </p>
      <ul class="plain-list small effects" aria-label="What each pattern does">
        {effects.map((effect) => (
          <li>
            <code>{effect.line}</code>{' '}
            {effect.pattern !== effect.line && (
              <>
                is read as <code>{effect.pattern}</code>, and{' '}
              </>
            )}
            {outcome(effect)}
          </li>
        ))}
      </ul>
      {outline && (
        <details class="fold">
          <summary>Tick sub-folders to skip</summary>
          <SubFolderTree paths={outline.paths} lines={lines} effects={effects} onChange={onChange} />
        </details>
      )}
    </fieldset>
  );
}
