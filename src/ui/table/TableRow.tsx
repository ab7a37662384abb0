import type { ComponentChildren, VNode } from 'preact';
import { nameOf } from '../../document/file.ts';
import type { LibraryHit } from '../../library/types/onceover.ts';
import { formatCount, formatDate, formatPlace, formatSize } from '../kit/format.ts';
import { Marked } from '../kit/Marked.tsx';
import { isProblem, languageName, STATUS_NAMES, TypeIcon, typeName } from '../kit/vocabulary.tsx';
import { RowTags } from '../review/slots.tsx';
import { open } from '../search/selection.ts';
import type { Column } from './columns.ts';

/** A cell is narrow, so the first mark must come early. */
const MOST_LEAD = 16;

function passageOf({ snippets: [best] }: LibraryHit): ComponentChildren {
  if (!best) return '';
  const firstMark = best.marks[0]?.[0] ?? 0;
  const from = Math.max(0, firstMark - MOST_LEAD);
  const start = from && from + best.text.slice(from, firstMark).search(/\s|$/);
  return (
    <>
      {start > 0 && '…'}
      <Marked text={best.text.slice(start)} marks={best.marks} offset={start} />
    </>
  );
}

const CELLS: Record<string, (hit: LibraryHit) => ComponentChildren> = {
  name: ({ path, marks, status }) => (
    <>
      {isProblem(status) && <span class="badge warning">{STATUS_NAMES[status]}</span>}
      <Marked text={nameOf(path)} marks={marks?.path ?? []} offset={path.length - nameOf(path).length} />
    </>
  ),
  path: ({ path, marks }) => <Marked text={path} marks={marks?.path ?? []} />,
  title: ({ title, marks }) => <Marked text={title} marks={marks?.title ?? []} />,
  type: ({ type }) => typeName(type),
  status: ({ status }) => STATUS_NAMES[status],
  size: ({ size }) => formatSize(size),
  lang: ({ fields }) => typeof fields?.lang === 'string' && languageName(fields.lang),
  passage: passageOf,
  tags: ({ path }) => <RowTags path={path} />,
  place: ({ snippets: [best] }) => best && formatPlace(best),
  copies: ({ copies }) => copies.length > 0 && formatCount(copies.length),
};

function textOf(hit: LibraryHit, { name, type }: Column): string {
  const value = hit.fields?.[name] ?? '';
  if (typeof value !== 'number') return [value].flat().join('; ');
  return type === 'date' ? formatDate(value) : formatCount(value);
}

/** What is cut off can be read under the pointer. */
function showWhole({ currentTarget: cell }: { currentTarget: HTMLElement }): void {
  cell.title = cell.scrollWidth > cell.clientWidth ? (cell.lastChild?.textContent ?? '') : '';
}

export function TableRow({ hit, columns }: { hit: LibraryHit; columns: Column[] }): VNode {
  return (
    <div class="hit table-line" onClick={() => open(hit)}>
      <TypeIcon type={hit.type} size={16} />
      {columns.map((column) => {
        const content = column.name in CELLS ? CELLS[column.name](hit) : textOf(hit, column);
        return (
          <span class="truncate" data-type={column.type} onPointerEnter={showWhole}>
            {content && <span class="visually-hidden">{column.label}: </span>}
            <bdi>{content}</bdi>
          </span>
        );
      })}
    </div>
  );
}
