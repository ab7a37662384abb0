// The names of Tesseract's files in the built app. A browser keeps them for good, so each holds its version.
import { relaxedSimd } from 'wasm-feature-detect';

export const ENGINE_VERSION = '7.0.0';
export const MODEL_VERSION = '4.0.0_best_int';

export const ENGINE_BUILDS = ['relaxedsimd', 'simd'] as const;
export type EngineBuild = (typeof ENGINE_BUILDS)[number];

export const engineBuild = async (): Promise<EngineBuild> => ((await relaxedSimd()) ? 'relaxedsimd' : 'simd');

export const engineFile = (build: EngineBuild, extension: 'js' | 'wasm'): string =>
  `ocr/tesseract-${ENGINE_VERSION}-${build}.${extension}`;

/** Gzip, but not named so: some hosts unpack a `.gz` on the way and others do not. */
export const modelFile = (language: string): string => `ocr/${language}-${MODEL_VERSION}.bin`;
