import { beforeAll, expect, test } from 'vitest';
import { fixture } from '../extract/media/samples.ts';
import { zip } from '../extract/samples.ts';
import { FakeFolder, type NodeTab, Profile } from '../support/node-host.ts';

let tab: NodeTab;
beforeAll(async () => {
  tab = await new Profile().open();
  const files = {
    'a.heic': fixture('photo.heic'),
    'b.mp3': fixture('song.mp3'),
    'c.zip': zip({ 'd.mov': fixture('phone.mov') }),
    'e.txt': 'Nothing of the kind',
  };
  await tab.addFolder(new FakeFolder('m', files).handle);
});

test.each([
  ['nikon d750 otters "north pier" åsa', 'a.heic'],
  ['camera:nikon caption:weir keywords:海 author:quill title:unter', 'a.heic'],
  ['when:2019-12-31 date:2019', 'a.heic'],
  ['has:location', 'a.heic c.zip!/d.mov'],
  ['artist:hård', 'b.mp3 c.zip!/d.mov'],
  ['"low tide" album:tide when:2008', 'b.mp3'],
  ['iphone', 'c.zip!/d.mov'],
  ['"pier 海"', ''],
  ['status:binary', 'a.heic b.mp3 c.zip!/d.mov'],
])('%s finds %s', async (query, names) => {
  expect((await tab.find(query)).join(' ').replaceAll('m/', '')).toBe(names);
});

test('the details give the position as numbers, and the length', async () => {
  const { facts, metadata } = await tab.details('m/c.zip!/d.mov');
  expect(facts).toContainEqual(expect.objectContaining({ label: 'Position', value: '-33.856800, -70.648300' }));
  expect(metadata.properties).toMatchObject({ Length: '0:03' });
});
