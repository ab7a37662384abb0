import type { ExtractContext, Part, Source } from '../types.ts';
import { OoxmlPackage, targetsOf, type Relationships } from './ooxml-package.ts';
import { onElements, relationshipId } from './xml-handlers.ts';
import { openZipDocument } from './zip-document.ts';

export async function* extractPptx(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  const document = await openZipDocument(source, context);
  const parts = new OoxmlPackage(document);
  const main = yield* parts.begin(/^ppt\/presentation\.xml$/);
  const relationships = await parts.relationships(main);
  const listed: string[] = [];
  const list = onElements((name, attributes) => {
    const slide = name === 'sldId' && relationships.get(relationshipId(attributes));
    if (slide) listed.push(slide.target);
  });
  yield* document.xml(main, list);

  const backgrounds = new Set<string>();
  const addBackgrounds = (related: Relationships, type: string): void => {
    for (const target of targetsOf(related, type)) if (parts.has(target)) backgrounds.add(target);
  };
  for (const [n, slide] of (listed.length ? listed : parts.named(/^ppt\/slides\/[^/]+\.xml$/)).entries()) {
    document.flow.moveTo({ slide: n + 1 });
    const related = yield* parts.write(slide, { slide: true });
    yield* parts.writeRelated(related, 'notesSlide');
    for (const part of targetsOf(related, 'comments'))
      if (parts.has(part)) yield* parts.write(part, { label: 'Comments' });
    addBackgrounds(related, 'slideLayout');
  }

  // What a person put on a layout or master shows on the slides that use it. The set grows while it is walked.
  document.flow.moveTo({});
  for (const background of backgrounds) {
    addBackgrounds(yield* parts.write(background, { withoutPlaceholders: true }), 'slideMaster');
  }
  yield* document.finish();
}
