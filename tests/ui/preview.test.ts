import { expect, test } from 'vitest';
import { FILE_TYPES } from '../../src/document/file.ts';
import { inertType } from '../../src/ui/preview/inert-type.ts';

test('no file opens under a media type that a browser would run', () => {
  for (const type of FILE_TYPES) {
    for (const extension of ['html', 'xhtml', 'svg', 'xml', 'mhtml', 'js', 'png', '', 'constructor']) {
      expect(inertType(type, extension, 'x,text/html') ?? '').not.toMatch(/html|xml|svg|script/);
    }
  }
  expect(inertType('web', 'html', 'windows-1252')).toBe('text/plain;charset=windows-1252');
});
