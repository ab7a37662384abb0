import { nameOf } from '../../document/file.ts';
import type { ScanOptions, ScanResult } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { SAMPLE_FILES } from './sample-files.ts';

export const SAMPLE_NAME = 'Lighthouse sample';
export const SAMPLE_QUERIES = ['puffins', '"fog signal"', 'lens type:mail', 'paraffin', 'lanturn~1', '灯台'];

async function fetchSample(path: string, day: string): Promise<{ path: string; file: File }> {
  const response = await fetch(`./sample/${path}`);
  if (!response.ok) throw new Error(`The sample file ${path} could not be loaded (status ${response.status}).`);
  return { path, file: new File([await response.blob()], nameOf(path), { lastModified: Date.parse(`${day}T12:00Z`) }) };
}

export async function readSample(options?: ScanOptions): Promise<ScanResult> {
  const files = await Promise.all(Object.entries(SAMPLE_FILES).map(([path, day]) => fetchSample(path, day)));
  return api.addFiles(SAMPLE_NAME, files, options);
}
