import { Plus, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { TagInfo } from '../../library/types/onceover.ts';
import { LONGEST_TAG } from '../../library/types/review.ts';
import { quote } from '../../search/query/lexer.ts';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { Confirm } from '../kit/Dialog.tsx';
import { plural } from '../kit/format.ts';
import { attempt, toast } from '../state/messages.ts';
import { tags } from '../state/review.ts';
import { runSearch } from '../state/route.ts';
import { NO_SEARCH } from '../state/search.ts';
import { undo } from './keys.ts';
import { colourOf, COLOURS, NUMBER_KEYS, TagDot } from './TagBadge.tsx';

async function rename(name: string, field: HTMLInputElement): Promise<void> {
  const wanted = field.value.trim();
  const other = tags.value.find((tag) => tag.name !== name && tag.name.toLowerCase() === wanted.toLowerCase());
  try {
    await api.editTag(name, { name: other?.name ?? wanted });
  } catch (error) {
    field.value = name;
    throw error;
  }
  if (other) toast(`“${name}” was merged into “${other.name}”.`, 'info', { label: 'Undo', run: undo });
}

function TagRow({ tag: { name, count, waiting }, at }: { tag: TagInfo; at: number }): VNode {
  const [deleting, setDeleting] = useState(false);
  const colour = colourOf(name);
  return (
    <li class="row">
      <kbd class={at < NUMBER_KEYS ? '' : 'no-key'}>{at < NUMBER_KEYS ? at + 1 : 0}</kbd>
      <TagDot name={name} />
      <input
        type="text"
        dir="auto"
        maxLength={LONGEST_TAG}
        aria-label={`Name of ${name}`}
        defaultValue={name}
        onChange={({ currentTarget }) => attempt(() => rename(name, currentTarget))}
      />
      <select
        aria-label={`Colour of ${name}`}
        value={colour}
        onChange={({ currentTarget }) => attempt(() => api.editTag(name, { colour: currentTarget.value }))}
      >
        {[...new Set([...COLOURS, colour])].map((one) => (
          <option value={one}>{one}</option>
        ))}
      </select>
      <span class="grow">
        <button
          type="button"
          class="link"
          onClick={() => runSearch({ ...NO_SEARCH, q: `tag:${quote(name)}`, copies: true })}
        >
          {plural(count, 'file')}
        </button>
        {waiting > 0 && <span class="muted"> and {plural(waiting, 'that is', 'that are')} gone</span>}
      </span>
      <Button icon={Trash2} label={`Delete ${name}`} onClick={() => setDeleting(true)} />
      {deleting && (
        <Confirm
          title={`Delete “${name}”?`}
          action="Delete"
          onConfirm={() => attempt(() => api.deleteTag(name))}
          onClose={() => setDeleting(false)}
        >
          It is taken off {plural(count + waiting, 'file')}. The tags after it move up by one key.
        </Confirm>
      )}
    </li>
  );
}

export function TagsCard(): VNode {
  const [name, setName] = useState('');
  function onSubmit(event: Event): void {
    event.preventDefault();
    setName('');
    if (name.trim()) void attempt(() => api.editTag(name));
  }
  return (
    <section class="card" aria-label="Tags">
      <h3>Tags</h3>
      <ul class="plain-list tag-rows">
        {tags.value.map((tag, at) => (
          <TagRow key={tag.name} tag={tag} at={at} />
        ))}
      </ul>
      <form class="row" onSubmit={onSubmit}>
        <input
          type="text"
          dir="auto"
          maxLength={LONGEST_TAG}
          aria-label="New tag"
          placeholder="New tag"
          value={name}
          onInput={({ currentTarget }) => setName(currentTarget.value)}
        />
        <Button type="submit" icon={Plus}>
          Make the tag
        </Button>
      </form>
    </section>
  );
}
