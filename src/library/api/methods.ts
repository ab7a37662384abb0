import { ACTIVITY_METHODS } from '../types/activities.ts';
import { FILE_METHODS } from '../types/files.ts';
import { FOLDER_METHODS } from '../types/folders.ts';
import { HASH_METHODS } from '../types/hashes.ts';
import { MAIL_METHODS } from '../types/mail.ts';
import { methodsOf } from '../types/methods.ts';
import type { ServedApi } from '../types/onceover.ts';
import { OUTLINE_METHODS } from '../types/outline.ts';
import { PASSPHRASE_METHODS } from '../types/passphrase.ts';
import { PASSWORD_METHODS } from '../types/passwords.ts';
import { PICTURE_METHODS } from '../types/pictures.ts';
import { PRODUCTION_METHODS } from '../types/production.ts';
import { QUOTING_METHODS } from '../types/quoting.ts';
import { REVIEW_METHODS } from '../types/review.ts';
import { SEARCH_METHODS } from '../types/search.ts';
import { STORAGE_METHODS } from '../types/storage.ts';

/** The methods that the page forwards to the worker as they are. */
export const SERVED_METHODS = methodsOf<ServedApi>()([
  ...ACTIVITY_METHODS,
  ...FILE_METHODS,
  ...FOLDER_METHODS,
  ...HASH_METHODS,
  ...MAIL_METHODS,
  ...OUTLINE_METHODS,
  ...PASSPHRASE_METHODS,
  ...PASSWORD_METHODS,
  ...PICTURE_METHODS,
  ...PRODUCTION_METHODS,
  ...QUOTING_METHODS,
  ...REVIEW_METHODS,
  ...SEARCH_METHODS,
  ...STORAGE_METHODS,
]);
