import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { vendorFiles } from '../../../scripts/vendor-assets.ts';

// GHSA-hq66-cqwq-w95j needs a PDF's scripts to be run, which only pdf.js's own viewer does, in its sandbox.
test("the parts of pdf.js that run a PDF's scripts are neither shipped nor asked for", () => {
  const shipped = [...vendorFiles().keys()].filter((name) => /^pdfjs\/.*\.(m?js|wasm)$/.test(name));
  expect(shipped.sort()).toEqual(['pdfjs/jbig2.wasm', 'pdfjs/openjpeg.wasm', 'pdfjs/pdf.js', 'pdfjs/pdf.worker.js']);
  const asks =
    /enableScripting|ScriptingManager|AnnotationLayer|XfaLayer|getJSActions|pdfjs-dist\/(legacy\/)?web|pdf\.sandbox/;
  const sources = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((name) => /\.tsx?$/.test(name));
  expect(sources.filter((name) => asks.test(readFileSync(join('src', name), 'utf8')))).toEqual([]);
});
