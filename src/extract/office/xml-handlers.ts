import { localName, type XmlHandler } from '../web/xml-reader.ts';

// A writer may choose any prefix for a namespace, and strict Office Open XML has namespaces of its own,
// so elements and attributes are known by their local names.

export type Attributes = Record<string, string>;

export function attribute(attributes: Attributes, name: string): string | undefined {
  for (const key in attributes) if (key.endsWith(name) && localName(key) === name) return attributes[key];
  return undefined;
}

/** `r:id`, which may stand beside a plain `id`. */
export function relationshipId(attributes: Attributes): string {
  for (const key in attributes) if (key.endsWith(':id')) return attributes[key];
  return '';
}

export const isTrue = (value: string | undefined): boolean => value === '1' || value === 'true';

export const onElements = (open: (name: string, attributes: Attributes) => void): XmlHandler => ({
  open: (name, attributes) => open(localName(name), attributes),
});

/** Gives elements to both, and text to the second. */
export const both = (first: XmlHandler, second: XmlHandler): XmlHandler => ({
  open(name, attributes) {
    first.open?.(name, attributes);
    second.open?.(name, attributes);
  },
  text: (text) => second.text?.(text),
  close(name) {
    first.close?.(name);
    second.close?.(name);
  },
});

/** Calls `use` for each element that holds text and no other element. */
export function onValues(use: (name: string, value: string) => void): XmlHandler {
  let value = '';
  return {
    open: () => void (value = ''),
    text: (text) => void (value += text),
    close(name) {
      if (value.trim()) use(localName(name), value);
      value = '';
    },
  };
}
