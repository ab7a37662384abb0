import { hasAt } from '../bytes.ts';
import { extensionOf, nameOf } from '../../document/file.ts';
import { needsPassword } from '../locked/problems.ts';
import { type ExtractContext, ExtractError, type Member, type Part, type Source } from '../types.ts';
import { oneVolume } from './problems.ts';
import { isLastVolume } from './zip-directory.ts';
import { openZip, type Zip, type ZipEntry } from './zip-reader.ts';

async function contentOf(
  zip: Zip,
  entry: ZipEntry,
  context: ExtractContext,
): Promise<Pick<Member, 'content' | 'seal'>> {
  if (!entry.encrypted) return { content: zip.stream(entry) };
  const stem = nameOf(entry.name).replace(/\.[^.]*$/, '');
  if (!context.passwords || context.wanted?.includes(stem) === false) return { content: needsPassword() };
  const { lockedMember } = await import('./zip-lock.ts');
  try {
    return await lockedMember(entry, await zip.dataOf(entry), context.passwords, context.progress);
  } catch (error) {
    if (error instanceof ExtractError) return { content: error };
    throw error;
  }
}

export async function* extractZip(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  const access = await source.random();
  const zip = await openZip(access);
  for (const entry of zip.entries) {
    const { name, size, modified } = entry;
    yield { member: { name, size, modified, ...(await contentOf(zip, entry, context)) } };
  }
  if (!zip.damage) return;
  const firstVolume = hasAt(source.head, 0, 'PK\x07\x08') && extensionOf(source.name) === 'z01';
  throw firstVolume || (await isLastVolume(access)) ? oneVolume() : new ExtractError('damaged', zip.damage);
}
