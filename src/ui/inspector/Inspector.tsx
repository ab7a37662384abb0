import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { detectLanguage } from '../../analysis/index.ts';
import { inspect, inspectField } from '../../analysis/inspect.ts';
import { ALGORITHMS } from '../../document/file.ts';
import { FILE_SCHEMA } from '../../fields/index.ts';
import { Choice } from '../hashes/Choice.tsx';
import { formatCount } from '../kit/format.ts';
import { Page } from '../kit/Page.tsx';
import { Notice } from '../kit/states.tsx';
import './inspector.css';
import { TokenPanel } from './TokenPanel.tsx';
import { WhyNot } from './WhyNot.tsx';

const MAX_CHARACTERS = 5000;
const FIELDS = ['content', 'name', 'path', 'title', 'author', ...ALGORITHMS];

const { analyzer } = FILE_SCHEMA;

const EXAMPLE =
  'The Café in New York has wi-fi and runs parseInvoiceTotal v2.13.1. ' +
  'Write to desk@example.org or see https://docs.example.org/guide. 图书馆';

const NOTES: Record<string, string> = {
  tokenizer: 'Words as they are written. An address, a name or a figure is one more token, for the sinks.',
  compounds: 'Each compound joined and in parts. Stacked tokens share a position, and a coloured one spans several.',
  folding: 'Without case, accents and width. These are the terms that are indexed and searched.',
  terms: 'What this field would hold. A hash is one term as it stands, and the other fields are words.',
  payloads: 'An index forgets a token’s type, but keeps its payload. Onceover’s own index stores none.',
  url: 'Web addresses, by domain and by each step of their path.',
  email: 'Mail addresses, whole and by domain.',
  entity: 'Capitalised names. This is a heuristic: it misses some names, and takes some headings for names.',
};

function languageName(code: string): string {
  return code ? `${new Intl.DisplayNames('en', { type: 'language' }).of(code)} (lang:${code})` : 'not sure';
}

export function Inspector(): VNode {
  const [typed, setTyped] = useState(EXAMPLE);
  const text = typed.slice(0, MAX_CHARACTERS);
  const [field, setField] = useState('content');
  const [typesAsPayloads, setTypesAsPayloads] = useState(false);
  const isContent = field === 'content';
  const { stages, sinks, fingerprint } = useMemo(
    () =>
      isContent
        ? inspect(text, { typesAsPayloads, sinks: FILE_SCHEMA.documents.sinks })
        : inspectField(analyzer, field, text, { typesAsPayloads }),
    [text, field, typesAsPayloads],
  );
  const hex = Array.from(fingerprint, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return (
    <Page title="Why was it not found?" lead="Hold a query against the file that you expected, clause by clause.">
      <WhyNot />
      <h3>How text becomes words</h3>
      <label class="field">
        <span>Text to analyse</span>
        <textarea
          rows={3}
          dir="auto"
          spellcheck={false}
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </label>
      <div class="row inspector-options">
        <Choice label="Field" options={FIELDS} value={field} onChange={setField} />
        <label class="check">
          <input
            type="checkbox"
            checked={typesAsPayloads}
            onChange={(event) => setTypesAsPayloads(event.currentTarget.checked)}
          />
          Keep types as payloads
        </label>
      </div>
      {typed.length > text.length && (
        <Notice>Only the first {formatCount(MAX_CHARACTERS)} characters are analysed here.</Notice>
      )}
      <h3>Stages</h3>
      {stages.map(({ name, tokens }, at) => (
        <TokenPanel key={name} title={`${at + 1}. ${name}`} note={NOTES[name]} text={text} tokens={tokens} />
      ))}
      {isContent && (
        <>
          <h3>Sinks</h3>
          {sinks.map(({ name, caught, tokens }) => (
            <TokenPanel key={name} title={`${name}:`} note={NOTES[name]} text={text} tokens={tokens} caught={caught} />
          ))}
          <h3>The whole text</h3>
          <dl class="card inspector-facts">
            <dt>Language</dt>
            <dd>{languageName(detectLanguage(text))}</dd>
            <dt>Fingerprint</dt>
            <dd class={hex ? 'mono' : undefined}>{hex || 'too few words'}</dd>
          </dl>
        </>
      )}
    </Page>
  );
}
