import { expect, test } from 'vitest';
import { reportCsv, summaryOf, verdictsOf } from '../../../src/ui/hashes/findings.ts';
import { apiOver, caseOf, listOf } from '../../library/reports/view.ts';

const FILES = { a: 'a', b: 'b' };
const auditedOf = (report, unseen = []) => ({ subject: '', report, askedAt: 0, unseen, hidesNames: false });
const toneOf = (audited, outdated = false) => summaryOf(audited, verdictsOf(audited.report), outdated, String).tone;
const audit = async (info?, list = listOf(FILES)) => auditedOf(await caseOf(FILES, info).audit('case', list));
const compare = async (info?) =>
  auditedOf(await apiOver({ 'one/a': 'a', 'two/a': 'a' }, info).compareFolders('one', 'two'));

test('a report is green only when all was seen, and the saved one says why it is not', async () => {
  expect([await audit(), await compare()].map((audited) => toneOf(audited))).toEqual(['success', 'success']);
  const unseen = [{ name: 'case', why: 'It is unplugged.', scannedAt: Date.UTC(2020, 1, 3) }];
  for (const [audited, said, outdated = false] of [
    [await audit({}, listOf(FILES).replaceAll('  ', '  /mnt/other/')), '“/mnt/other/” in the list was taken'],
    [await audit({ hidden: ['10:30.txt'] }), 'hides “10:30.txt”'],
    [await audit({ unlisted: [{ path: 'shut', reason: 'denied' }] }), '“shut” in “case” could not be listed'],
    [await audit({ incomplete: true }), 'did not finish'],
    [await compare({ excluded: 1 }), 'leave out was not compared'],
    [{ ...(await audit()), unseen }, 'as it was on 2020-02-03'],
    [await audit(), 'The library has changed', true],
  ]) {
    expect(toneOf(audited, outdated), said).toBe('warning');
    expect(reportCsv(audited, outdated)).toContain(said);
    expect(reportCsv(audited, outdated)).not.toContain('Everything matches');
  }
});
