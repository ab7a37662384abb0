import { type TransferHandler, transferHandlers } from 'comlink';
import { type CodedError, codeOf } from '../document/errors.ts';

type Thrown = TransferHandler<{ value: unknown }, { value: unknown }>;

/** Comlink sends only an error's name, message and stack. Call this in each thread that answers calls. */
export function carryErrorCodes(): void {
  const plain = transferHandlers.get('throw') as Thrown;
  const carrying: Thrown = {
    ...plain,
    serialize(thrown) {
      const [serialized, transferred] = plain.serialize(thrown);
      const code = codeOf(thrown.value);
      if (code) Object.assign(serialized.value as object, { code, detail: (thrown.value as CodedError).detail });
      return [serialized, transferred];
    },
  };
  transferHandlers.set('throw', carrying);
}
