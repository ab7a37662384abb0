import type { Place } from '../../document/places.ts';
import type { SearchOptions } from '../../fields/hits.ts';
import { methodsOf } from './methods.ts';

/** In characters. */
export const LONGEST_TAG = 100;

export interface TagChange {
  add?: string[];
  remove?: string[];
  /** The user has looked at these files as they are, so they no longer count as changed. */
  seen?: boolean;
}

/** Which other files a change reaches. */
export interface Reach {
  /** Each file's mail, and all that mail's attachments. */
  family?: boolean;
  copies?: boolean;
}

export interface TagInfo {
  name: string;
  colour?: string;
  /** Files in the library that have it. */
  count: number;
  /** Files that have it and are gone. */
  waiting: number;
}

export interface Note {
  id: string;
  text: string;
  /** The passage that it belongs to. Without `start` and `end`, the file no longer has it. */
  quote?: string;
  start?: number;
  end?: number;
}

export interface ListedNote extends Note {
  path: string;
  place?: Place;
  written: number;
  /** Its file is gone, and `path` is where that was. */
  waiting: boolean;
}

export interface FileReview {
  path: string;
  tags: string[];
  /** The text of each note. */
  notes: string[];
  /** Its content is not what it was when it was first tagged or noted. */
  changed: boolean;
}

/** How much of the user's own work there is. */
export interface ReviewSize {
  /** Files with a tag or a note. */
  files: number;
  tagged: number;
  notes: number;
  /** Those of `files` that are gone. */
  waiting: number;
  searches: number;
}

/** Each change is durable when it resolves. Tag names ignore letter case. */
export interface ReviewApi {
  tag(paths: string[], change: TagChange, reach?: Reach): Promise<void>;
  /** The same for every hit of a search, and for the copies collapsed into it. Gives the number of files. */
  tagHits(query: string, change: TagChange, options?: SearchOptions & Reach): Promise<number>;
  /** The files that `tagHits` would reach, from one state of the library. */
  hitPaths(query: string, options?: SearchOptions): Promise<string[]>;
  /** Those that some file has, the most used first. */
  tags(): Promise<Array<{ name: string; count: number }>>;
  /** All of them, in the order in which they were made. */
  tagList(): Promise<TagInfo[]>;
  /** Makes, renames or colours a tag. Under the name of another, it is merged into that. */
  editTag(name: string, edit?: { name?: string; colour?: string }): Promise<void>;
  deleteTag(name: string): Promise<void>;

  /** Offsets are in `text(path)`. Gives the note's id. */
  addNote(path: string, note: { text: string; start?: number; end?: number }): Promise<string>;
  editNote(id: string, text: string): Promise<void>;
  deleteNote(id: string): Promise<void>;
  notes(path: string): Promise<Note[]>;
  allNotes(): Promise<ListedNote[]>;

  /** One for each path, in their order. */
  reviewOf(paths: string[]): Promise<FileReview[]>;
  /** Of the files that are gone. Each waits for its content to come back. */
  waitingReview(): Promise<FileReview[]>;
  /** Of one folder, or of the library. */
  reviewSize(folder?: string): Promise<ReviewSize>;
  /** Deletes the tags and notes of files that are gone, and were at or below these paths. */
  forgetWaiting(paths: string[]): Promise<void>;
  /** Takes back this tab's last change of tags or notes, and says what that was. Undefined if there is none. */
  undoReview(): Promise<string | undefined>;

  exportReview(): Promise<string>;
  /** By content. Twice is as once. */
  importReview(review: string): Promise<{ applied: number; waiting: number }>;

  /** The page's saved searches, by name. A search is any value that survives JSON. */
  savedSearches(): Promise<Array<[name: string, search: unknown]>>;
  /** Without a search, it removes the one of that name. */
  saveSearch(name: string, search?: unknown): Promise<void>;
}

export const REVIEW_METHODS = methodsOf<ReviewApi>()([
  ...(['tag', 'tagHits', 'hitPaths', 'tags', 'tagList', 'editTag', 'deleteTag'] as const),
  ...(['addNote', 'editNote', 'deleteNote', 'notes', 'allNotes'] as const),
  ...(['reviewOf', 'waitingReview', 'reviewSize', 'forgetWaiting', 'undoReview'] as const),
  ...(['exportReview', 'importReview', 'savedSearches', 'saveSearch'] as const),
]);
