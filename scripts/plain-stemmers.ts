// Rewrites snowball-stemmers as it is bundled. As published, it takes 90 ms of processor time for its first thousand
// English words, against 35 ms so. A new version that no longer fits the patterns fails the build.
import type { Plugin } from 'vite';
import ENDINGS from '../src/search/forms/endings.json' with { type: 'json' };

const ACCESSORS =
  /get: function get\(\) \{\s*return Object\.prototype\.hasOwnProperty\.call\(this, '[\w$]+'\) \? this\.[\w$]+ : this\.[\w$]+ = (0|false|null|"");\s*\},\s*set: function set\(v\) \{\s*this\.[\w$]+ = v;\s*\}/g;

/**
 * The package reaches each field, even the cursor, through accessors that only supply its first value, and each
 * letter through a method that picks among overloads.
 */
export function withPlainFields(source: string): string {
  const plain = source.replace(ACCESSORS, 'value: $1');
  if (plain === source) throw new Error('snowball-stemmers has changed: see whether it still needs plain fields.');
  return plain
    .replaceAll('this.current.charAt(', 'this.current.b.charCodeAt(')
    .replaceAll('this.current.length()', 'this.current.b.length');
}

const STEMMER = /^ {4}var ([a-z]+)Stemmer = (function [^]*?^ {4}\})\(SnowballStemmer\);$/gm;
const CONSTRUCTION = 'new stemMap[lng.toLowerCase()]()';

/** The package defines the classes of all its languages as it loads, even of those that no text is told to be in. */
export function withLazyClasses(source: string): string {
  if (!source.includes(CONSTRUCTION)) throw new Error('snowball-stemmers has changed: see how it makes a stemmer.');
  return source
    .replace(STEMMER, (_, name: string, define: string) => `var ${name}Stemmer = ${name in ENDINGS ? define : 'null'};`)
    .replace(CONSTRUCTION, 'new (stemMap[lng.toLowerCase()](SnowballStemmer))()');
}

/** Speeds up the stemmers, which the first searches would mostly wait for. */
export function plainStemmers(): Plugin {
  return {
    name: 'onceover:plain-stemmers',
    enforce: 'pre',
    transform: {
      filter: { id: /\/snowball-stemmers\.js$/ },
      handler: (source) => ({ code: withLazyClasses(withPlainFields(source)), map: null }),
    },
  };
}
