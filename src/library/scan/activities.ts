import { Turns } from '../../ingest/turns.ts';
import type { Events } from '../host/events.ts';
import type { Clock } from '../host/host.ts';
import type { WriterLock } from '../host/writer-lock.ts';
import type { Activity } from '../types/activities.ts';
import { Task } from './task.ts';

const ANNOUNCE_MS = 150;
/** What `cancel` stops when it is not told which. The others were confirmed by the user, and are quick. */
const READING: ReadonlyArray<Activity['job']> = ['scan', 'recognition', 'unlocking', 'analysis'];

interface Needs {
  clock: Clock;
  events: Events;
  writerLock: WriterLock;
}

/** This tab's queue. Its tasks are announced several times a second for as long as there are any. */
export class Activities {
  readonly turns = new Turns();
  readonly #needs: Needs;
  readonly #tasks = new Set<Task>();
  #lastId = 0;
  /** The write that has left the queue, and is being done. */
  #writing: Activity['job'] | undefined;
  #stopAnnouncing: (() => void) | undefined;

  constructor(needs: Needs) {
    this.#needs = needs;
  }

  get busy(): boolean {
    return this.#tasks.size > 0;
  }

  async track<T>(folder: string, job: Activity['job'], work: (task: Task) => Promise<T>): Promise<T> {
    const task = new Task({ id: ++this.#lastId, job, folder }, this.turns);
    this.#tasks.add(task);
    this.#announceSoon();
    try {
      return await work(task);
    } finally {
      this.#tasks.delete(task);
      if (!this.busy) this.#stopAnnouncing = void this.#stopAnnouncing?.();
      this.#announce();
    }
  }

  /** For a write that is no scan. Its wait, as behind a paused scan, shows as an activity, and can be cancelled. */
  async inTurn<T>(label: string, work: () => Promise<T>, job: Activity['job'] = 'change'): Promise<T> {
    const { promise: started, resolve: start } = Promise.withResolvers<void>();
    const write = (): Promise<T> => {
      start();
      this.#writing = job;
      return work().finally(() => (this.#writing = undefined));
    };
    let turn!: Promise<T>;
    await this.track(label, job, ({ signal }) =>
      Promise.race([started, (turn = this.#needs.writerLock.inTurn(write, signal))]),
    );
    return turn;
  }

  setPaused(paused: boolean): void {
    for (const task of this.#tasks) task.setPaused(paused);
    this.#announce();
  }

  /** The job with this id, or the reading of the folder with this name, or all reading. */
  cancel(which?: number | string): void {
    const isMeant = ({ id, job, folder }: Task): boolean =>
      typeof which === 'number' ? id === which : READING.includes(job) && folder === (which ?? folder);
    const tasks = [...this.#tasks];
    const endsPause = tasks.some((task) => isMeant(task) && task.paused && !task.waiting);
    for (const task of tasks.filter(isMeant)) task.cancel();
    // The pause was shown as that job's, and nobody would look for it in the next.
    if (endsPause) for (const task of tasks.filter((one) => !isMeant(one))) task.setPaused(false);
  }

  #announce(): void {
    const { clock, events, writerLock } = this.#needs;
    const tasks = [...this.#tasks];
    const ahead = tasks.find((task) => !task.waiting)?.job ?? this.#writing ?? 'merge';
    const waitsFor = writerLock.heldHere ? ahead : 'another-tab';
    const activities = tasks.map((task): Activity => ({
      ...task.describe(clock.elapsed()),
      ...(task.waiting && { waitsFor }),
    }));
    events.emit({ type: 'activity', activities });
  }

  #announceSoon(): void {
    this.#stopAnnouncing ??= this.#needs.clock.after(ANNOUNCE_MS, () => {
      this.#stopAnnouncing = undefined;
      this.#announce();
      this.#announceSoon();
    });
  }
}
