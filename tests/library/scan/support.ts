import { nextTask } from '../../support/fake-clock.ts';
import type { FakeFolder, NodeTab } from '../../support/node-host.ts';

export const message = (n: number | string, body = `word${n}`) =>
  `From ada@example.org Mon Jan  1 10:00:00 2024\nFrom: ada@example.org\nDate: Mon, 1 Jan 2024 10:00:00 +0000\nSubject: Note ${n}\n\n${body}\n\n`;

export async function when(holds: () => unknown): Promise<void> {
  while (!(await holds())) await nextTask();
}

/** Holds a scan between opening the file and reading it. */
export function hold(folder: FakeFolder, path: string) {
  const [reached, gate] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
  folder.opened = (opened) => opened === path && (reached.resolve(), gate.promise);
  return { reached: reached.promise, release: gate.resolve };
}

export const activitiesOf = (tab: NodeTab) => tab.events.findLast(({ type }) => type === 'activity')?.activities ?? [];

export const errorsOf = (tab: NodeTab) => tab.events.filter(({ type }) => type === 'error');

export const pathsOf = async (tab: NodeTab) => (await tab.files()).map(({ path }) => path);

export const outcomeOf = (work: Promise<unknown>) =>
  work.then(
    () => 'done',
    (error) => (typeof error.code === 'string' ? error.code : error.name),
  );
