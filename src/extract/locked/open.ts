import { detectFormat } from '../index.ts';
import { memorySource } from '../memory-source.ts';
import type { ExtractContext, Format, Source } from '../types.ts';

const OF_OFFICE_SUITES: ReadonlyArray<Format['type']> = ['document', 'spreadsheet', 'slides'];

/** The document that a password opens, with its true format, which its lock may have hidden. Else what it is given. */
export async function behindLock(
  source: Source,
  format: Format,
  { passwords, unlocked, progress }: ExtractContext,
): Promise<{ source: Source; format: Format }> {
  if (!passwords || passwords.isEmpty || !OF_OFFICE_SUITES.includes(format.type)) return { source, format };
  const bytes = await (await import('./documents.ts')).unlockDocument(source, format.id, passwords, progress);
  if (!bytes) return { source, format };
  unlocked?.();
  const clear = memorySource(source.name, bytes);
  return { source: clear, format: await detectFormat(clear) };
}
