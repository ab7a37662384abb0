import { argon2id } from 'hash-wasm';

export interface Cost {
  kibibytes: number;
  passes: number;
  lanes: number;
}

/** The same passphrase gives the same secret however a keyboard composes its accents. */
export const stretch = (passphrase: string, salt: Uint8Array, cost: Cost): Promise<Uint8Array> =>
  argon2id({
    password: passphrase.normalize('NFC'),
    salt,
    memorySize: cost.kibibytes,
    iterations: cost.passes,
    parallelism: cost.lanes,
    hashLength: 32,
    outputType: 'binary',
  });
