// The viewer's parser: pdf.js's own worker, with our reading of pages.
import { vendorUrl } from '../../vendor.ts';
import { install } from './install.ts';
import type { Parser } from './internals.ts';

install((await import(/* @vite-ignore */ vendorUrl('pdfjs/pdf.worker.js'))) as Parser);
