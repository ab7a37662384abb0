import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Place } from '../../document/places.ts';
import type { FileDetails } from '../../library/types/onceover.ts';
import type { Range } from '../../search/types.ts';
import { api } from '../api.ts';
import { formatDateTime, formatPlace } from '../kit/format.ts';
import { Marked } from '../kit/Marked.tsx';
import { CHUNK, fetchedRange, shownPart } from './chunks.ts';
import type { FindMatches } from './useMatches.ts';

export interface Chunk {
  index: number;
  start: number;
  text: string;
  marks: Range[];
  places: Array<[offset: number, place: Place]>;
}

export async function loadChunk(file: FileDetails, index: number, find: FindMatches): Promise<Chunk> {
  const within = fetchedRange(index, file.textLength);
  const [{ text, places }, found] = await Promise.all([
    api.excerpt(file.path, ...within),
    // A query that is refused is reported by the stepper, and leaves the text readable.
    find({ within, limit: CHUNK }).catch(() => undefined),
  ]);
  const marks = found?.matches.map(({ start, end }): Range => [start, end]) ?? [];
  return { index, ...shownPart(index, text), marks, places };
}

/** The lines that head a message's text, as offsets of their values. */
function headersOf({ index, text }: Chunk, { type, metadata }: FileDetails): Array<{ label: string; range: Range }> {
  if (index > 0 || type !== 'mail') return [];
  const lines = [...text.matchAll(/([\w-]+): (.*)\n/dgy)];
  const firstOther = lines.findIndex(([, label]) => metadata.properties?.[label] === undefined);
  const headers = firstOther < 0 ? lines : lines.slice(0, firstOther);
  return headers.map((line) => ({ label: line[1], range: line.indices?.[2] ?? [0, 0] }));
}

/** Cuts the text where a page, slide or sheet begins. Rows are too many to head. */
function sectionsOf({ start, text, places }: Chunk, from: number): Array<{ range: Range; place?: Place }> {
  const end = start + text.length;
  const heads = places.filter(([offset, place], at) => {
    const before = places[at - 1]?.[1];
    const continues = before ? before.sheet === place.sheet : start > 0;
    return offset >= from && offset < end && place.row === undefined && !(place.sheet !== undefined && continues);
  });
  const starts: Array<[number, Place?]> = heads[0]?.[0] === from ? heads : [[from], ...heads];
  return starts.map(([offset, place], at) => ({ range: [offset, starts[at + 1]?.[0] ?? end], place }));
}

function Divider({ place, heading }: { place: Place; heading?: VNode }): VNode | null {
  const name =
    heading ??
    formatPlace({ ...place, row: undefined }) + (place.aside && !place.recognised ? ', margins and notes' : '');
  if (!name && !place.recognised) return null;
  return (
    <div class="text-divider">
      {name && <bdi>{name}</bdi>}
      {place.recognised && <span class="badge accent">Recognised text</span>}
    </div>
  );
}

export function TextChunk({ chunk, file, current }: { chunk: Chunk; file: FileDetails; current?: number }): VNode {
  // Stepping through matches leaves all chunks but one or two as they are.
  return useMemo(() => {
    const marked = ([from, to]: Range): VNode => (
      <Marked
        text={chunk.text.slice(from - chunk.start, to - chunk.start)}
        offset={from}
        marks={chunk.marks}
        current={current}
      />
    );
    const headers = headersOf(chunk, file);
    const bodyStart = headers.length > 0 ? headers[headers.length - 1].range[1] + 1 : chunk.start;
    return (
      <div data-chunk={chunk.index}>
        {headers.length > 0 && (
          <dl class="facts envelope">
            {headers.map(({ label, range }) => (
              <>
                <dt>{label}</dt>
                <dd dir="auto">{marked(range)}</dd>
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
        {sectionsOf(chunk, bodyStart).map(({ range: [from, to], place }) => {
          // A sheet's text begins with its name, which is shown once.
          const named = place?.sheet && chunk.text.startsWith(`${place.sheet}\n`, from - chunk.start);
          const body = named ? from + `${place.sheet}\n`.length : from;
          return (
            <>
              {place && <Divider place={place} heading={named ? marked([from, body - 1]) : undefined} />}
              <div class="text-run">{marked([body, to])}</div>
            </>
          );
        })}
      </div>
    );
  }, [chunk, current]);
}
