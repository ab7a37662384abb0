// [MS-VSDX]. A shape that has no text of its own shows that of its master.
import type { ExtractContext, Part, Source } from '../types.ts';
import { localName, type XmlHandler } from '../web/xml-reader.ts';
import { readableDate } from './cell-values.ts';
import { OoxmlPackage, targetsOf } from './ooxml-package.ts';
import type { TextFlow } from './text-flow.ts';
import { onElements, relationshipId, type Attributes } from './xml-handlers.ts';
import { openZipDocument } from './zip-document.ts';

interface Shape {
  id?: string;
  /** Its own, or that of the group that it is in. */
  master?: string;
  /** Which of the master's shapes it is, if not the first. */
  masterShape?: string;
  inherits: boolean;
  text?: string;
  data: string[];
  links: string[];
}

/** A page or a master. */
interface Listed {
  attributes: Partial<Attributes>;
  part?: string;
}

/** The text of a master's shapes by their ids, and of the first by none. */
type MasterTexts = Map<string | undefined, string | undefined>;

/** A value that was never filled in is zero. */
const valueText = (value = '', unit = ''): string =>
  unit === 'STR' ? value : Number(value) === 0 ? '' : unit === 'DATE' ? readableDate(value) : value;

/** Calls `use` as each shape ends. */
function onShapes(use: (shape: Shape, isOutermost: boolean) => void): XmlHandler {
  const open: Shape[] = [];
  let section = '';
  let inText = false;
  let row: Partial<Attributes> = {};
  return {
    open(qualified, attributes) {
      const name = localName(qualified);
      const { ID, Master, MasterShape, N = '', V, U, Del } = attributes as Partial<Attributes>;
      const shape = open.at(-1);
      if (name === 'Shape') {
        const inherits = Del !== '1' && (Master ?? MasterShape) !== undefined;
        open.push({ id: ID, master: Master ?? shape?.master, masterShape: MasterShape, inherits, data: [], links: [] });
      } else if (name === 'Section') section = N;
      else if (name === 'Row') row = {};
      else if (name === 'Cell') row[N] = N === 'Value' ? valueText(V, U) : V;
      else if (name === 'Text' && shape) [shape.text, inText] = ['', true];
    },
    text(text) {
      if (inText && open.length) open.at(-1)!.text += text;
    },
    close(qualified) {
      const name = localName(qualified);
      const shape = open.at(-1);
      if (name === 'Text') inText = false;
      else if (name === 'Section') section = '';
      else if (name === 'Shape') use(open.pop()!, !open.length);
      else if (name !== 'Row') return;
      else if (section === 'Hyperlink' && row.Address) shape?.links.push(row.Address);
      else if (section === 'Property' && row.Value && row.Invisible !== '1')
        shape?.data.push(row.Label ? `${row.Label}: ${row.Value}` : row.Value);
    },
  };
}

function writeShape(flow: TextFlow, shape: Shape, masters: Map<string | undefined, MasterTexts>): void {
  const text = shape.text ?? (shape.inherits ? masters.get(shape.master)?.get(shape.masterShape) : undefined);
  for (const line of text?.split(/[\r\n\u2028\u2029]+/) ?? []) flow.paragraph(line.replaceAll('\ufffc', '').trim());
  flow.aside(shape.data.join('\n'), 'Shape data');
  for (const link of shape.links) flow.aside(link, 'Link');
}

async function listIn(parts: OoxmlPackage, part: string, element: string): Promise<Listed[]> {
  const relationships = await parts.relationships(part);
  const list: Listed[] = [];
  const handler = onElements((name, attributes) => {
    if (name === element) list.push({ attributes });
    if (name === 'Rel' && list.length) list.at(-1)!.part = relationships.get(relationshipId(attributes))?.target;
  });
  await parts.document.scan(part, handler);
  return list;
}

/** By the ids of their pages. */
async function commentsIn(parts: OoxmlPackage, part: string): Promise<Map<string | undefined, string[]>> {
  const comments = new Map<string | undefined, string[]>();
  let [page, text]: [string | undefined, string] = [undefined, ''];
  await parts.document.scan(part, {
    open: (_, { PageID }) => void ([page, text] = [PageID, '']),
    text: (more) => void (text += more),
    close(name) {
      if (localName(name) === 'CommentEntry' && !comments.get(page)?.push(text)) comments.set(page, [text]);
    },
  });
  return comments;
}

export async function* extractVsdx(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  const document = await openZipDocument(source, context);
  const { flow } = document;
  const parts = new OoxmlPackage(document);
  const related = await parts.relationships(yield* parts.begin(/^visio\/document\.xml$/));
  const partOf = (type: string, usual: string): string => targetsOf(related, type).at(0) ?? `visio/${usual}.xml`;
  const comments = await commentsIn(parts, partOf('comments', 'comments'));

  const masters = new Map<string | undefined, MasterTexts>();
  const stencil = await listIn(parts, partOf('masters', 'masters/masters'), 'Master');
  for (const { attributes, part } of stencil) {
    if (!part || !parts.claim(part)) continue;
    const texts: MasterTexts = new Map();
    masters.set(attributes.ID, texts);
    const remember = onShapes(({ id, text }, isOutermost) => {
      texts.set(id, text);
      if (isOutermost && !texts.has(undefined)) texts.set(undefined, text);
    });
    await document.scan(part, remember);
  }

  const listed = await listIn(parts, partOf('pages', 'pages/pages'), 'Page');
  const pages = listed.length
    ? listed
    : parts.named(/^visio\/pages\/page\d+\.xml$/).map((part): Listed => ({ attributes: {}, part }));
  for (const [n, { attributes, part }] of pages.entries()) {
    flow.moveTo({ page: n + 1 });
    flow.paragraph(attributes.Name ?? attributes.NameU ?? '', { kind: 'heading', level: 1 });
    if (part && parts.claim(part)) {
      yield* document.xml(
        part,
        onShapes((shape) => writeShape(flow, shape, masters)),
      );
      yield* parts.writeDrawn(await parts.relationships(part));
    }
    for (const comment of comments.get(attributes.ID) ?? []) flow.aside(comment, 'Comment');
  }
  // A stencil has no pages with shapes: its masters are what it holds.
  if (/\.vss[xm]$/i.test(source.name)) for (const { attributes } of stencil) flow.paragraph(attributes.Name ?? '');
  yield* document.finish();
}
