// The pipeline on one file, for its result alone: nothing is added to the index.
import { consume, ContentAnalysis } from '../analysis/index.ts';
import type { Status } from '../document/file.ts';
import { startExtraction } from './entry-reader.ts';
import { FileRead } from './file-read.ts';

export interface Probe {
  sha256: string;
  fingerprint: Uint8Array;
  text: string;
  status: Status;
}

export const readOf = (file: File, path: string, progress: () => void): FileRead =>
  new FileRead(
    { kind: 'index', path, size: file.size, modified: file.lastModified, bytes: file },
    ['sha256'],
    progress,
  );

export async function probeFile(file: File, progress: () => void): Promise<Probe> {
  const source = await readOf(file, file.name, progress).source();
  const { extraction } = await startExtraction({}, source, { parsing: progress, progress });
  await extraction.start(async () => progress());
  let text = '';
  for await (const piece of extraction.text()) text += piece;
  const { content, fingerprint } = new ContentAnalysis({ fields: {} }).analyse(text);
  await consume(content);
  const { sha256 = '' } = await source.finish();
  return { sha256, fingerprint: fingerprint(), text, status: extraction.verdict().status };
}
