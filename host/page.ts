import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FOLDER = fileURLToPath(new URL('../dist/renderer', import.meta.url));

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webp': 'image/webp',
  '.woff2': 'font/woff2',
  '.wasm': 'application/wasm',
};

const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  // The component library writes its theme into style elements.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

/** OpenCASCADE's bindings are made with `new Function`. Its worker may do that, and can reach only the window's files. */
const CAD_WORKER = /^assets\/cad-worker-[\w-]+\.js$/;
const CAD_POLICY = {
  'Content-Security-Policy': "default-src 'none'; script-src 'self' 'unsafe-eval'; connect-src 'self'",
};

/** The first two isolate the page, which a SharedArrayBuffer needs. */
const HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Content-Security-Policy': POLICY.join('; '),
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

export interface PageFile {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array<ArrayBuffer> | string;
}

/** A file of the built window, as both hosts serve it. No name can lead out of its folder. */
export async function pageFile(name: string): Promise<PageFile> {
  const file = name || 'index.html';
  const type = TYPES[extname(file)];
  const isPlain = /^([\w-]+\/)*[\w-][\w.-]*$/.test(file);
  const body = type && isPlain ? await readFile(join(FOLDER, file)).catch(() => undefined) : undefined;
  return body
    ? { status: 200, headers: { ...HEADERS, ...(CAD_WORKER.test(file) && CAD_POLICY), 'Content-Type': type }, body }
    : { status: 404, headers: { ...HEADERS, 'Content-Type': 'text/plain' }, body: 'Not found' };
}
