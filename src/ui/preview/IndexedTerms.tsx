import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../document/errors.ts';
import { api } from '../api.ts';
import { useAsync } from '../kit/useAsync.ts';

/** The words by which the name, title and author can be found. Reading them back takes a while, so it waits for a click. */
export function IndexedTerms({ path }: { path: string }): VNode {
  const [open, setOpen] = useState(false);
  const { value, error } = useAsync(async () => (open ? api.details(path, { terms: true }) : undefined), [path, open]);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>As indexed</summary>
      {value?.terms ? (
        <dl class="facts indexed-terms">
          {Object.entries(value.terms).map(([field, terms]) => (
            <>
              <dt>{field}:</dt>
              <dd class="row caught">
                {terms.map((term) => (
                  <bdi class="badge">{term}</bdi>
                ))}
              </dd>
            </>
          ))}
        </dl>
      ) : (
        <p class="muted indexed-terms">{error ? messageOf(error) : 'Looking…'}</p>
      )}
    </details>
  );
}
