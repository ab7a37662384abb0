import type { Onceover } from '../../library/types/onceover.ts';
import type { Match, MatchOptions } from '../../search/types.ts';

export interface ViewerProps {
  api: Onceover;
  path: string;
  file: File;
  /** That of a locked PDF. */
  password?: string;
  query: string;
  options: MatchOptions;
  /** The match to scroll to. */
  current: Match | undefined;
}
