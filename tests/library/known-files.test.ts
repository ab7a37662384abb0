import { expect, test } from 'vitest';
import { ContentAnalysis } from '../../src/analysis/index.ts';
import { FORMATS } from '../../src/extract/index.ts';
import { FILE_SCHEMA } from '../../src/fields/index.ts';
import { IndexWriter, openIndex } from '../../src/index/index.ts';
import { fileDocument } from '../../src/fields/file-document.ts';
import { newFolder } from '../../src/library/folders/folder-record.ts';
import { knownFiles } from '../../src/library/scan/known-files.ts';
import { MemoryStore } from '../../src/store/index.ts';

test('only the files that a newer extractor would read better are read again, by their members too', async () => {
  const store = new MemoryStore();
  const writer = new IndexWriter(store, { versions: FILE_SCHEMA.versions });
  const analysis = new ContentAnalysis();
  const files: Array<[path: string, format: string, versionsBehind: number]> = [
    ['f/old.pdf', 'pdf', 1],
    ['f/new.pdf', 'pdf', 0],
    ['f/old.zip!/a.docx', 'docx', 1],
    ['f/old.zip', 'zip', 0],
    ['f/new.zip!/a.docx', 'docx', 0],
    ['f/new.zip', 'zip', 0],
  ];
  for (const [path, format, behind] of files) {
    const { type, version } = FORMATS[format];
    const depth = path.split('!/').length - 1;
    const identity = { path, depth, modified: 1, readAt: 1, type, format, language: '', ocr: '' };
    const outcome = { size: 1, hashes: { sha256: 'ab' }, status: 'ok', metadata: {}, places: '' } as const;
    await writer.add(fileDocument({ ...identity, version: version - behind / 2 }, 'text', () => outcome, analysis));
  }
  await writer.commit();

  const known = await knownFiles((await openIndex(store)).segments, newFolder('f', []), () => true);
  expect(Object.fromEntries([...known].map(([path, { need }]) => [path, need]))).toEqual({
    'f/old.pdf': 'read again',
    'f/new.pdf': 'keep',
    'f/old.zip': 'read again',
    'f/new.zip': 'keep',
  });
});
