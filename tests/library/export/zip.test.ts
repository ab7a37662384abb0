import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import { HashedZip } from '../../../src/library/export/production/hashed-zip.ts';
import { sha256Of } from '../../../src/library/reports/sha256.ts';
import * as records from '../../../src/library/export/production/zip-records.ts';

const cwd = mkdtempSync(join(tmpdir(), 'onceover-zip-'));
const run = (program: string, ...args: string[]) => execFileSync(program, args, { cwd, encoding: 'utf8' });
afterAll(() => rmSync(cwd, { recursive: true }));

describe.skipIf(['unzip', 'sha256sum'].some((program) => spawnSync(program, ['-h']).error))('unzip', () => {
  test('unpacks a set whose sums hold', async () => {
    const parts: Uint8Array[] = [];
    const zip = new HashedZip(async (bytes) => void parts.push(bytes));
    const lines = Array.from({ length: 30_000 }, (_, n) => Buffer.from(`line ${n * n}\n`));
    const whole = Buffer.concat(lines);
    await zip.addBytes('natives/1.txt', whole, await sha256Of(lines), 0);
    await zip.addBytes('natives/2', new Uint8Array(0), await sha256Of([]), NaN);
    await zip.addChunks('natives/3.txt', [whole, whole, whole], { size: 3 * whole.length, modified: 2 ** 43 });
    await zip.addChunks('text/1.txt', [...lines, whole]);
    await zip.addChunks('text/2.txt', []);
    await zip.close();
    writeFileSync(join(cwd, 'set.zip'), Buffer.concat(parts));
    run('unzip', 'set.zip');
    expect(run('sha256sum', '-c', 'SHA256SUMS').match(/OK/g)).toHaveLength(5);
  });

  test('finds an entry that follows one of 5 GiB', () => {
    const data = Buffer.from('after');
    const common = { modified: 0, deflated: false, streamed: true, crc: crc32(data) };
    const large = { ...common, name: 'large', offset: 0, size: 5 * 2 ** 30, packed: 5 * 2 ** 30 };
    const [head, tail] = [records.localHeader(large), records.dataDescriptor(large)];
    const small = { ...common, name: 'small', offset: head.length + large.size + tail.length, size: 5, packed: 5 };
    const stored = Buffer.concat([records.localHeader(small), data, records.dataDescriptor(small)]);
    const directory = Buffer.concat([large, small].map(records.directoryRecord));
    const start = small.offset + stored.length;
    const rest = Buffer.concat([tail, stored, directory, records.directoryEnd(2, start, start + directory.length)]);
    // The large entry is a hole in the file.
    const file = openSync(join(cwd, 'large.zip'), 'w');
    writeSync(file, head);
    writeSync(file, rest, 0, rest.length, head.length + large.size);
    closeSync(file);
    expect(run('unzip', '-p', 'large.zip', 'small')).toBe('after');
    expect(run('unzip', '-l', 'large.zip')).toMatch(/5368709120 .* large/);
  });
});
