import { CodedError } from '../../document/errors.ts';
import { Passwords } from '../../extract/locked/passwords.ts';
import { NEEDS_PASSWORD } from '../../extract/locked/problems.ts';
import { memorySource } from '../../extract/memory-source.ts';
import { isCompoundFile } from '../../extract/office/compound-file.ts';
import { ExtractError } from '../../extract/types.ts';
import { api } from '../api.ts';
import type { ViewerProps } from '../viewer/props.ts';

const needed = (): Error => new CodedError('password-needed', NEEDS_PASSWORD);

/** What a viewer needs to show an original that may have a lock of its own. */
export async function unlockedOriginal(file: File, format: string): Promise<Pick<ViewerProps, 'file' | 'password'>> {
  const passwords = new Passwords(await api.passwords());
  if (format === 'pdf') {
    const { openInPage } = await import('../viewer/PdfViewer.tsx');
    const pdf = await openInPage(file, passwords).catch((error: unknown) => {
      throw error instanceof ExtractError && error.status === 'encrypted' ? needed() : error;
    });
    await pdf.close();
    return { file, password: passwords.fitting.at(0) };
  }
  if (format !== 'docx') return { file };
  const source = memorySource(file.name, new Uint8Array(await file.arrayBuffer()));
  if (!isCompoundFile(source.head)) return { file };
  const clear = await (await import('../../extract/locked/documents.ts')).unlockDocument(source, format, passwords);
  if (!clear) throw needed();
  return { file: new File([clear as BlobPart], file.name) };
}
