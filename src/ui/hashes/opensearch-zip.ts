// One zip, so that there is one place to choose and no folder of the user's to write into.
import { Zip, ZipDeflate } from 'fflate';
import type { HashApi } from '../../library/types/hashes.ts';

/** fflate writes no Zip64, so a larger export goes on in another zip. */
const MAX_ZIP_BYTES = 4e9;
const STEP_BYTES = 2 ** 18;

/** Where an export stands, which is where its next zip begins. */
export interface ExportProgress {
  zips: number;
  bulkFiles: number;
  files: number;
  /** Absent at the start and at the end. */
  cursor?: string;
}

export async function writeOpenSearchZip(
  library: Pick<HashApi, 'openSearchMapping' | 'openSearchBulk'>,
  to: WritableStream<Uint8Array>,
  from: ExportProgress,
  { onProgress, maxBytes = MAX_ZIP_BYTES }: { onProgress?: (progress: ExportProgress) => void; maxBytes?: number } = {},
): Promise<ExportProgress> {
  const writer = to.getWriter();
  const packed: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    packed.push(chunk);
  });
  let written = 0;
  const flush = async (): Promise<void> => {
    for (const chunk of packed.splice(0)) {
      written += chunk.length;
      await writer.write(chunk);
    }
  };
  const add = async (name: string, content: Blob): Promise<void> => {
    const entry = new ZipDeflate(name, { level: 1 });
    zip.add(entry);
    // Each wait for a slice lets the page draw.
    for (let at = 0; at < content.size; at += STEP_BYTES) {
      const slice = await content.slice(at, at + STEP_BYTES).arrayBuffer();
      entry.push(new Uint8Array(slice), at + STEP_BYTES >= content.size);
      await flush();
    }
  };

  let progress = { ...from, zips: from.zips + 1 };
  try {
    if (from.zips === 0) await add('mapping.json', new Blob([await library.openSearchMapping()]));
    do {
      const { body, files, next } = await library.openSearchBulk(progress.cursor);
      if (body.size === 0 && progress.bulkFiles === 0) throw new Error('The library has no files to export.');
      progress = { ...progress, bulkFiles: progress.bulkFiles + 1, files: progress.files + files, cursor: next };
      if (body.size > 0) await add(`bulk-${String(progress.bulkFiles).padStart(5, '0')}.ndjson`, body);
      onProgress?.(progress);
    } while (progress.cursor !== undefined && written < maxBytes);
    zip.end();
    await flush();
    await writer.close();
    return progress;
  } catch (error) {
    await writer.abort(error);
    throw error;
  }
}
