import type { Span } from '../../src/document/structure.ts';
import type { Read } from './read.ts';

export const spansOf = ({ places, text }: Read): Span[] => places.structure.spans(text.length);

/** A file's text with its spans written into it, as `<heading 1>Tides</>`. Line ends are `¶`. */
export function outline(file: Read, wanted: (span: Span) => boolean = () => true): string {
  const open: Span[] = [];
  let [written, done] = ['', 0];
  const writeTo = (offset: number, tag: string): string => (written += file.text.slice(done, (done = offset)) + tag);
  for (const span of spansOf(file).filter(wanted)) {
    while (open.length && (open.at(-1)!.depth >= span.depth || open.at(-1)!.end < span.end))
      writeTo(open.pop()!.end, '</>');
    writeTo(span.start, `<${`${span.kind} ${span.detail}`.trim()}>`);
    open.push(span);
  }
  while (open.length) writeTo(open.pop()!.end, '</>');
  return writeTo(file.text.length, '').replaceAll('\n', '¶');
}
