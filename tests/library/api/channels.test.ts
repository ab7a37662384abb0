import { expect, test } from 'vitest';
import { FakeFolder, Profile } from '../../support/node-host.ts';

test('completions and a term report give way to newer ones on their channel', async () => {
  const tab = await new Profile().open();
  await tab.addFolder(new FakeFolder('notes', { 'a.txt': 'invoice' }).handle);
  const [typing, report] = [{ channel: 'typing' }, { channel: 'report' }];
  const outcomes = await Promise.allSettled([
    tab.complete('in', 3, typing),
    tab.termReport(['tax'], report),
    tab.complete('inv', 3, typing),
    tab.termReport(['invoice'], report),
  ]);
  expect(outcomes).toMatchObject([
    { reason: { name: 'AbortError' } },
    { reason: { name: 'AbortError' } },
    { value: [{ word: 'invoice' }] },
    { value: { total: 1 } },
  ]);
});
