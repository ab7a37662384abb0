import { expect, test } from 'vitest';
import { read } from '../read.ts';

test.each(['', '> '])('a row with more cells than its header keeps them, in its last (after "%s")', async (prefix) => {
  const rows = ['| flag | meaning |', '|--|--|', '| a | `on|off` switches it |', '| b | x \\| y |', '| c |'];
  const { text } = await read('flags.md', rows.map((row) => `${prefix}${row}\n`).join(''));
  expect(text).toContain('a\ton|off switches it\nb\tx | y\nc');
});
