import type { FolderInfo, ScanOptions, ScanResult } from '../../library/types/onceover.ts';
import { api } from '../api.ts';

/** Asks first for a permission that has lapsed, so call it from a click. */
export async function rescanFolder({ name, connection }: FolderInfo, options: ScanOptions): Promise<ScanResult> {
  if (connection !== 'needs-permission') return api.rescan(name, options);
  const before = await api.reconnect(name);
  const after = await api.rescan(name, options);
  const sum = (key: keyof ScanResult): number => before[key] + after[key];
  return { ...after, added: sum('added'), changed: sum('changed'), removed: sum('removed') };
}
