// Pages, Numbers and Keynote from 2005 to 2012.
import type { Metadata } from '../../document/file.ts';
import type { Chunks } from '../bytes.ts';
import { parseDate } from '../dates.ts';
import { cutShort } from '../office/problems.ts';
import { metadataOf } from '../office/properties.ts';
import type { ExtractContext, Part } from '../types.ts';
import type { Program } from './names.ts';
import { writeSheet } from './tables.ts';
import { tableOf } from './xml-table.ts';
import { XmlText } from './xml-text.ts';
import { childOf, descendantsOf, readTree, type Element } from './xml-tree.ts';

function metadataIn(root: Element): Metadata {
  const value = (name: string): string =>
    descendantsOf(childOf(childOf(root, 'metadata'), name), 'string')
      .flatMap(({ attributes }) => attributes.string || [])
      .join(', ');
  const time = (name: string): number | undefined =>
    parseDate(childOf(childOf(childOf(root, 'publication-info'), name), 'date')?.attributes.val);
  return metadataOf({
    title: value('title'),
    author: value('authors'),
    keywords: value('keywords'),
    description: value('comment'),
    created: time('SLCreationDateProperty'),
    saved: time('SLLastModifiedDateProperty'),
  });
}

export async function* extractXml(chunks: Chunks, program: Program, context: ExtractContext): AsyncGenerator<Part> {
  const { root, whole } = await readTree(chunks, context);
  if (!root) throw cutShort();
  yield { meta: metadataIn(root) };
  const text = new XmlText(root);
  const { flow } = text;
  if (program === 'Pages') {
    text.write(childOf(root, 'text-storage'));
    text.write(root);
  } else if (program === 'Numbers') {
    for (const sheet of descendantsOf(root, 'workspace')) {
      const tables = descendantsOf(sheet, 'tabular-model');
      yield* writeSheet(flow, sheet.attributes['workspace-name'] ?? '', tables.map(tableOf));
      for (const grid of descendantsOf(sheet, 'grid')) text.claim(grid);
      text.write(sheet);
    }
  } else {
    for (const [n, slide] of descendantsOf(childOf(root, 'slide-list'), 'slide').entries()) {
      flow.moveTo({ slide: n + 1 });
      text.write(childOf(slide, 'title-placeholder'), { kind: 'heading', level: 1 });
      text.write(slide);
      if (flow.full) yield* flow.take();
    }
  }
  yield* flow.finish();
  if (!whole) throw cutShort();
}
