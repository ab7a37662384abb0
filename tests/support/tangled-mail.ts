import { mail } from './mail.ts';

const FIRST_NAMES = 'Ada Bo Cy Di Eve Flo Gus Hal Ida Jo'.split(' ');
const SURNAMES = 'Quill Hård Fenn Marsh Okafor Petrov Sato Vance'.split(' ');
const OPEN_THREADS = 40;

/**
 * Seeded threads as mail programs leave them: messages go missing, references are cut or absent, subjects change and
 * repeat, clocks are wrong, and some answers join two threads. `body` gives each message's text.
 */
export function* tangledMessages(
  count: number,
  body: (random: (below: number) => number) => string = () => 'Agreed.',
): Generator<{ id: string; text: string }> {
  let state = 19;
  const random = (below: number): number =>
    Math.floor(((state = (state * 48_271) % 0x7fff_ffff) / 0x7fff_ffff) * below);
  function person(): string {
    const [first, last] = [FIRST_NAMES[random(10)], SURNAMES[random(8)]];
    const address = `${first}.${last.replace('å', 'a')}@h${random(1 + count / 2000)}.example.org`;
    const encoded = `=?utf-8?B?${Buffer.from(`${last}, ${first}`).toString('base64')}?=`;
    if (last === 'Hård') return `${encoded} <${address}>`;
    return [address.toLowerCase(), `"${last}, ${first}" <${address}>`, `${address} (${first} ${last})`][random(3)];
  }
  const recent: string[][] = [];
  for (let n = 0, made = 0; made < count; n++) {
    const above = random(4) ? (recent[random(recent.length)] ?? []) : [];
    const own = `<m${n}@example.org>`;
    recent[n % OPEN_THREADS] = [...above, own].slice(-12);
    if (random(7) === 0) continue;
    const joined = above.length && random(40) === 0 ? recent[random(recent.length)] : [];
    const references = [[], above.slice(-2), above, above][random(4)];
    const headers = {
      From: person(),
      To: Array.from({ length: 1 + random(3) }, person).join(',\n '),
      Subject: `${above.length ? 'Re: ' : ''}Matter ${random(20)}`,
      Date: new Date(Date.UTC(2002, 0) + n * 3_600_000 - (random(30) ? 0 : 9e8)).toUTCString(),
      'Message-ID': own,
      ...(references.length && { References: [...joined.filter((id) => id !== own), ...references].join('\n ') }),
      ...(above.length && random(5) && { 'In-Reply-To': above.at(-1)! }),
    };
    made++;
    yield { id: `m${n}`, text: mail(headers, body(random), random(10) ? {} : { 'notes.txt': `${n} ${body(random)}` }) };
  }
}
