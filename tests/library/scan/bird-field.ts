// All that a new field takes, beside its line in src/fields/index.ts.
import type { FileFacts } from '../../../src/fields/facts.ts';
import { sinkField } from '../../../src/search/schema/sink-field.ts';

export const bird = sinkField<FileFacts>({ name: 'bird', accept: (term) => /^(puffin|gannet)s?$/i.test(term) });
