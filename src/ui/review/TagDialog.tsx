import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../document/errors.ts';
import { LONGEST_TAG } from '../../library/types/review.ts';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { Notice } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { reviewRevision } from '../state/library.ts';
import { tags } from '../state/review.ts';
import { ReachChoice } from './ReachChoice.tsx';
import { NUMBER_KEYS, TagDot } from './TagBadge.tsx';
import { changeTags, reach } from './tagging.ts';
import { pathsOf, type Target } from './target.ts';

/** For each tag that any of the files has, whether all have it. */
async function sharesOf(paths: string[]): Promise<Map<string, boolean>> {
  const counts = new Map<string, number>();
  for (const file of await api.reviewOf(paths))
    for (const tag of file.tags) counts.set(tag, (counts.get(tag) ?? 0) + 1);
  return new Map([...counts].map(([tag, count]) => [tag, count === paths.length]));
}

export function TagDialog({ target, onClose }: { target: Target; onClose: () => void }): VNode {
  // The files are those that were found when it opened, though its first change may take them out of the search.
  const [paths] = useState(() => pathsOf(target));
  const shares = useAsync(async () => sharesOf(await paths), [reviewRevision.value]);
  const [chosen, setChosen] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [typed, setTyped] = useState('');
  const [failure, setFailure] = useState<unknown>();
  const name = typed.trim().replace(/\s+/g, ' ');
  const error = failure ?? shares.error;

  async function set(tag: string, on: boolean): Promise<boolean> {
    setFailure(undefined);
    setChosen((before) => new Map([...before, [tag, on]]));
    try {
      await changeTags({ name: target.name, paths: await paths }, on ? { add: [tag] } : { remove: [tag] });
      return true;
    } catch (cause) {
      setFailure(cause);
      setChosen(new Map());
      return false;
    }
  }

  async function onSubmit(event: Event): Promise<void> {
    event.preventDefault();
    const known = tags.value.find((tag) => tag.name.toLowerCase() === name.toLowerCase());
    if (!name || (await set(known?.name ?? name, true))) onClose();
  }

  return (
    <Dialog title={`Tag ${target.name}`} onClose={onClose}>
      <form class="row" onSubmit={onSubmit}>
        <input
          autofocus
          class="grow"
          type="text"
          dir="auto"
          maxLength={LONGEST_TAG}
          aria-label="Tag to add"
          placeholder="Type a tag, then Enter"
          value={typed}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        />
        <Button variant="primary" type="submit">
          {name ? 'Add' : 'Done'}
        </Button>
      </form>
      {error !== undefined && <Notice tone="danger">{messageOf(error)}</Notice>}
      <div class="tag-choices" role="group" aria-label="Tags">
        {tags.value.map(({ name: tag }, at) => (
          <label key={tag} class="check" hidden={!tag.toLowerCase().includes(name.toLowerCase())}>
            <input
              type="checkbox"
              checked={chosen.get(tag) ?? shares.value?.get(tag) ?? false}
              indeterminate={!chosen.has(tag) && shares.value?.get(tag) === false}
              onChange={({ currentTarget }) => set(tag, currentTarget.checked)}
            />
            <TagDot name={tag} />
            <bdi class="grow truncate">{tag}</bdi>
            {at < NUMBER_KEYS && <kbd aria-hidden>{at + 1}</kbd>}
          </label>
        ))}
      </div>
      <ReachChoice reach={reach.value} set={(next) => (reach.value = next)} />
      <p class="muted small">
        Among the hits, <kbd>1</kbd> to <kbd>9</kbd> give the first nine tags and move on, and <kbd>U</kbd> undoes.
      </p>
    </Dialog>
  );
}
