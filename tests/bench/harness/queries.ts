import { readFileSync } from 'node:fs';
import type { App } from '../../support/app.ts';
import { filesIn } from './folders.ts';
import { percentile, seededRandom } from './statistics.ts';

const COUNT = 200;

export interface Queries {
  /** One to three words of one file. */
  words: string[];
  phrases: string[];
  prefixes: string[];
  fuzzy: string[];
  leadingWildcards: string[];
}

/** Seeded queries from the folder's own text, in which a word is as likely as it is frequent. */
export function queriesFor(root: string, seed = 7): Queries {
  const random = seededRandom(seed);
  const files = filesIn(root);
  const queries: Queries = { words: [], phrases: [], prefixes: [], fuzzy: [], leadingWildcards: [] };
  for (let tries = 0; queries.words.length < COUNT; tries++) {
    if (tries > 100 * COUNT) throw new Error(`${root} has too little plain text to draw queries from.`);
    const text = readFileSync(files[random(files.length)], 'latin1').toLowerCase();
    const pick = (pattern: RegExp) => {
      const found = text.match(pattern);
      return found?.[random(found.length)];
    };
    const long = pick(/\b[a-z]{6,}\b/g);
    const phrase = pick(/\b[a-z]{2,}( [a-z]{2,}){1,2}\b/g);
    if (!long || !phrase || text.includes('\0')) continue;
    const typo = 1 + random(long.length - 1);
    queries.words.push(Array.from({ length: 1 + random(3) }, () => pick(/\b[a-z]{3,}\b/g)).join(' '));
    queries.phrases.push(`"${phrase}"`);
    queries.prefixes.push(`${long.slice(0, 3 + random(3))}*`);
    queries.fuzzy.push(`${long.slice(0, typo)}${long.slice(typo + 1)}~1`);
    queries.leadingWildcards.push(`*${long.slice(-4 - random(2))}`);
  }
  return queries;
}

/** The 95th percentile in milliseconds, timed in the page. Each query is asked once, for its top 20. */
export async function p95(app: App, queries: string[], snippets = false): Promise<number> {
  const { times, answered } = await app.page.evaluate(
    async ({ queries, snippets }) => {
      const times = [];
      let answered = 0;
      for (const query of queries) {
        const start = performance.now();
        const { hits } = await window.onceover.search(query, { limit: 20, snippets });
        times.push(performance.now() - start);
        if (hits.length) answered++;
      }
      return { times, answered };
    },
    { queries, snippets },
  );
  // An engine that finds nothing would be the fastest.
  if (answered < queries.length * 0.8) throw new Error(`Only ${answered} of ${queries.length} queries had a hit.`);
  return percentile(times, 95);
}

/** Starts the closed browser again, and gives the milliseconds from navigation to the first answer, unlocking included. */
export async function firstAnswer(app: App, query: string, passphrase?: string): Promise<number> {
  await app.launch();
  await app.page.addInitScript(
    ([query, passphrase]) => {
      window.firstAnswer = (async () => {
        while (!window.onceover) await new Promise((done) => setTimeout(done));
        if (passphrase) await window.onceover.unlock(passphrase);
        await window.onceover.search(query, { limit: 20, snippets: false });
        return performance.now();
      })();
    },
    [query, passphrase],
  );
  await app.page.goto(app.host.url);
  return app.page.evaluate(() => window.firstAnswer);
}
