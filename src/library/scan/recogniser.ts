import { isAbort } from '../../document/errors.ts';
import type { Job } from '../../ingest/job.ts';
import type { Connections } from '../folders/connections.ts';
import type { FolderRecord } from '../folders/folder-record.ts';
import type { Events } from '../host/events.ts';
import type { WriterLock } from '../host/writer-lock.ts';
import type { Activities } from './activities.ts';
import type { Task } from './task.ts';
import { takeTurn, type TurnNeeds } from './writer-turn.ts';

export interface RecogniserNeeds extends TurnNeeds {
  connections: Connections;
  activities: Activities;
  writerLock: WriterLock;
  events: Events;
}

/** Recognises the text in a folder's scans and pictures, whenever nothing else is to be written. */
export class Recogniser {
  readonly #needs: RecogniserNeeds;
  /** Both by the folder's id. */
  readonly #running = new Map<string, Promise<number>>();
  readonly #cancelled = new Set<string>();
  /** The hashes of files that it has failed on. Verifying a folder tries them again. */
  readonly #unrecognisable = new Set<string>();

  constructor(needs: RecogniserNeeds) {
    this.#needs = needs;
  }

  forgetFailures(): void {
    this.#unrecognisable.clear();
  }

  /** After a watch's scan. What the user has cancelled waits for the user. */
  follow(folder: FolderRecord): void {
    if (!this.#cancelled.has(folder.id))
      this.recognise(folder).catch((error: unknown) => this.#needs.events.complain(error));
  }

  /** Gives the bytes that it read. A scan interrupts a folder's recognition, which then takes in what that found. */
  recognise(folder: FolderRecord): Promise<number> {
    const { id, ocr } = folder;
    if (!ocr) return Promise.resolve(0);
    this.#cancelled.delete(id);
    const recognition = this.#running.get(id) ?? this.#start(folder).finally(() => this.#running.delete(id));
    this.#running.set(id, recognition);
    return recognition;
  }

  async #start({ id, name }: FolderRecord): Promise<number> {
    const { activities, writerLock, reader, connections, events } = this.#needs;
    let bytesRead = 0;
    let mostPages = 0;
    const failed = (job: Job, reason: string): void => {
      if (job.kind === 'recognise') this.#unrecognisable.add(job.sha256);
      events.complain(`The text in ${job.path} could not be recognised. ${reason}`);
    };
    const inTurn = (task: Task, signal: AbortSignal, progressed: () => void): Promise<void> =>
      takeTurn(this.#needs, task, signal, async (turn) => {
        const { filesToRecognise, recognise } = await import('./recognition.ts');
        const view = await reader.latest();
        const folder = view.folders.find((one) => one.id === id);
        const wanted = folder ? await filesToRecognise(view, folder) : [];
        const files = wanted.filter(({ sha256 = '' }) => !this.#unrecognisable.has(sha256));
        if (!folder || files.length === 0) return;
        task.enter('recognising');
        const read = (bytes: number): void => {
          bytesRead += bytes;
          progressed();
        };
        try {
          await recognise({ view, folder, source: await connections.sourceOf(folder), files, read, failed }, turn);
        } finally {
          // Pages are kept, so a long file gets further with each turn.
          if (task.counts.pagesDone > mostPages) progressed();
          mostPages = task.counts.pagesDone;
          task.enter('waiting');
        }
      });
    try {
      await activities.track(name, 'recognition', (task) =>
        writerLock.patiently((signal, progressed) => inTurn(task, signal, progressed), task.signal),
      );
    } catch (error) {
      if (isAbort(error)) this.#cancelled.add(id);
      throw error;
    }
    return bytesRead;
  }
}
