import { expect, test, vi } from 'vitest';
import { basisOfHits, hasChangedSince } from '../../src/ui/kit/Outdated.tsx';
import { reviewRevision } from '../../src/ui/state/library.ts';

vi.mock('../../src/ui/api.ts', () => ({ api: { stamp: () => Promise.resolve('the same files') } }));
vi.mock('../../src/ui/state/layout.ts', () => ({}));
vi.mock('../../src/ui/state/preferences.ts', () => ({}));

test.each([
  [['tag:hot', 'lease'], true],
  [['', 'lease', 'has:note'], true],
  [['is:untagged'], true],
  [['type:mail', 'price tag'], false],
])('whether a change of tags or notes outdates a report on %j is %s', async (queries, outdated) => {
  const basis = await basisOfHits(queries);
  expect(await hasChangedSince(basis)).toBe(false);
  reviewRevision.value++;
  expect(await hasChangedSince(basis)).toBe(outdated);
});
