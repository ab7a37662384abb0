// A document is drawn from its text and its spans alone. Nothing of the file becomes an element, an address or a
// style, so nothing in it can run or load.
import { h, type ComponentChildren, type VNode } from 'preact';
import type { Span, SpanKind } from '../../../document/structure.ts';
import { piece, textIn, type Passage } from '../marking.tsx';
import { contentsOf, treeOf, type Block } from './block-tree.ts';
import { table } from './table.tsx';
import './blocks.css';

const INLINE: Partial<Record<SpanKind, string>> = {
  strong: 'strong',
  emphasis: 'em',
  underline: 'u',
  struck: 's',
  code: 'code',
  raised: 'sup',
  lowered: 'sub',
  link: 'span',
  picture: 'span',
  reference: 'sup',
};
/** The page and the preview have the headings above these. */
const HEADINGS_ABOVE = 2;

const isInline = ({ span }: Block): boolean => !span || span.kind in INLINE;

function levelAndMarker({ detail }: Span): [level: number, marker: string | undefined] {
  const [, level, marker] = /^(\d*) ?(.*)$/s.exec(detail)!;
  return [Math.min(Number(level) || 1, 9), marker || undefined];
}

class Drawing {
  readonly #passage: Passage;

  constructor(passage: Passage) {
    this.#passage = passage;
  }

  /** Paragraphs and blocks. `level` is that of the item around them. */
  flow = (contents: Block[], level = 0): VNode[] => {
    const drawn: VNode[] = [];
    let line: Block[] = [];
    let items: VNode[] | undefined;
    const endLine = (): void => {
      if (line.some((part) => !this.isBlank(part))) {
        drawn.push(<p>{line.map(this.#inline)}</p>);
        items = undefined;
      }
      line = [];
    };
    for (const part of contents.flatMap(this.#byLines)) {
      if (isInline(part)) {
        line.push(part);
        if (textIn(this.#passage, part.start, part.end).endsWith('\n')) endLine();
        continue;
      }
      endLine();
      const block = this.#block(part, part.span!, level);
      if (!block) continue;
      if (part.span?.kind !== 'item') [items, drawn[drawn.length]] = [undefined, block];
      else if (items) items.push(block);
      else drawn.push(<ul>{(items = [block])}</ul>);
    }
    endLine();
    return drawn;
  };

  isBlank = ({ start, end }: Block): boolean => !/\S/.test(textIn(this.#passage, start, end));

  #byLines = (part: Block): Block[] => {
    if (part.span) return [part];
    let end = part.start;
    const lines = textIn(this.#passage, part.start, part.end).split(/(?<=\n)/);
    return lines.map(({ length }) => ({ start: end, end: (end += length), children: [] }));
  };

  #inline = (part: Block): ComponentChildren => {
    if (!part.span) return piece(this.#passage, part.start, part.end);
    const { kind, detail } = part.span;
    return h(
      INLINE[kind] ?? 'span',
      { class: `is-${kind}`, 'data-label': detail || undefined },
      contentsOf(part).map(this.#inline),
    );
  };

  #block(block: Block, span: Span, outerLevel: number): VNode | undefined {
    if (span.kind === 'rule') return <hr />;
    if (this.isBlank(block)) return undefined;
    // Word processors start a heading or a note with a tab after its number.
    const indent =
      span.kind === 'preformatted'
        ? 0
        : textIn(this.#passage, block.start, block.children[0]?.start ?? block.end).search(/\S|$/);
    const contents = contentsOf({ ...block, start: block.start + indent });
    const [level, marker] = levelAndMarker(span);
    const starts = span.start === block.start;
    switch (span.kind) {
      case 'table':
        return table(block, this);
      case 'heading':
        return (
          <div role="heading" aria-level={level + HEADINGS_ABOVE} data-marker={starts ? marker : undefined} dir="auto">
            <div>{this.flow(contents)}</div>
          </div>
        );
      case 'item':
        return (
          <li
            data-marker={starts ? marker : undefined}
            style={{ '--indent': Math.max(0, level - outerLevel - 1) }}
            dir="auto"
          >
            <div>{this.flow(contents, level)}</div>
          </li>
        );
      case 'quote':
        return <blockquote>{this.flow(contents)}</blockquote>;
      case 'preformatted':
        return <pre>{contents.map(this.#inline)}</pre>;
      case 'aside':
        return (
          <div role="note" data-label={span.detail || undefined}>
            <div>{this.flow(contents)}</div>
          </div>
        );
      default:
        return <div>{this.flow(contents, outerLevel)}</div>;
    }
  }
}

/** A range of the passage with its headings, lists, tables and type styles. */
export function blocks(passage: Passage, spans: readonly Span[], from: number, to: number): VNode {
  return <div class="blocks">{new Drawing(passage).flow(contentsOf(treeOf(spans, from, to)))}</div>;
}
