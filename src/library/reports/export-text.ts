// What all exports write alike.

/** Without it, a spreadsheet takes UTF-8 for the system's code page. */
export const BYTE_ORDER_MARK = '\ufeff';

/** Empty for a time that is not known. */
export const isoTime = (time: unknown): string => new Date(time as number).toJSON() ?? '';
