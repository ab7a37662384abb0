import type { SegmentInfo } from '../../index/index.ts';
import type { Reader } from '../commits/reader.ts';
import type { Writer } from '../commits/writer.ts';
import { FolderGoneError } from '../folders/source.ts';
import type { Events } from '../host/events.ts';
import type { Host } from '../host/host.ts';
import type { Keyring } from './keyring.ts';
import { Suspects } from './suspects.ts';
import type { Task } from './task.ts';
import type { Tidying } from './tidying.ts';

export interface TurnNeeds extends Pick<Host, 'store' | 'workforce' | 'clock' | 'spent'> {
  reader: Reader;
  writer: Writer;
  keyring: Keyring;
  tidying: Tidying;
  events: Events;
}

/** What a task reads files with while it is the writer. */
export interface WriterTurn extends Pick<TurnNeeds, 'workforce' | 'writer' | 'clock' | 'spent' | 'keyring'> {
  suspects: Suspects;
  /** The segments with what passwords have opened, as they were when the turn began. */
  unlocked: readonly SegmentInfo[];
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
  const { store, workforce, writer, clock, spent, tidying, events, reader, keyring } = needs;
  try {
    const turn = {
      workforce,
      writer,
      clock,
      spent,
      keyring,
      task,
      signal,
      suspects: await Suspects.load(store, clock),
    };
    const outcome = await reader.holdingUnlocked((unlocked) => work({ ...turn, unlocked }));
    await writer.noteCopies();
    tidying.later();
    return outcome;
  } catch (error) {
    // On a full disk, the half-written segments are the space that is needed to go on.
    await writer.sweep().catch(() => {});
    if (error instanceof FolderGoneError) events.emit({ type: 'changed' });
    throw error;
  }
}
