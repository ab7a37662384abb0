import type { FieldInfo } from '../../library/types/onceover.ts';
import type { Sort } from '../../fields/hits.ts';

export interface Column {
  name: string;
  label: string;
  type?: FieldInfo['type'];
  sort?: Sort;
  /** The search must be asked for its field. */
  asked?: boolean;
  /** Its least width in pixels, and its share of what is left. */
  width: number;
  share: number;
}

export const USUAL_COLUMNS = ['when', 'size', 'passage'];
export const USUAL_IN_REVIEW = ['tags', 'when', 'passage'];
export const NAME: Column = { name: 'name', label: 'Name', sort: 'name', width: 150, share: 2 };

/** What a hit has besides its fields. */
const OF_THE_HIT: Column[] = [
  { name: 'passage', label: 'Best passage', sort: 'relevance', width: 190, share: 4 },
  { name: 'tags', label: 'Tags and notes', width: 110, share: 2 },
  { name: 'place', label: 'Place', width: 120, share: 0 },
  { name: 'copies', label: 'Copies', type: 'number', width: 80, share: 0 },
];

const LABELS: Record<string, string> = { when: 'Date', lang: 'Language', ext: 'Extension', sha256: 'SHA-256' };
const SHORT = ['type', 'status', 'lang', 'ext'];

function columnOf({ name, label, type, sort }: FieldInfo): Column {
  const width = type === 'date' ? 110 : type === 'number' ? 80 : SHORT.includes(name) ? 104 : 0;
  return {
    ...{ name, type, sort: sort as Sort | undefined, asked: true },
    label: LABELS[name] ?? label[0].toUpperCase() + label.slice(1),
    ...(width ? { width, share: 0 } : { width: 150, share: 2 }),
  };
}

/** Those to choose from. The name is always there. */
export const columnsOf = (fields: FieldInfo[]): Column[] => [
  ...fields.filter(({ name, inTable }) => inTable && name !== NAME.name).map(columnOf),
  ...OF_THE_HIT,
];
