import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB, type StoreNames } from 'idb';

/** Takes a database from one version to the next. It may await nothing but the transaction's requests. */
export type Upgrade<Schema extends DBSchema> = (
  database: IDBPDatabase<Schema>,
  transaction: IDBPTransaction<Schema, Array<StoreNames<Schema>>, 'versionchange'>,
) => void | Promise<void>;

/**
 * Runs the upgrades that the stored version has not had, all in one transaction. If that fails, as on a full disk,
 * the database is opened as it was, so that it can still be read. `lost` must close it: another tab wants to upgrade
 * or delete it, or the browser has let go of it.
 */
export async function openDatabase<Schema extends DBSchema>(
  name: string,
  upgrades: ReadonlyArray<Upgrade<Schema>>,
  lost: () => void,
): Promise<IDBPDatabase<Schema>> {
  const events = { blocking: lost, terminated: lost };
  let storedVersion = 0;
  try {
    return await openDB<Schema>(name, upgrades.length, {
      ...events,
      upgrade(database, from, _, transaction) {
        storedVersion = from;
        transaction.done.catch(() => {});
        const upgradeAll = async (): Promise<void> => {
          for (const upgrade of upgrades.slice(from)) await upgrade(database, transaction);
        };
        // A failed request has aborted it already, and a second abort throws.
        upgradeAll()
          .catch(() => transaction.abort())
          .catch(() => {});
      },
    });
  } catch (error) {
    if (storedVersion === 0) throw error;
    return openDB<Schema>(name, storedVersion, events);
  }
}
