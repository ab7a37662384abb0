// How a file was read, for the next scan to decide by.
import { COLUMN, type FileField } from './facts.ts';

export const READING_FIELDS: FileField[] = [
  {
    name: 'format',
    label: 'Format',
    type: 'keyword',
    flags: COLUMN,
    value: ({ format }) => format,
    inDetails: true,
    inOpenSearch: true,
  },
  { name: 'version', type: 'number', flags: COLUMN, value: ({ version }) => version },
  { name: 'reason', flags: COLUMN, value: ({ reason }) => reason, inOpenSearch: true },
  { name: 'readAt', type: 'date', flags: COLUMN, value: ({ readAt }) => readAt },
  { name: 'failure', type: 'keyword', flags: COLUMN, value: ({ failure }) => failure },
  { name: 'ocr', type: 'keyword', flags: COLUMN, value: ({ ocr }) => ocr },
  { name: 'unlocked', type: 'keyword', flags: COLUMN, value: ({ unlocked }) => unlocked },
  { name: 'pagesWithoutText', type: 'number', flags: COLUMN, value: ({ metadata }) => metadata.pagesWithoutText ?? 0 },
];
