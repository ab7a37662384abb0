/** Of the package 7z-wasm. */
export const SEVEN_ZIP_VERSION = '1.2.0';

export const sevenZipFile = (extension: 'js' | 'wasm'): string => `7z/7z-${SEVEN_ZIP_VERSION}.${extension}`;
