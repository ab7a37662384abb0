import { render } from 'preact';
import type { Span } from '../../../document/structure.ts';
import { isMarked, piece, segmentsOf, type Marking } from '../marking.tsx';
import { align } from './align.ts';

interface TextRun {
  element: HTMLElement;
  start: number;
  text: string;
  marked: boolean;
}

/** Ties the text of laid-out pages to the stored text, so that it can be marked and quoted like that of any view. */
export class MarkedPages {
  readonly #runs: TextRun[] = [];

  constructor(nodes: Text[], storedText: string) {
    const byParagraph = new Map<Element | null, Text[]>();
    // The stored text has the body first. Deleted words come after their paragraph.
    const inBody = (node: Text): number => Number(node.parentElement!.closest('article') !== null);
    for (const node of nodes.toSorted((a, b) => inBody(b) - inBody(a))) {
      const paragraph = node.parentElement!.closest('del, p');
      byParagraph.set(paragraph, [...(byParagraph.get(paragraph) ?? []), node]);
    }
    const paragraphs = [...byParagraph.values()];
    const offsets = align(
      storedText,
      paragraphs.map((runs) => runs.map(({ data }) => data)),
    ).flat();
    for (const [n, node] of paragraphs.flat().entries()) {
      const start = offsets[n];
      if (start === undefined) continue;
      // No `span`, which the document's styles would set in another way than the text around it.
      const element = node.ownerDocument.createElement('x-run');
      element.dataset.at = String(start);
      if (!inBody(node)) element.dataset.aside = '';
      node.replaceWith(element);
      element.append(node);
      this.#runs.push({ element, start, text: node.data, marked: false });
    }
  }

  /** The first line of the stored text that has no run on the pages, leaving out the `minor` spans. */
  firstMissing(storedText: string, minor: readonly Span[]): string | undefined {
    const shown = new Uint8Array(storedText.length);
    for (const { start, text } of this.#runs) shown.fill(1, Math.max(0, start), start + text.length);
    for (const { start, end } of minor) shown.fill(1, start, end);
    for (const { 0: line, index } of storedText.matchAll(/\p{L}{2}.*/gu)) {
      if (!shown.subarray(index, index + line.length).includes(1)) return line;
    }
    return undefined;
  }

  mark(marking: Marking): void {
    for (const run of this.#runs) {
      const { element, start, text } = run;
      if (!run.marked && !segmentsOf(marking, start, start + text.length).some(isMarked)) continue;
      if (!run.marked) element.replaceChildren();
      run.marked = true;
      render(piece({ ...marking, start, text }, start, start + text.length), element);
    }
  }
}
