/** The name of the library's database, and of the channel between its tabs. */
export const DATABASE = 'onceover';
