import { Download, Users } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { foldText } from '../../analysis/words/fold.ts';
import { csvOf } from '../../library/reports/csv.ts';
import type { MentionKind } from '../../library/types/search.ts';
import { quote } from '../../search/query/lexer.ts';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { formatCount } from '../kit/format.ts';
import { basisOfHits, Outdated } from '../kit/Outdated.tsx';
import { Page } from '../kit/Page.tsx';
import { saveCsv } from '../kit/save.ts';
import { Empty, Failure, Loading, Notice } from '../kit/states.tsx';
import { Table } from '../kit/Table.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { useKept } from '../kit/useKept.ts';
import { narrowed } from '../search/query-text.ts';
import { runSearch, search } from '../state/route.ts';
import { NO_SEARCH, requestOf, type Search } from '../state/search.ts';

const MOST = 100_000;

const KINDS: Array<[kind: MentionKind, name: string]> = [
  ['entity', 'Names'],
  ['from', 'Senders'],
  ['to', 'Recipients'],
  ['email', 'Mail addresses'],
  ['url', 'Sites'],
  ['phone', 'Phones'],
  ['iban', 'Accounts'],
  ['amount', 'Sums'],
];

async function load(kind: MentionKind, scope: Search) {
  const { query, matching } = requestOf(scope);
  const basis = await basisOfHits([query]);
  const [rows, ...searches] = await Promise.all([
    api.mentions(kind, query, MOST, matching),
    api.search(`${kind}:0`, { limit: 0 }),
    api.search(query, { ...matching, limit: 0 }),
  ]);
  return { kind, scope, basis, rows, incomplete: searches.some(({ incomplete }) => incomplete) };
}

/** `555 0147` finds `+12025550147`. */
const bare = (text: string): string => foldText(text).replace(/[\s()-]/g, '');

function Listing({ kind, scope, filter }: { kind: MentionKind; scope: Search; filter: string }): VNode {
  const { value, error, loading, retry } = useAsync(() => load(kind, scope), [kind, scope]);
  const keys = useMemo(
    () => (filter && value ? value.rows.map((row) => bare(row.value)) : []),
    [value, Boolean(filter)],
  );
  if (error) return <Failure title="They could not be counted" error={error} retry={retry} />;
  if (!value || loading) return <Loading>Counting…</Loading>;
  const wanted = bare(filter);
  const rows = filter ? value.rows.filter((_, n) => keys[n].includes(wanted)) : value.rows;
  const name = KINDS.find(([one]) => one === kind)?.[1] ?? kind;
  const save = (): void =>
    saveCsv(
      `onceover-${name.toLowerCase().replace(' ', '-')}.csv`,
      csvOf(
        [kind, 'files'],
        rows.map((row) => [row.value, row.files]),
      ),
    );
  // The count is of files, so the hits show every copy.
  const find = (mention: string): void => runSearch({ ...narrowed(scope, `${kind}:${quote(mention)}`), copies: true });
  return (
    <>
      <Outdated basis={value.basis} again={retry} />
      {value.incomplete && (
        <Notice tone="warning">Some files have not been brought up to date yet, so this list is incomplete.</Notice>
      )}
      {rows.length === 0 ? (
        <Empty icon={Users} title={filter && value.rows.length > 0 ? 'None fits the filter' : 'None were found'} />
      ) : (
        <>
          <div class="row">
            <p class="grow muted">
              {value.rows.length < MOST
                ? `${formatCount(rows.length)} different`
                : `${formatCount(rows.length)} of the ${formatCount(MOST)} most frequent`}
              .{kind === 'entity' && ' Names are a guess from capital letters.'}
            </p>
            <Button icon={Download} onClick={save}>
              Export
            </Button>
          </div>
          <Table
            label={name}
            rows={rows}
            columns={[
              {
                heading: name,
                cell: (row) => (
                  <button type="button" class="link" onClick={() => find(row.value)}>
                    <bdi>{row.value}</bdi>
                  </button>
                ),
              },
              { heading: 'Files', numeric: true, cell: ({ files }) => formatCount(files) },
            ]}
          />
        </>
      )}
    </>
  );
}

export function MentionsView(): VNode {
  const chosen = useKept<MentionKind>('mentions', 'entity');
  const kind = chosen.value;
  const [inHits, setInHits] = useState(true);
  const [filter, setFilter] = useState('');
  const { q } = search.value;
  return (
    <Page
      title="Who and what"
      lead="The people, addresses, numbers and sums that your files mention, the most frequent first."
    >
      <div class="row" role="group" aria-label="Kind">
        {KINDS.map(([one, name]) => (
          <button type="button" class="chip" aria-pressed={one === kind} onClick={() => (chosen.value = one)}>
            {name}
          </button>
        ))}
      </div>
      <div class="row">
        <input
          type="text"
          dir="auto"
          aria-label="Filter the list"
          placeholder="Filter the list"
          value={filter}
          onInput={({ currentTarget }) => setFilter(currentTarget.value)}
        />
        {q.trim() && (
          <label class="check">
            <input
              type="checkbox"
              checked={inHits}
              onChange={({ currentTarget }) => setInHits(currentTarget.checked)}
            />
            <span>
              Only in the hits for “<bdi>{q}</bdi>”
            </span>
          </label>
        )}
      </div>
      <Listing kind={kind} scope={inHits && q.trim() ? search.value : NO_SEARCH} filter={filter.trim()} />
    </Page>
  );
}
