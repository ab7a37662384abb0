import type { Chunks } from '../bytes.ts';
import { LIMITS } from '../limits.ts';
import { ExtractError, type ExtractContext } from '../types.ts';
import { localName, readXml } from '../web/xml-reader.ts';

/** Names have lost their prefixes. */
export interface Element {
  name: string;
  attributes: Partial<Record<string, string>>;
  children: Array<Element | string>;
}

/** Most of a file's bulk, and none of its text. */
const UNWANTED =
  /^(theme-list|section-prototypes|tabular-prototypes|calc-engine|geometry|path|wrap|ui-state|thumbnails|columns|rows|fo|cf|sidebar-cache|style-browser-model|(graphic|cell|chart|vector|tabular|connection|placeholder|slide|series)-style)$/;
const MOST_ELEMENTS = 4_000_000;
const DEEPEST = 200;

export const elementsIn = (parent: Element | undefined): Element[] =>
  parent?.children.filter((child) => typeof child !== 'string') ?? [];

export const childOf = (parent: Element | undefined, name: string): Element | undefined =>
  elementsIn(parent).find((child) => child.name === name);

/** Not those inside one another. */
export const descendantsOf = (parent: Element | undefined, name: string): Element[] =>
  elementsIn(parent).flatMap((child) => (child.name === name ? [child] : descendantsOf(child, name)));

/** Gives what could be read, and whether that is all. Parts refer forwards to one another, so the file is held. */
export async function readTree(input: Chunks, context: ExtractContext): Promise<{ root?: Element; whole: boolean }> {
  const top: Element = { name: '', attributes: {}, children: [] };
  const open = [top];
  let [skipped, elements, size] = [0, 0, 0];
  let [inputEnded, whole] = [false, false];
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const chunk of input) {
      if ((size += chunk.length) > LIMITS.bufferedBytes || elements > MOST_ELEMENTS) {
        const limit = `${LIMITS.bufferedBytes >> 20} MiB or ${MOST_ELEMENTS} elements`;
        throw new ExtractError('too-large', `Its XML is past the limit of ${limit}.`);
      }
      yield chunk;
    }
    inputEnded = true;
  }
  const steps = readXml(counted(), {
    open(qualified, given) {
      const name = localName(qualified);
      if (skipped || open.length > DEEPEST || UNWANTED.test(name)) return void skipped++;
      const attributes = Object.fromEntries(Object.entries(given).map(([key, value]) => [localName(key), value]));
      const element = { name, attributes, children: [] };
      open.at(-1)!.children.push(element);
      open.push(element);
      elements++;
    },
    text: (text) => skipped || open.at(-1)!.children.push(text),
    close() {
      if (skipped) return void skipped--;
      open.pop();
      // After the input's end, the reader closes what was left open.
      if (open.length === 1) whole = !inputEnded;
    },
  });
  try {
    while (!(await steps.next()).done) context.progress();
  } catch (error) {
    if (!(error instanceof ExtractError) || error.status !== 'damaged') throw error;
    whole = false;
  }
  return { root: elementsIn(top).at(0), whole };
}
