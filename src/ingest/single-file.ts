// The pipeline on one file, for its result alone: nothing is added to the index.
import { consume, ContentAnalysis } from '../analysis/index.ts';
import { MEMBER_SEPARATOR, nameOf, type Status } from '../document/file.ts';
import { startExtraction } from './entry-reader.ts';
import { FileRead } from './file-read.ts';
import { TeedSource } from './teed-source.ts';
import { MemberPaths, SHADOWED_SEPARATOR, UnpackBudget } from './unpacking.ts';

export interface Probe {
  sha256: string;
  fingerprint: Uint8Array;
  text: string;
  status: Status;
}

const readOf = (file: File, path: string, progress: () => void): FileRead =>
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

/** Unpacks the member at `path` from the file that is indexed as `filePath`. */
export async function unpackMember(file: File, filePath: string, path: string, progress: () => void): Promise<Blob> {
  const read = readOf(file, filePath, progress);
  const budget = new UnpackBudget(() => read.bytesRead);

  const find = async (source: TeedSource, at: string, depth: number): Promise<Blob | undefined> => {
    if (at === path) {
      const parts: Blob[] = [];
      for await (const chunk of source.chunks()) parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
      return new Blob(parts);
    }
    const wanted = path.slice(at.length);
    const { extraction } = await startExtraction({ wanted }, source, { parsing: progress, progress });
    const paths = new MemberPaths(at, path.startsWith(at + SHADOWED_SEPARATOR));
    let found: Blob | undefined;
    await extraction.start(async (member) => {
      const memberPath = paths.next(member.name);
      if (path !== memberPath && !path.startsWith(memberPath + MEMBER_SEPARATOR)) return progress();
      found = await find(await TeedSource.open(budget.admit(member, depth + 1), []), memberPath, depth + 1);
      await extraction.close();
    });
    await extraction.close();
    if (!found && extraction.problem) throw extraction.problem;
    return found;
  };

  const blob = await find(await read.source(), filePath, 0);
  if (!blob) throw new Error(`${nameOf(filePath)} no longer holds it. Scan the folder again.`);
  return blob;
}
