// Only Safari decodes HEIC, which is what iPhones write.
import { loadLargeReader } from '../large-readers.ts';
import { refuseIfEnormous } from '../ocr/header.ts';
import { ExtractError } from '../types.ts';

interface HeifImage {
  get_width(): number;
  get_height(): number;
  is_primary(): boolean;
  display(into: ImageData, done: (filled: ImageData | null) => void): void;
  free(): void;
}

interface Libheif {
  HeifDecoder: new () => { decoder: unknown; decode(bytes: Uint8Array): HeifImage[] };
  heif_context_free(context: unknown): void;
}

let started: Libheif | undefined;

async function start(): Promise<Libheif> {
  const { factory, wasmBinary } = await loadLargeReader<(options: object) => Libheif>('heif');
  return factory({ wasmBinary });
}

/** The main picture, turned as the file says. */
export async function decodeHeic(bytes: Uint8Array): Promise<ImageBitmap> {
  const libheif = (started ??= await start());
  const decoder = new libheif.HeifDecoder();
  const images = decoder.decode(bytes);
  try {
    const image = images.find((one) => one.is_primary()) ?? images.at(0);
    if (!image) throw new Error('It has no picture.');
    const [width, height] = [image.get_width(), image.get_height()];
    refuseIfEnormous({ width, height });
    const pixels = await new Promise<ImageData | null>((done) => image.display(new ImageData(width, height), done));
    if (pixels) return await createImageBitmap(pixels);
    throw new ExtractError('unreadable', 'The HEIC picture is cut short, or coded in a way that cannot be read.');
  } finally {
    for (const image of images) image.free();
    libheif.heif_context_free(decoder.decoder);
  }
}
