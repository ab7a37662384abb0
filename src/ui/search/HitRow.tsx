import type { VNode } from 'preact';
import { nameOf } from '../../document/file.ts';
import { credibleTitle } from '../../document/title.ts';
import type { LibraryHit } from '../../library/types/onceover.ts';
import type { Snippet } from '../../search/types.ts';
import { formatDate, formatPlace, formatSize, plural } from '../kit/format.ts';
import { Marked } from '../kit/Marked.tsx';
import { parentOf } from '../kit/paths.ts';
import { isProblem, STATUS_NAMES, TypeIcon } from '../kit/vocabulary.tsx';
import { MailLine } from '../mail/MailLine.tsx';
import { RowTags } from '../review/slots.tsx';
import { clock } from './clock.ts';
import { open } from './selection.ts';

const SNIPPETS_SHOWN = 2;
/** A snippet shows two lines, so its first mark must come early. */
const MOST_LEAD = 48;

function Passage({ snippet, onClick }: { snippet: Snippet; onClick: (event: Event) => void }): VNode {
  const { text, marks, recognised } = snippet;
  const firstMark = marks[0]?.[0] ?? 0;
  const nextSpace = firstMark > MOST_LEAD ? text.indexOf(' ', firstMark - MOST_LEAD) + 1 : 0;
  const start =
    firstMark > MOST_LEAD && (nextSpace === 0 || nextSpace > firstMark) ? firstMark - MOST_LEAD / 3 : nextSpace;
  const place = formatPlace(snippet);
  return (
    <p class="snippet" dir="auto" onClick={onClick}>
      {place && <bdi class="badge">{place}</bdi>}
      {recognised && <bdi class="badge accent">Recognised</bdi>}
      {start > 0 && '…'}
      <Marked text={text.slice(start).toWellFormed()} marks={marks} offset={start} />
    </p>
  );
}

export function HitRow({ hit }: { hit: LibraryHit }): VNode {
  const { path, type, status, copies, marks = { path: [], title: [] } } = hit;
  const title = credibleTitle(hit);
  const name = nameOf(path);
  const openAt = (snippet: Snippet) => (event: Event) => {
    event.stopPropagation();
    open(hit, snippet);
  };
  return (
    <div class="hit" onClick={() => open(hit)}>
      <TypeIcon type={type} size={18} />
      <div class="hit-line">
        <bdi class="hit-title truncate">
          {title ? (
            <Marked text={title} marks={marks.title} />
          ) : (
            <Marked text={name} marks={marks.path} offset={path.length - name.length} />
          )}
        </bdi>
        {copies.length > 0 && (
          <span class="badge" title={copies.join('\n')}>
            +{plural(copies.length, 'copy', 'copies')}
          </span>
        )}
        {isProblem(status) && <span class="badge warning">{STATUS_NAMES[status]}</span>}
        <span class="hit-figure">{formatDate(hit[clock.value])}</span>
      </div>
      <MailLine hit={hit} />
      <div class="hit-line">
        <span class="hit-path truncate" title={path}>
          <bdi>
            <Marked text={title ? path : parentOf(path, hit.depth)} marks={marks.path} />
          </bdi>
        </span>
        <span class="hit-figure">{formatSize(hit.size)}</span>
      </div>
      <RowTags path={path} />
      {hit.snippets.slice(0, SNIPPETS_SHOWN).map((snippet) => (
        <Passage snippet={snippet} onClick={openAt(snippet)} />
      ))}
      {hit.lacks && (
        <p class="lacks muted small truncate">
          Lacks: <bdi>{hit.lacks.join(', ')}</bdi>
        </p>
      )}
    </div>
  );
}
