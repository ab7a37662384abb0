// Messages and mailboxes, written as plainly as can be.

export function mail(headers: Record<string, string>, body = '', attachments: Record<string, string> = {}): string {
  const head = Object.entries({ ...headers, 'MIME-Version': '1.0' }).map(([name, value]) => `${name}: ${value}\n`);
  if (Object.keys(attachments).length === 0) return `${head.join('')}\n${body}\n`;
  const boundary = `b${Object.values(attachments).join().length}x`;
  const parts = Object.entries(attachments).map(
    ([name, content]) => `--${boundary}\nContent-Disposition: attachment; filename="${name}"\n\n${content}\n`,
  );
  const type = `Content-Type: multipart/mixed; boundary=${boundary}\n`;
  return `${head.join('')}${type}\n--${boundary}\n\n${body}\n${parts.join('')}--${boundary}--\n`;
}

export const mbox = (messages: string[]): string =>
  messages.map((message) => `From someone Mon Feb  3 12:00:00 2020\n${message}\n`).join('');

/** Noon on a day of February 2020. */
export const day = (n: number): string => new Date(Date.UTC(2020, 1, n, 12)).toUTCString();
