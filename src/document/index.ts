export { Deferred, deferred, DeferredFieldError } from './deferred.ts';
export type { FieldDeclaration, FieldType } from './declaration.ts';
export { Document, type DocumentMetadata } from './document.ts';
export { Field, type FieldContent, type FieldValue } from './field.ts';
export type { FieldFlags, FieldOptions, TermVectorOptions } from './flags.ts';
