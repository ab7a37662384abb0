// Proximity beside phrases, and a search-term report, just after a restart.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { App } from '../support/app.ts';
import type { Bench } from './harness/bench.ts';
import { filesIn } from './harness/folders.ts';
import { p95, queriesFor } from './harness/queries.ts';
import { seededRandom } from './harness/statistics.ts';

const PAIRS = 200;
const REPORT_TERMS = 100;

/** Two words of one line of a file, in which a word is as likely as it is frequent. The first is cut to a prefix. */
function pairsIn(root: string): Array<[prefix: string, word: string]> {
  const random = seededRandom(11);
  const files = filesIn(root);
  const pairs: Array<[string, string]> = [];
  for (let tries = 0; pairs.length < PAIRS; tries++) {
    if (tries > 100 * PAIRS) throw new Error(`${root} has too little plain text to draw queries from.`);
    const text = readFileSync(files[random(files.length)], 'latin1').toLowerCase();
    const found = [...text.matchAll(/\b([a-z]{6,})(?: [a-z]+){0,4} ([a-z]{4,})\b/g)];
    const [, long, word] = found[random(found.length)] ?? [];
    if (long && !text.includes('\0')) pairs.push([long.slice(0, 4 + random(3)), word]);
  }
  return pairs;
}

async function reportSeconds(app: App, terms: string[]): Promise<number> {
  const { ms, total, rows } = await app.page.evaluate(async (terms) => {
    const start = performance.now();
    const report = await window.onceover.termReport(terms, { syntax: 'legal' });
    return { ...report, ms: performance.now() - start };
  }, terms);
  const error = rows.find((row) => row.error)?.error;
  if (error || total === 0) throw new Error(error ?? 'The report found nothing.');
  return ms / 1000;
}

export async function run(bench: Bench): Promise<void> {
  for (const name of bench.folders ?? ['medium']) {
    const root = bench.folder(name);
    const pairs = pairsIn(root);
    const { phrases } = queriesFor(root);
    // As such lists are: stems, phrases, proximities, and alternatives near each other.
    const terms = pairs.slice(0, REPORT_TERMS).map(([prefix, word], n) => {
      const [otherPrefix, otherWord] = pairs[REPORT_TERMS + n];
      const grouped = `(${prefix}! or ${otherPrefix}!) w/25 (${word} or ${otherWord})`;
      return n % 20 === 0
        ? `${prefix}! /s ${word}`
        : [`${prefix}!`, phrases[n], `${prefix}! w/10 ${word}`, grouped][n % 4];
    });
    const joinedBy = (connector: string) => pairs.map(([prefix, word]) => `${prefix}* ${connector} ${word}`);
    const figures = await bench.withApp(async (app) => {
      await app.add(root);
      const afterRestart = async (measure: () => Promise<number>) => {
        await app.restart();
        return measure();
      };
      return bench.interleave(['queries'], async () => ({
        'phrase p95, ms': await afterRestart(() => p95(app, phrases)),
        'prefix* W/10 word p95, ms': await afterRestart(() => p95(app, joinedBy('W/10'))),
        'prefix* W/S word p95, ms': await afterRestart(() => p95(app, joinedBy('W/S').slice(0, PAIRS / 5))),
        [`report of ${REPORT_TERMS} terms, s`]: await afterRestart(() => reportSeconds(app, terms)),
      }));
    });
    bench.table(`Proximity on the ${basename(name)} folder`, [figures.queries]);
  }
}
