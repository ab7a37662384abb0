import { Copy } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { ALGORITHMS } from '../../document/file.ts';
import type { FileDetails } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { NearCopies } from '../hashes/NearCopies.tsx';
import { Button } from '../kit/Button.tsx';
import { messageOf } from '../../document/errors.ts';
import { formatCount, formatDateTime, formatSize, plural } from '../kit/format.ts';
import { PathLink } from '../kit/PathLink.tsx';
import { containerOf } from '../kit/paths.ts';
import { useAsync, type Async } from '../kit/useAsync.ts';
import { HASH_NAMES, languageName, STATUS_NAMES } from '../kit/vocabulary.tsx';
import { quote } from '../../search/query/lexer.ts';
import type { SearchRequest } from '../search/results.ts';
import { copyText } from '../state/messages.ts';
import { navigate, runQuery } from '../state/route.ts';
import { IndexedTerms } from './IndexedTerms.tsx';
import { MemberTable } from './Members.tsx';

const MOST_LISTED = 20;
const SIMILAR_FILES = 5;

type Fact = [label: string, value: ComponentChildren];

function Facts({ facts }: { facts: Fact[] }): VNode {
  return (
    <dl class="facts">
      {facts
        .filter(([, value]) => value)
        .map(([label, value]) => (
          <>
            <dt>{label}</dt>
            <dd>{typeof value === 'string' ? <bdi>{value}</bdi> : value}</dd>
          </>
        ))}
    </dl>
  );
}

function Section({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <div class="stack" role="group" aria-label={title}>
      <h3>{title}</h3>
      {children}
    </div>
  );
}

function Awaited<T>({ of, children }: { of: Async<T>; children: (value: T) => VNode }): VNode {
  if (of.value !== undefined) return children(of.value);
  return <p class="muted">{of.error ? messageOf(of.error) : 'Looking…'}</p>;
}

function Paths({ paths, none }: { paths: string[]; none?: string }): VNode {
  if (paths.length === 0) return <p class="muted">{none}</p>;
  return (
    <ul class="plain-list">
      {paths.slice(0, MOST_LISTED).map((path) => (
        <li>
          <PathLink path={path} />
        </li>
      ))}
    </ul>
  );
}

function factsOf(file: FileDetails): Fact[] {
  const { metadata, size } = file;
  return [
    ...file.facts.map(({ label, type, value }): Fact => [
      label,
      type === 'date' ? formatDateTime(value as number) : [value].flat().join(', '),
    ]),
    ['Size', size < 1000 ? formatSize(size) : `${formatSize(size)} (${formatCount(size)} bytes)`],
    ['Language', file.language && languageName(file.language)],
    ...Object.entries(metadata.properties ?? {}).filter(([own]) => !file.facts.some(({ label }) => label === own)),
    ['Inside', file.depth > 0 && <PathLink path={containerOf(file.path)} />],
    ['Status', STATUS_NAMES[file.status] + (file.recognised ? ', with text recognised in pictures' : '')],
    [
      'Not recognised',
      file.pagesWithoutText > 0 && plural(file.pagesWithoutText, 'page or picture', 'pages or pictures'),
    ],
    ['Last read', formatDateTime(file.readAt)],
  ];
}

function hashesOf({ hashes }: FileDetails): Fact[] {
  return ALGORITHMS.map((algorithm) => {
    const [name, digest] = [HASH_NAMES[algorithm], hashes[algorithm]];
    return [
      name,
      digest && (
        <span class="digest">
          <code>{digest}</code>
          <Button icon={Copy} label={`Copy the ${name} hash`} onClick={() => copyText(name, digest)} />
        </span>
      ),
    ];
  });
}

function Why({ path, request }: { path: string; request: SearchRequest }): VNode {
  const explained = useAsync(() => api.explain(path, request.query, request.matching), [path, request]);
  return (
    <Awaited of={explained}>
      {({ score, parts, forms }) => (
        <>
          {parts.length === 0 && <p class="muted">No word of the query adds to this file’s score.</p>}
          <dl class="score-parts">
            {(parts.length > 1 ? [...parts, { description: 'Score', score }] : parts).map((part) => (
              <>
                <dt>{part.description}</dt>
                <dd>{part.score.toFixed(2)}</dd>
              </>
            ))}
          </dl>
          <Facts facts={forms.map(({ word, forms: searched }) => [`Forms of “${word}”`, searched.join(', ')])} />
        </>
      )}
    </Awaited>
  );
}

function Caught({ file }: { file: FileDetails }): VNode {
  const caught = useAsync(() => api.caught(file.path), [file.path, file.textLength]);
  const chips = (field: string, values: string[]): VNode | false =>
    values.length > 0 && (
      <span class="row caught">
        {values.slice(0, MOST_LISTED).map((value) => (
          <button
            type="button"
            class="chip"
            title={`Search for ${value}`}
            onClick={() => runQuery(`${field}:${quote(value)}`)}
          >
            <bdi class="truncate">{value}</bdi>
          </button>
        ))}
      </span>
    );
  return (
    <Awaited of={caught}>
      {({ facts, entities }) => (
        <>
          <Facts facts={facts.map(({ name, label, value }) => [label, chips(name, value)])} />
          {facts.length === 0 && <p class="muted">None were found.</p>}
          {entities.length > 0 && <p class="muted small">Names are a guess from capital letters.</p>}
        </>
      )}
    </Awaited>
  );
}

function Similar({ path }: { path: string }): VNode {
  const similar = useAsync(() => api.similar(path, SIMILAR_FILES), [path]);
  return (
    <Awaited of={similar}>
      {(files) => <Paths paths={files.map((one) => one.path)} none="No other file is on the same subject." />}
    </Awaited>
  );
}

export function Details({ file, request }: { file: FileDetails; request: SearchRequest }): VNode {
  const { path, copies, hashes } = file;
  return (
    <div class="details" tabIndex={0} role="group" aria-label="Details of the file">
      <Facts facts={[...factsOf(file), ...hashesOf(file)]} />
      {request.query.trim() && (
        <Section title="Why this hit">
          <Why path={path} request={request} />
        </Section>
      )}
      {file.members.length > 0 && <MemberTable file={file} />}
      {copies.length > 0 && (
        <Section title="Identical copies">
          <Paths paths={copies} />
          {copies.length > MOST_LISTED && (
            <Button onClick={() => navigate({ q: `sha256:${hashes.sha256}`, copies: true, file: '' })}>
              List all {formatCount(copies.length)}
            </Button>
          )}
        </Section>
      )}
      {file.textLength > 0 && (
        <>
          <Section title="Addresses and names">
            <Caught file={file} />
          </Section>
          <Section title="Similar files">
            <Similar path={path} />
          </Section>
          <Section title="Near copies">
            <NearCopies path={path} />
          </Section>
        </>
      )}
      <IndexedTerms path={path} />
    </div>
  );
}
