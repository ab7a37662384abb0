// The fields of a file. A new one is a file in this folder, and a line in this list.
import { Schema } from '../search/schema/schema.ts';
import { CONTENT_FIELDS, languagesOf, linesOf } from './content.ts';
import { copies } from './copies.ts';
import type { FileFacts } from './facts.ts';
import { amount } from './figures/amount.ts';
import { iban } from './figures/iban.ts';
import { phone } from './figures/phone.ts';
import { HASH_FIELDS } from './hashes.ts';
import { withFamilies } from './mail/families.ts';
import { MAIL_FIELDS } from './mail/index.ts';
import { MEDIA_FIELDS } from './media.ts';
import { NAME_FIELDS } from './names.ts';
import { PROPERTY_FIELDS } from './properties.ts';
import { READING_FIELDS } from './reading.ts';
import { RELEASED_VERSIONS } from './released.ts';
import { email, entity, url } from './sinks.ts';
import { recallFile } from './stored-files.ts';

// prettier-ignore
const FIELDS = [
  ...CONTENT_FIELDS,
  ...NAME_FIELDS,
  ...PROPERTY_FIELDS,
  ...MAIL_FIELDS,
  ...MEDIA_FIELDS,
  url,
  email,
  entity,
  phone,
  iban,
  amount,
  ...HASH_FIELDS,
  ...READING_FIELDS,
];

export const FILE_SCHEMA = new Schema<FileFacts>(FIELDS, {
  key: 'path',
  language: languagesOf,
  lines: linesOf,
  copies,
  family: withFamilies,
  recall: recallFile,
  unversioned: RELEASED_VERSIONS,
});
