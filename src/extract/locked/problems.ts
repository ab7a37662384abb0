import { ExtractError } from '../types.ts';

/** The reason of every file and member that a password would open. */
export const NEEDS_PASSWORD = 'It is locked with a password. Enter that in its preview, or in its folder’s list.';

export const needsPassword = (): ExtractError => new ExtractError('encrypted', NEEDS_PASSWORD);

export const unknownCipher = (): ExtractError =>
  new ExtractError('encrypted', 'It is locked in a way that no password can open here. Save an unlocked copy.');

/** A file says itself how much work a try takes. `unit` names what the limit counts. */
export function refuseCostly(cost: number, limit: number, unit: string): void {
  if (cost <= limit) return;
  const reason = `Trying a password on it takes more than the limit of ${limit.toLocaleString('en')} ${unit}.`;
  throw new ExtractError('encrypted', `${reason} Save an unlocked copy to search it.`);
}

/** The formats whose files can be locked with a password, as opposed to a certificate or rights management. */
const LOCKABLE = new Set(
  'pdf doc docx xls xlsx xlsb ppt pptx odt ods odp locked-document locked-slides 7z rar'.split(' '),
);

/** Whether a password might open it. A locked member of an archive has no bytes to tell its format by, and so no hash. */
export const takesPassword = (file: { status: string; format: string; hashes: { sha256?: string } }): boolean =>
  file.status === 'encrypted' && (!file.hashes.sha256 || LOCKABLE.has(file.format));
