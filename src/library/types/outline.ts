import { methodsOf } from './methods.ts';

export interface FolderOutline {
  /** Files, and sub-folders with a slash at their end. Relative to the folder, and sorted. */
  paths: string[];
  /** False when the folder cannot be reached. The paths are then the index's, which lacks what is excluded. */
  fromDisk: boolean;
}

export interface OutlineApi {
  /** The names in a folder, also those that its patterns leave out, but not what lies below those. It reads no file. */
  outline(folder: string): Promise<FolderOutline>;
}

export const OUTLINE_METHODS = methodsOf<OutlineApi>()(['outline']);
