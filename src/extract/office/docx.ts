import type { ExtractContext, Part, Source } from '../types.ts';
import { readFlatDocument, readFlatMetadata } from './flat-document.ts';
import { OoxmlPackage, targetsOf } from './ooxml-package.ts';
import { MarkupText } from './ooxml-text.ts';
import { TextFlow } from './text-flow.ts';
import { WordStyles } from './word-styles.ts';
import { both } from './xml-handlers.ts';
import { isXml, openZipDocument } from './zip-document.ts';

export async function* extractDocx(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  if (isXml(source)) return yield* extractWordXml(source, context);
  const parts = new OoxmlPackage(await openZipDocument(source, context));
  const main = yield* parts.begin(/^word\/document\d*\.xml$/);
  for (const part of targetsOf(await parts.relationships(main), 'styles', 'numbering'))
    await parts.document.scan(part, parts.styles);
  const relationships = yield* parts.write(main);
  yield* parts.writeRelated(relationships, 'footnotes', 'endnotes', 'comments', 'header', 'footer');
  if (!relationships.size) {
    for (const name of parts.named(/^word\/(footnotes|endnotes|comments|header|footer)\d*\.xml$/))
      yield* parts.write(name);
  }
  yield* parts.document.finish();
}

/** "Word XML Document" and "Word 2003 XML Document": the same markup in one file. */
async function* extractWordXml(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  yield { meta: await readFlatMetadata(source) };
  const flow = new TextFlow();
  const styles = new WordStyles();
  const text = new MarkupText(flow, () => undefined, { styles });
  const failure = yield* readFlatDocument(source, context, both(styles, text), flow);
  text.settle();
  yield* flow.finish();
  if (failure) throw failure;
}
