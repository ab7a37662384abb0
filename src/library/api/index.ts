import type { Host } from '../host/host.ts';
import { FILE_METHODS } from '../types/files.ts';
import { HASH_METHODS } from '../types/hashes.ts';
import { MAIL_METHODS } from '../types/mail.ts';
import type { ServedApi } from '../types/onceover.ts';
import { OUTLINE_METHODS } from '../types/outline.ts';
import { PASSWORD_METHODS } from '../types/passwords.ts';
import { PICTURE_METHODS } from '../types/pictures.ts';
import { PRODUCTION_METHODS } from '../types/production.ts';
import { QUOTING_METHODS } from '../types/quoting.ts';
import { REVIEW_METHODS } from '../types/review.ts';
import { createActivityApi } from './activity-api.ts';
import { createFolderApi } from './folder-api.ts';
import type { HashHost } from './hash-api.ts';
import { LazyParts } from './lazy-parts.ts';
import { createPassphraseApi, whileUnlocked } from './passphrase-api.ts';
import type { WorkerProductionApi } from './production-api.ts';
import type { WorkerQuotingApi } from './quoting-api.ts';
import { createSearchApi } from './search-api.ts';
import { createServices, type Needs } from './services.ts';
import { createStorageApi, type WorkerStorageApi } from './storage-api.ts';
import { createTabApi, type TabApi } from './tab-api.ts';

/** The public API as a worker can serve it, and what the page needs to make up the rest. */
export interface Library extends ServedApi, WorkerProductionApi, WorkerQuotingApi, WorkerStorageApi, TabApi {}

export function createLibrary(host: Host): Library {
  const services = createServices(host);
  const lazy = new LazyParts();
  const files = lazy.add(FILE_METHODS, async () => (await import('./file-api.ts')).createFileApi(services));
  const folders = createFolderApi(services);
  const { erase, ...storage } = createStorageApi(services, folders);
  const { start, unlocked, ...tab } = createTabApi(services);
  const guarded = whileUnlocked(services.vault, {
    ...createActivityApi(services),
    ...files,
    ...folders,
    ...lazy.add(HASH_METHODS, async () => (await import('./hash-api.ts')).createHashApi(hashHostOf(services))),
    ...lazy.add(MAIL_METHODS, async () => (await import('./mail-api.ts')).createMailApi(services)),
    ...lazy.add(OUTLINE_METHODS, async () => (await import('./outline-api.ts')).createOutlineApi(services)),
    ...lazy.add(PASSWORD_METHODS, async () => (await import('./password-api.ts')).createPasswordApi(services)),
    ...lazy.add(PICTURE_METHODS, async () =>
      (await import('./picture-api.ts')).createPictureApi(services, files.original),
    ),
    ...lazy.add([...PRODUCTION_METHODS, 'writeProduction'], async () =>
      (await import('./production-api.ts')).createProductionApi(services),
    ),
    ...lazy.add([...QUOTING_METHODS, 'writeMatches'], async () =>
      (await import('./quoting-api.ts')).createQuotingApi(services),
    ),
    ...lazy.add(REVIEW_METHODS, async () => (await import('./review-api.ts')).createReviewApi(services)),
    ...createSearchApi(services),
    ...storage,
    ...tab,
  });
  return { ...guarded, ...createPassphraseApi(services, unlocked), erase, start };
}

const hashHostOf = ({ reader, workforce }: Needs<'reader' | 'workforce'>): HashHost => ({
  read: (work) => reader.read(work),
  probe: (file) => workforce.probe(file),
});
