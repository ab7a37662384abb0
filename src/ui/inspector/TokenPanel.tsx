import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { flagNames, type ReflectedToken } from '../../analysis/index.ts';
import { plural } from '../kit/format.ts';
import { Table, type Column } from '../kit/Table.tsx';

interface TokenPanelProps {
  title: string;
  note: string | undefined;
  text: string;
  tokens: ReflectedToken[];
  /** For a sink: its tokens before its filters. */
  caught?: ReflectedToken[];
}

function shown(key: string, value: unknown): string {
  if (key === 'flags') return flagNames(Number(value)).join(', ') || '–';
  if (value instanceof Uint8Array) return new TextDecoder().decode(value);
  return value === undefined ? '–' : String(value);
}

/** One column for each key that reflection gave, so that a new attribute shows up by itself. */
function columnsOf(token: ReflectedToken, text: string): Column<ReflectedToken>[] {
  const attributes = Object.entries(token).map(([key, value]) => ({
    heading: key,
    numeric: typeof value === 'number' && key !== 'flags',
    cell: (row: ReflectedToken) => <bdi>{shown(key, row[key])}</bdi>,
  }));
  return [
    ...attributes,
    { heading: 'as written', cell: (row) => <bdi>{text.slice(Number(row.start), Number(row.end))}</bdi> },
  ];
}

/** Tokens of one position stand one above the other. */
function Terms({ label, tokens }: { label: string; tokens: ReflectedToken[] }): VNode {
  const positions: ReflectedToken[][] = [];
  for (const token of tokens) {
    if (token.increment !== 0 || positions.length === 0) positions.push([]);
    positions.at(-1)!.push(token);
  }
  return (
    <ol class="plain-list inspector-terms" aria-label={label}>
      {positions.map((stacked) => (
        <li>
          {stacked.map((token) => (
            <bdi class={Number(token.positionLength) > 1 ? 'inspector-joined' : undefined}>
              {String(token.term)}
              {token.payload !== undefined && <small> {shown('payload', token.payload)}</small>}
            </bdi>
          ))}
        </li>
      ))}
    </ol>
  );
}

export function TokenPanel({ title, note, text, tokens, caught }: TokenPanelProps): VNode {
  const [open, setOpen] = useState(false);
  return (
    <section class="card stack" aria-label={title}>
      <div>
        <h4 class="mono">{title}</h4>
        <p class="muted small">{note}</p>
      </div>
      {tokens.length === 0 ? (
        <p class="muted">{caught ? 'Nothing caught.' : 'No tokens.'}</p>
      ) : (
        <>
          {caught && <p>Caught: {caught.map((token) => token.term).join(', ')}</p>}
          <Terms label="Terms" tokens={tokens} />
          <details open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
            <summary>Every attribute of {plural(tokens.length, 'token')}</summary>
            {open && <Table label={`Attributes of ${title}`} columns={columnsOf(tokens[0], text)} rows={tokens} />}
          </details>
        </>
      )}
    </section>
  );
}
