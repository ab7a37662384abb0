import { PackageOpen, Tag, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { Button } from '../kit/Button.tsx';
import { formatCount } from '../kit/format.ts';
import { pick, picked } from '../search/picked.ts';
import { focusArea } from '../state/layout.ts';
import { askForProduction, askForTags } from './dialogs.tsx';

export function PickedBar({ total }: { total: number }): VNode | null {
  const hits = picked.value;
  if (!hits || total === 0) return null;
  function clear(): void {
    pick();
    focusArea('hits');
  }
  return (
    <div class="row picked-bar" role="group" aria-label="Selected hits">
      <span class="grow" role="status">
        {hits === 'all' ? `All ${formatCount(total)}` : formatCount(hits.size)} selected{' '}
        {hits !== 'all' && hits.size < total && (
          <button type="button" class="link" onClick={() => pick('all')}>
            Select all
          </button>
        )}
      </span>
      <Button icon={Tag} aria-keyshortcuts="t" onClick={() => askForTags()}>
        Tag
      </Button>
      <Button icon={PackageOpen} label="Produce the selected hits" onClick={askForProduction} />
      <Button icon={X} label="Select none" onClick={clear} />
    </div>
  );
}
