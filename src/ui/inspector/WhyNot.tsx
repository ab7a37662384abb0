import { CircleCheck, CircleX } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { quote } from '../../search/query/lexer.ts';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { PathLink } from '../kit/PathLink.tsx';
import { Failure, Loading, Notice } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { revision } from '../state/library.ts';
import { navigate, route, search } from '../state/route.ts';
import { requestOf } from '../state/search.ts';

const MOST_OFFERED = 8;

function FileChoices({ name }: { name: string }): VNode {
  const options = { limit: MOST_OFFERED, snippets: false, collapse: false, typing: true, channel: 'file choice' };
  // Without its closing quote, the last word may be unfinished.
  const found = useAsync(() => api.search(`path:${quote(name).slice(0, -1)}`, options), [name, revision.value]);
  if (found.value?.total === 0 && !found.loading) {
    return (
      <Notice tone="warning">
        <p>
          No file in the library is called so. It may be excluded, hidden by the browser, or newer than its folder’s
          last scan.
        </p>
        <Button class="notice-action" onClick={() => navigate({ view: 'folders' })}>
          Show folders
        </Button>
      </Notice>
    );
  }
  return (
    <ul class="plain-list" aria-label="Files of that name">
      {found.value?.hits.map(({ path }) => (
        <li>
          <button type="button" class="link" onClick={() => navigate({ file: path }, 'replace')}>
            <bdi>{path}</bdi>
          </button>
        </li>
      ))}
    </ul>
  );
}

function Findings({ path }: { path: string }): VNode {
  const { query, matching } = requestOf(search.value);
  const { value, error, retry } = useAsync(
    () => api.whyNot(path, query, matching),
    [path, search.value, revision.value],
  );
  if (error) return <Failure title="It could not be looked into" error={error} retry={retry} />;
  if (!value) return <Loading />;
  return (
    <div class="stack" role="group" aria-label="Findings" aria-live="polite">
      <Notice tone={value.hit ? 'success' : 'info'}>
        <PathLink path={path} /> is {value.hit ? 'a hit' : 'not a hit'} for <bdi>{value.reading || query}</bdi>
      </Notice>
      <ul class="plain-list verdicts">
        {value.clauses.map(({ label, holds, reason }) => (
          <li class={holds ? 'holds' : 'fails'}>
            {holds ? (
              <CircleCheck size={16} role="img" aria-label="Holds" />
            ) : (
              <CircleX size={16} role="img" aria-label="Fails" />
            )}
            <code dir="auto">{label}</code>
            <span>{reason}</span>
          </li>
        ))}
      </ul>
      {value.remarks.map((remark) => (
        <Notice tone="warning">{remark}</Notice>
      ))}
    </div>
  );
}

/** The query is the one in the address, so that a mended one is there on the way back. */
export function WhyNot(): VNode {
  const { q, file } = route.value;
  const [name, setName] = useState('');
  return (
    <div class="card stack">
      <div class="row why-inputs">
        <label class="field grow">
          <span>Query</span>
          <input
            type="text"
            dir="auto"
            spellcheck={false}
            value={q}
            onInput={({ currentTarget }) => navigate({ q: currentTarget.value, typing: false }, 'replace')}
          />
        </label>
        <label class="field grow">
          <span>File that you expected</span>
          <input
            type="text"
            dir="auto"
            spellcheck={false}
            placeholder="Part of its name"
            value={file || name}
            onInput={({ currentTarget }) => {
              setName(currentTarget.value);
              navigate({ file: '' }, 'replace');
            }}
          />
        </label>
      </div>
      {!file && name.trim() && <FileChoices name={name.trim()} />}
      {file && q.trim() && <Findings path={file} />}
    </div>
  );
}
