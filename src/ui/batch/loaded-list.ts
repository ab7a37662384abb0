// The file that the terms were taken from, and the choices by which it was read.
import { signal } from '@preact/signals';
import { formatSize } from '../kit/format.ts';
import { guessLayout, termsIn, type Layout } from './list-columns.ts';
import type { ListFile, TextChoices } from './list-file.ts';
import { list } from './run.ts';

const LARGEST_LIST = 2 * 2 ** 20;

export interface LoadedList extends ListFile, Layout {
  file: File;
  sheet: number;
}

export const loaded = signal<LoadedList | undefined>(undefined);

export function choose(next: LoadedList): void {
  loaded.value = next;
  list.value = termsIn(next.sheets[next.sheet].rows, next).join('\n');
}

export const chooseSheet = (from: ListFile & { file: File }, sheet: number): void =>
  choose({ ...from, sheet, ...guessLayout(from.sheets[sheet].rows) });

export async function loadList(file: File, choices?: TextChoices): Promise<void> {
  if (file.size > LARGEST_LIST) throw new Error(`${file.name} is over ${formatSize(LARGEST_LIST)}. Split the list.`);
  const { readListFile } = await import('./list-file.ts');
  const read = await readListFile(file.name, new Uint8Array(await file.arrayBuffer()), choices);
  const before = loaded.peek();
  // Another encoding leaves the cells where they were.
  if (before?.file === file && before.separator === read.separator) choose({ ...before, ...read });
  else chooseSheet({ ...read, file }, 0);
}
