// Loads pdf.js, and gives it what it would otherwise look for in a page or on a CDN.
import { unzipSync } from 'fflate';
import type * as Pdfjs from 'pdfjs-dist';
import type { DocumentInitParameters } from 'pdfjs-dist/types/src/display/api.js';
import { fetchVendorFile, notLoaded, vendorUrl } from '../vendor.ts';
import type { Parser } from './parser/internals.ts';

const IN_PAGE = typeof document !== 'undefined';

/** In a page the parser is a worker of its own, which `startParserFrom` names. */
let workerUrl = '';
export const startParserFrom = (url: string): void => void (workerUrl = url);

export async function loadPdfjs(): Promise<typeof Pdfjs> {
  try {
    // A parser that is already loaded runs in this thread, so ending an ingest worker ends a parse that hangs.
    const [pdfjs] = await Promise.all([loadApi(), IN_PAGE || loadParser()]);
    if (IN_PAGE) pdfjs.GlobalWorkerOptions.workerSrc = workerUrl;
    return pdfjs;
  } catch (cause) {
    throw notLoaded('The PDF reader', cause);
  }
}

// Node has no built app around it, and the tests' configuration says where the parser is.
const loadApi = (): Promise<typeof Pdfjs> =>
  import.meta.env.SSR
    ? import('pdfjs-dist/legacy/build/pdf.mjs')
    : import(/* @vite-ignore */ vendorUrl('pdfjs/pdf.js'));

async function loadParser(): Promise<void> {
  const url = import.meta.env.SSR ? (import.meta.env.PDF_PARSER as string) : vendorUrl('pdfjs/pdf.worker.js');
  const [{ install }, parser] = await Promise.all([
    import('./parser/install.ts'),
    import(/* @vite-ignore */ url) as Promise<Parser>,
  ]);
  install(parser);
}

let characterMaps: Uint8Array | undefined;

async function characterMap(filename: string): Promise<Uint8Array> {
  characterMaps ??= await fetchVendorFile('pdfjs/cmaps.zip');
  return unzipSync(characterMaps, { filter: ({ name }) => name === filename })[filename];
}

interface Surface {
  canvas: OffscreenCanvas;
  context: OffscreenCanvasRenderingContext2D | null;
}

class OffscreenCanvasFactory {
  create(width: number, height: number): Surface {
    const canvas = new OffscreenCanvas(width, height);
    return { canvas, context: canvas.getContext('2d', { willReadFrequently: true }) };
  }

  reset({ canvas }: Surface, width: number, height: number): void {
    canvas.width = width;
    canvas.height = height;
  }

  destroy(surface: Surface): void {
    this.reset(surface, 0, 0);
  }
}

/** pdf.js makes its colour filters of SVG elements, which a worker cannot have. */
class NoFilterFactory {
  addFilter = (): string => 'none';
  addAlphaFilter = this.addFilter;
  addLuminosityFilter = this.addFilter;
  addHCMFilter = this.addFilter;
  addHighlightHCMFilter = this.addFilter;
  destroy(): void {}
}

/** pdf.js carries on without a character map or a decoder that it cannot get, so `fail` hears of it. */
export function pdfjsOptions(fail: (error: unknown) => void): DocumentInitParameters {
  class BinaryDataFactory {
    async fetch({ kind, filename }: { kind: string; filename: string }): Promise<Uint8Array> {
      try {
        return await (kind === 'cMapUrl' ? characterMap(filename) : fetchVendorFile(`pdfjs/${filename}`));
      } catch (cause) {
        // A missing font changes only how the text looks.
        if (kind !== 'standardFontDataUrl') fail(notLoaded(`The PDF reader's ${filename}`, cause));
        throw cause;
      }
    }
  }
  return {
    BinaryDataFactory,
    standardFontDataUrl: vendorUrl('pdfjs/'),
    useWorkerFetch: false,
    useSystemFonts: true,
    isEvalSupported: false,
    enableXfa: true,
    verbosity: 0,
    ...(!IN_PAGE && { disableFontFace: true, CanvasFactory: OffscreenCanvasFactory, FilterFactory: NoFilterFactory }),
  };
}
