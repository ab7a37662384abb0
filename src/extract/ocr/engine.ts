// Tesseract, as compiled by the tesseract.js project. It runs in this thread, so ending the worker frees it.
import { gunzipSync } from 'fflate';
import { fetchAndKeep, vendorUrl } from '../vendor.ts';
import { engineBuild, engineFile, modelFile } from './files.ts';
import type { Grey } from './grey.ts';
import { OCR_LANGUAGES } from './languages.ts';
import { OcrUnavailableError } from './unavailable.ts';

export interface Word {
  text: string;
  /** From 0 to 100. */
  confidence: number;
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Tesseract's page segmentation modes. */
const LAYOUTS = { page: '3', block: '6', scattered: '11' } as const;
export type Layout = keyof typeof LAYOUTS;
const LSTM_ONLY = 1;

interface Engine {
  /** The lines of an upright picture, in reading order. */
  read(picture: Grey, layout: Layout, progress: () => void): Word[][];
}

interface Tesseract {
  FS: { writeFile(path: string, content: Uint8Array): void; unlink(path: string): void };
  TessBaseAPI: new () => {
    Init(folder: null, languages: string, mode: number): number;
    SetVariable(name: string, value: string): boolean;
    SetImageFile(orientation: number, angle: number): number;
    Recognize(monitor: null): number;
    GetTSVText(page: number): string;
    Clear(): void;
  };
}

let current: { key: string; engine: Promise<Engine> } | undefined;

/** Keeps the engine for the next call with the same languages. Throws `OcrUnavailableError`. */
export function loadEngine(chosen: readonly string[]): Promise<Engine> {
  // Tesseract keeps the first reading that seems good, and English reads "ü" as "ti" with confidence.
  const languages = [...new Set(chosen)].sort((a, b) => Number(a === 'eng') - Number(b === 'eng') || (a < b ? -1 : 1));
  const key = languages.join('+');
  if (current?.key !== key) {
    current = { key, engine: startEngine(languages) };
    current.engine.catch(() => (current = undefined));
  }
  return current.engine;
}

async function fetched<T>(what: string, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (cause) {
    const remedy = 'It is fetched the first time it is used: go online, and try again.';
    throw new OcrUnavailableError(`${what} could not be loaded (${(cause as Error).message}). ${remedy}`, { cause });
  }
}

async function loadModel(code: string): Promise<Uint8Array> {
  const language = OCR_LANGUAGES.find((each) => each.code === code);
  if (!language) {
    const known = OCR_LANGUAGES.map((each) => each.code).join(', ');
    throw new OcrUnavailableError(`Text recognition has no language "${code}". It has ${known}.`);
  }
  const model = fetchAndKeep(modelFile(code)).then((packed) => gunzipSync(packed));
  return fetched(`Text recognition for ${language.name}`, model);
}

async function loadCore(progress: () => void): Promise<Tesseract> {
  const build = await engineBuild();
  const wasmBinary = await fetchAndKeep(engineFile(build, 'wasm'));
  await fetchAndKeep(engineFile(build, 'js'));
  const glue = (await import(/* @vite-ignore */ vendorUrl(engineFile(build, 'js')))) as {
    default(options: object): Promise<Tesseract>;
  };
  return glue.default({ wasmBinary, TesseractProgress: progress, print() {}, printErr() {} });
}

async function startEngine(languages: readonly string[]): Promise<Engine> {
  let onProgress = (): void => {};
  const [core, ...models] = await Promise.all([
    fetched(
      'The text recognition engine',
      loadCore(() => onProgress()),
    ),
    ...languages.map(loadModel),
  ]);
  const api = new core.TessBaseAPI();
  const paths = languages.map((code) => `/${code}.traineddata`);
  paths.forEach((path, at) => core.FS.writeFile(path, models[at]));
  if (languages.length === 0 || api.Init(null, languages.join('+'), LSTM_ONLY) !== 0) {
    throw new OcrUnavailableError(`Text recognition could not start with the languages [${languages.join(', ')}].`);
  }
  for (const path of paths) core.FS.unlink(path);

  return {
    read(picture, layout, progress) {
      onProgress = progress;
      try {
        core.FS.writeFile('/input', asPgm(picture));
        api.SetVariable('tessedit_pageseg_mode', LAYOUTS[layout]);
        if (api.SetImageFile(1, 0) !== 0) throw new Error('Text recognition could not take the picture.');
        api.Recognize(null);
        const lines = parseLines(api.GetTSVText(0));
        api.Clear();
        return lines;
      } catch (error) {
        // Its memory may be in any state now, so the next page gets a new engine.
        current = undefined;
        throw error;
      }
    },
  };
}

function asPgm({ width, height, pixels }: Grey): Uint8Array {
  const header = new TextEncoder().encode(`P5\n${width} ${height}\n255\n`);
  const file = new Uint8Array(header.length + pixels.length);
  file.set(header);
  file.set(pixels, header.length);
  return file;
}

// row: | level | page | block | paragraph | line | word | left | top | width | height | confidence | text |
// Level 4 starts a line, and level 5 is a word.
function parseLines(table: string): Word[][] {
  const lines: Word[][] = [];
  for (const row of table.split('\n')) {
    const cells = row.split('\t');
    const [left, top, width, height, confidence] = cells.slice(6, 11).map(Number);
    const text = cells[11]?.trim();
    if (cells[0] === '4') lines.push([]);
    else if (text) lines.at(-1)?.push({ text, confidence, left, top, right: left + width, bottom: top + height });
  }
  return lines.filter((line) => line.length > 0);
}
