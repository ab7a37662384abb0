// npm run bench -- [NAME...] [options]. Each NAME is a file tests/bench/NAME.ts that exports `run`.
import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { createBench } from './bench.ts';

const DEFAULT = ['peers', 'one-pass'];
const PARTS = new URL('../', import.meta.url);
const known = readdirSync(PARTS).flatMap((file) => /^([\w-]+)\.ts$/.exec(file)?.[1] ?? []);

const USAGE = `Usage: npm run bench -- [NAME...] [options]

  NAME            ${known.join(', ')} (default: ${DEFAULT.join(', ')})
  --folder LIST   tiny, small, medium, large, many, papers, or a folder's path
  --peers LIST    onceover, locked, release, floor, fts5, flexsearch, minisearch, lucene, recoll
  --runs N        how many interleaved runs to take the median of (default: 3)
  --data PATH     outside data, for the parts that take some
  --dist PATH     a built app to measure (default: build one)
  --no-save       print the figures, but do not keep them for \`report\``;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    folder: { type: 'string' },
    peers: { type: 'string' },
    runs: { type: 'string', default: '3' },
    data: { type: 'string' },
    dist: { type: 'string', default: process.env.ONCEOVER_DIST },
    'no-save': { type: 'boolean' },
    help: { type: 'boolean' },
  },
});
const names = positionals.length ? positionals : DEFAULT;
const unknown = names.find((name) => !known.includes(name));

if (values.help) {
  console.log(USAGE);
} else if (unknown || !/^[1-9]\d*$/.test(values.runs)) {
  console.error(
    `${unknown ? `There is no benchmark "${unknown}".` : '--runs takes a whole number above 0.'}\n\n${USAGE}`,
  );
  process.exitCode = 2;
} else {
  for (const name of names) {
    console.log(`\n# ${name}`);
    const { run } = await import(new URL(`${name}.ts`, PARTS).href);
    await run(
      createBench(name, {
        runs: Number(values.runs),
        folders: values.folder?.split(','),
        peers: values.peers?.split(','),
        data: values.data,
        dist: values.dist,
        save: !values['no-save'],
      }),
    );
  }
}
