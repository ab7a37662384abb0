import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Place } from '../../../document/places.ts';
import type { FileDetails } from '../../../library/types/onceover.ts';
import type { Range } from '../../../search/types.ts';
import { formatDateTime, formatPlace } from '../../kit/format.ts';
import type { Excerpt } from '../excerpt.ts';
import { extrasOf, piece, type Passage } from '../marking.tsx';
import type { Outline } from '../outline.ts';
import { blocks } from './blocks.tsx';
import { codeLines } from './code-lines.tsx';

/** How a text is set: with its structure, in numbered lines, in columns of one width, or as it comes. */
export type Look = 'document' | 'code' | 'columnar' | 'plain';

export interface Chunk extends Excerpt {
  index: number;
  /** For code. */
  firstLine?: { number: number; starts: boolean };
}

/** The lines that head a message's text, as offsets of their values. */
function headersOf({ index, text }: Chunk, { type, metadata }: FileDetails): Array<{ label: string; range: Range }> {
  if (index > 0 || type !== 'mail') return [];
  const lines = [...text.matchAll(/([\w-]+): (.*)\n/dgy)];
  const firstOther = lines.findIndex(([, label]) => metadata.properties?.[label] === undefined);
  const headers = firstOther < 0 ? lines : lines.slice(0, firstOther);
  return headers.map((line) => ({ label: line[1], range: line.indices?.[2] ?? [0, 0] }));
}

const sameSection = (a: Place, b: Place): boolean =>
  a.page === b.page &&
  a.aside === b.aside &&
  a.slide === b.slide &&
  a.sheet === b.sheet &&
  a.recognised === b.recognised;

/** Cuts the text where a page, slide or sheet begins. */
function sectionsOf({ places }: Outline, from: number, end: number): Array<{ range: Range; place?: Place }> {
  const near = places.within(Math.max(0, from - 1), end);
  const heads = near.filter(([offset, place], at) => offset >= from && !sameSection(place, near[at - 1]?.[1] ?? {}));
  const starts: Array<[number, Place?]> = heads[0]?.[0] === from ? heads : [[from], ...heads];
  return starts.map(([offset, place], at) => ({ range: [offset, starts[at + 1]?.[0] ?? end], place }));
}

function Divider({ place, heading }: { place: Place; heading?: VNode }): VNode {
  const name =
    heading ??
    formatPlace({ ...place, row: undefined }) + (place.aside && !place.recognised ? ', margins and notes' : '');
  return (
    <div class="text-divider">
      {name && <bdi>{name}</bdi>}
      {place.recognised && <span class="badge accent">Recognised text</span>}
    </div>
  );
}

function prose(passage: Passage, chunk: Chunk, outline: Outline, look: Look): VNode {
  const { file, spans } = outline;
  const headers = headersOf(chunk, file);
  const bodyStart = headers.length > 0 ? headers[headers.length - 1].range[1] + 1 : chunk.start;
  return (
    <>
      {headers.length > 0 && (
        <dl class="facts envelope">
          {headers.map(({ label, range }) => (
            <>
              <dt>{label}</dt>
              <dd dir="auto">{piece(passage, ...range)}</dd>
            </>
          ))}
          {file.metadata.date !== undefined && (
            <>
              <dt>Date</dt>
              <dd>{formatDateTime(file.metadata.date)}</dd>
            </>
          )}
        </dl>
      )}
      {sectionsOf(outline, bodyStart, chunk.start + chunk.text.length).map(({ range: [from, to], place }) => {
        // A sheet's text begins with its name, which is shown once.
        const named = place?.sheet && chunk.text.startsWith(`${place.sheet}\n`, from - chunk.start);
        const body = named ? from + `${place.sheet}\n`.length : from;
        return (
          <>
            {place && <Divider place={place} heading={named ? piece(passage, from, body - 1) : undefined} />}
            {look === 'document' ? (
              blocks(passage, spans, body, to)
            ) : (
              <div class="text-run">{piece(passage, body, to)}</div>
            )}
          </>
        );
      })}
    </>
  );
}

export function TextChunk({
  chunk,
  outline,
  look,
  current,
}: {
  chunk: Chunk;
  outline: Outline;
  look: Look;
  current?: number;
}): VNode {
  const extras = extrasOf(outline.file.path);
  // Stepping through matches leaves all chunks but one or two as they are.
  return useMemo(() => {
    const passage = { ...chunk, current, extras };
    return (
      <div data-chunk={chunk.index}>
        {look === 'code' ? codeLines(passage, outline.spans, chunk.firstLine) : prose(passage, chunk, outline, look)}
      </div>
    );
  }, [chunk, current, extras]);
}
