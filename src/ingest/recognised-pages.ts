// Recognised pages are kept by content hash, beside the index, so that no copy, move or restart repeats one.
import type { OcrContext, RecognisedPage } from '../extract/types.ts';
import type { LibraryStore } from '../store/index.ts';
import type { TeedSource } from './teed-source.ts';

export const PAGE_NOTES = 'ocr/';

export const languagesKey = (languages: readonly string[]): string => languages.toSorted().join('+');

export const pageNoteKey = (sha256: string, languages: string, page: number): string =>
  `${PAGE_NOTES}${sha256}/${languages}/${page}`;

export const hashInPageNoteKey = (key: string): string => key.split('/')[1];

export function ocrContext(
  store: LibraryStore,
  languages: readonly string[],
  source: TeedSource,
  pageDone: () => unknown,
): OcrContext {
  return {
    languages,
    async page(page, recognise) {
      const key = pageNoteKey((await source.finish()).sha256 as string, languagesKey(languages), page);
      let recognised = await store.note<RecognisedPage>(key);
      if (!recognised) await store.writeNote(key, (recognised = await recognise()));
      await pageDone();
      return recognised;
    },
  };
}
