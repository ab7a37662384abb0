import { ExtractError } from '../types.ts';

export const oneVolume = (): ExtractError =>
  new ExtractError(
    'unreadable',
    'It is one volume of several, and files that span volumes cannot be read. Unpack them into the folder.',
  );
