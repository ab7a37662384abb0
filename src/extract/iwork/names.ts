// What detection needs before any of the reader is loaded.
import { extensionOf } from '../../document/file.ts';

export type Program = 'Pages' | 'Numbers' | 'Keynote';

const BY_EXTENSION = new Map<string, Program>([
  ['pages', 'Pages'],
  ['template', 'Pages'],
  ['numbers', 'Numbers'],
  ['nmbtemplate', 'Numbers'],
  ['key', 'Keynote'],
  ['kth', 'Keynote'],
]);
const BY_NAMESPACE: Partial<Record<string, Program>> = { sl: 'Pages', ls: 'Numbers', keynote2: 'Keynote' };
const XML_ROOT =
  /^\s*(?:<[?!][^<>]*>\s*)*<(\w+):(?:document|presentation)\s[^<>]*?xmlns:\1="http:\/\/developer\.apple\.com\/namespaces\/(sl|ls|keynote2)"/;

export const programOfName = (name: string): Program | undefined => BY_EXTENSION.get(extensionOf(name));

export const programOfXml = (opening: string): Program | undefined => BY_NAMESPACE[XML_ROOT.exec(opening)?.[2] ?? ''];

/** A zip without an entry of such a name is none of these documents. */
export const MAIN_ENTRY = /^([^/]+\/)?(Index\/.*\.iwa|Index\.zip|index\.(xml|apxl)(\.gz)?|\.iwpv2|\.iwph)$/i;

export const GZIPPED_INDEX = /^index\.(xml|apxl)\.gz$/i;

/** The main file of an old package that is a folder. */
export const INDEX_IN_PACKAGE = /\.(pages|numbers|key)\/index\.(xml|apxl)(\.gz)?$/i;
