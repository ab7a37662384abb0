import type { Writer } from '../commits/writer.ts';
import { FolderGoneError } from '../folders/source.ts';
import type { Events } from '../host/events.ts';
import type { Host } from '../host/host.ts';
import { Suspects } from './suspects.ts';
import type { Task } from './task.ts';
import type { Tidying } from './tidying.ts';

export interface TurnNeeds extends Pick<Host, 'store' | 'workforce' | 'clock' | 'spent'> {
  writer: Writer;
  tidying: Tidying;
  events: Events;
}

/** What a task reads files with while it is the writer. */
export interface WriterTurn extends Pick<TurnNeeds, 'workforce' | 'writer' | 'clock' | 'spent'> {
  suspects: Suspects;
  task: Task;
  /** The task is cancelled, or must give way. */
  signal: AbortSignal;
}

/** Leaves the store tidy, however the work ends. The caller holds the writer's lock. */
export async function takeTurn<T>(
  needs: TurnNeeds,
  task: Task,
  signal: AbortSignal,
  work: (turn: WriterTurn) => Promise<T>,
): Promise<T> {
  const { store, workforce, writer, clock, spent, tidying, events } = needs;
  try {
    const outcome = await work({
      workforce,
      writer,
      clock,
      spent,
      task,
      signal,
      suspects: await Suspects.load(store, clock),
    });
    tidying.later();
    return outcome;
  } catch (error) {
    // On a full disk, the half-written segments are the space that is needed to go on.
    await writer.sweep().catch(() => {});
    if (error instanceof FolderGoneError) events.emit({ type: 'changed' });
    throw error;
  }
}
