/** No search for a span looks further than this from its start. */
export const MAX_SPAN = 2048;
export const MAX_LOCAL_PART = 64;
export const MAX_NAME = 120;
export const MAX_ACRONYM = 5;
