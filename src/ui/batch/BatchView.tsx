import type { VNode } from 'preact';
import { messageOf } from '../../document/errors.ts';
import { FileDrop } from '../hashes/FileDrop.tsx';
import { Button } from '../kit/Button.tsx';
import { plural } from '../kit/format.ts';
import { Page } from '../kit/Page.tsx';
import { Notice } from '../kit/states.tsx';
import { attempt } from '../state/messages.ts';
import { ListChoices } from './ListChoices.tsx';
import { loaded, loadList } from './loaded-list.ts';
import { failure, lineKind, list, report, running, runReport, scope, stopReport } from './run.ts';
import { TermTable } from './TermTable.tsx';
import { LINE_KINDS, looksLikeQuery, termsOf, type LineKind } from './terms.ts';
import './batch.css';

/** Cells that were copied from a spreadsheet are read as its file would be. */
function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (list.value.trim() || !/\S\t+\S.*\n.*\S\t+\S/.test(text)) return;
  event.preventDefault();
  void attempt(() => loadList(new File([text], 'the pasted cells'), { separator: '\t' }));
}

function onDragOver(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  event.stopPropagation();
}

/** A list that is dropped on its box is no folder to index. */
function onDrop(event: DragEvent): void {
  const [item] = event.dataTransfer?.items ?? [];
  const file = item?.webkitGetAsEntry()?.isDirectory ? null : item?.getAsFile();
  if (!file) return;
  event.preventDefault();
  event.stopPropagation();
  void attempt(() => loadList(file));
}

export function BatchView(): VNode {
  const terms = termsOf(list.value);
  const kind = lineKind.value;
  const query = kind === 'phrase' || kind === 'words' ? terms.find(looksLikeQuery) : undefined;
  const run = (): void => void runReport({ terms, kind, scope: scope.value });
  return (
    <Page title="Search-term report" lead="Search a whole list of names or terms, and count the files that hold each.">
      <div class="card">
        <label class="field">
          Names or terms, one a line
          <textarea
            rows={7}
            dir="auto"
            spellcheck={false}
            value={list.value}
            onPaste={onPaste}
            onDragOver={onDragOver}
            onDrop={onDrop}
            onInput={(event) => {
              list.value = event.currentTarget.value;
              loaded.value = undefined;
            }}
          />
        </label>
        <FileDrop choose="Load a list" onFile={(file) => void attempt(() => loadList(file))} />
        {loaded.value && <ListChoices list={loaded.value} />}
        <div class="row term-settings">
          <label class="field">
            Each line is
            <select value={kind} onChange={(event) => (lineKind.value = event.currentTarget.value as LineKind)}>
              {Object.entries(LINE_KINDS).map(([value, name]) => (
                <option value={value}>{name}</option>
              ))}
            </select>
          </label>
          <label class="field grow">
            Only in the hits of
            <input
              type="text"
              dir="auto"
              spellcheck={false}
              placeholder="Every file, or a query such as type:mail"
              value={scope.value}
              onInput={(event) => (scope.value = event.currentTarget.value)}
            />
          </label>
          <Button
            variant={running.value ? undefined : 'primary'}
            disabled={terms.length === 0 && !running.value}
            onClick={running.value ? stopReport : run}
          >
            {running.value ? 'Stop' : terms.length === 0 ? 'Search the list' : `Search ${plural(terms.length, 'term')}`}
          </Button>
        </div>
        {query && (
          <Notice tone="warning">
            <bdi>{query}</bdi> looks like a query, but will be searched as text.{' '}
            <button type="button" class="link" onClick={() => (lineKind.value = 'legal')}>
              Read the list as legal syntax
            </button>
          </Notice>
        )}
        {running.value && <progress aria-label="Searching the terms" />}
        {failure.value !== undefined && (
          <div role="alert">
            <Notice tone="danger">{messageOf(failure.value)}</Notice>
          </div>
        )}
      </div>
      {report.value && <TermTable report={report.value} />}
    </Page>
  );
}
