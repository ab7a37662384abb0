/** The methods of the public API that tell of indexed files. */
export const FILE_METHODS = [
  'files',
  'problems',
  'details',
  'overview',
  'text',
  'excerpt',
  'caught',
  'recognisedPage',
  'original',
] as const;
