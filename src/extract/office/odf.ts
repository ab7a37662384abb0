import { needsPassword } from '../locked/problems.ts';
import type { ExtractContext, Part, Source } from '../types.ts';
import { readFlatDocument } from './flat-document.ts';
import { OpenDocumentStyles } from './odf-styles.ts';
import { OpenDocumentText } from './odf-text.ts';
import { metadataOf, type Properties } from './properties.ts';
import { TextFlow } from './text-flow.ts';
import { attribute, onElements } from './xml-handlers.ts';
import { isXml, openZipDocument } from './zip-document.ts';

/** An OLE object is a part named like `Object 1`; one in OpenDocument is a folder with such a name. */
const OLE_OBJECTS = /^(Object|Obj|oleObject) ?\w+(\.bin)?$/;

/** Text, spreadsheets, slides and drawings, zipped or flat, and their forerunners from OpenOffice 1. */
export async function* extractOpenDocument(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  const properties: Properties = {};
  if (isXml(source)) {
    const flow = new TextFlow();
    const failure = yield* readFlatDocument(source, context, new OpenDocumentText(flow, properties), flow);
    yield { meta: metadataOf(properties) };
    if (failure) throw failure;
    return;
  }

  const document = await openZipDocument(source, context);
  const { flow, zip } = document;
  const listed = new Set<string | undefined>();
  const manifest = onElements((name, attributes) => {
    if (name === 'encryption-data') throw needsPassword();
    listed.add(attribute(attributes, 'full-path'));
  });
  await document.scan('META-INF/manifest.xml', manifest);
  yield* document.members((name) => OLE_OBJECTS.test(name));
  await document.scan('meta.xml', new OpenDocumentText(new TextFlow(), properties));
  yield { meta: metadataOf(properties) };

  const styles = new OpenDocumentStyles();
  await document.scan('styles.xml', styles);
  const content = new OpenDocumentText(flow, {}, { styles });
  // A template may be styles and nothing else.
  if (!listed.size || listed.has('content.xml') || zip.find('content.xml')) yield* document.xml('content.xml', content);
  flow.moveTo({});
  if (zip.find('styles.xml'))
    yield* document.xml('styles.xml', new OpenDocumentText(flow, {}, { masters: content.usedMasters }));
  for (const [folder, place] of content.objects) {
    if (!zip.find(`${folder}/content.xml`)) continue;
    flow.moveTo(place);
    yield* document.xml(`${folder}/content.xml`, new OpenDocumentText(flow, {}, { embedded: true }));
  }
  for (const [name, place] of content.pictures) {
    flow.moveTo(place);
    yield* document.picture(name);
  }
  yield* document.finish();
}
