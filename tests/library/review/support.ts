import type { Files } from '../../support/folders.ts';
import { FakeFolder, Profile } from '../../support/node-host.ts';

export function letter(word: string, { attached = {} as Record<string, string>, headers = '' } = {}): string {
  const parts = Object.entries(attached).map(
    ([name, text]) => `--b\nContent-Type: text/plain\nContent-Disposition: attachment; filename="${name}"\n\n${text}\n`,
  );
  return `From: Ada <ada@example.org>\nTo: bo@example.net\nSubject: About ${word}\nMessage-ID: <${word}@example.org>
Date: 3 Feb 2020 12:00:00 +0000\n${headers}MIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=b\n
--b\nContent-Type: text/plain\n\nOne ${word}.\n${parts.join('')}--b--\n`;
}

export const mailbox = (...letters: string[]): string =>
  letters.map((one) => `From ada Mon Feb  3 12:00:00 2020\n${one}\n`).join('');

export async function libraryOf(files: Files, profile = new Profile(), name = 'r') {
  const folder = new FakeFolder(name, files);
  const tab = await profile.open();
  const scan = async () => {
    // Files are told apart by when they were read, to the millisecond.
    await new Promise((resolve) => setTimeout(resolve, 3));
    await tab.addFolder(folder.handle);
    await profile.idle();
  };
  await scan();
  return { profile, folder, tab, scan };
}

export async function backupOf(tab): Promise<Blob> {
  const parts = [];
  await tab.writeBackup(async (bytes) => void parts.push(bytes.slice()));
  return new Blob(parts);
}
