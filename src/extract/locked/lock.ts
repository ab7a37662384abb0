/** A locked document. It gives its bytes in the clear for the right password, and nothing for another. */
export type Lock = (password: string) => Promise<Uint8Array | undefined>;
