import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';
import snowball from 'snowball-stemmers';
import { expect, test } from 'vitest';
import { withLazyClasses, withPlainFields } from '../../scripts/plain-stemmers.ts';
import ENDINGS from '../../src/search/forms/endings.json' with { type: 'json' };

test('the stemmers of a build cut every ending as those of the package do', () => {
  const source = readFileSync(createRequire(import.meta.url).resolve('snowball-stemmers'), 'utf8');
  const plain = {} as typeof snowball;
  runInNewContext(withLazyClasses(withPlainFields(source)), { exports: plain });
  for (const [language, endings] of Object.entries(ENDINGS)) {
    const words = ['', 'kal', 'generator', 'работ', 'աշխատ'].flatMap((stem) =>
      endings.split(' ').map((ending) => stem + ending),
    );
    const [built, original] = [plain, snowball].map((from) => words.map(from.newStemmer(language).stem));
    expect(built, language).toEqual(original);
  }
});
