import { decodeText } from '../../model/decode-text.ts';
import { Refusal } from '../../model/refusal.ts';
import { type Drawing, MAX_BYTES, tooLarge, unreadable } from './drawing.ts';
import { isBinaryDxf } from './dxf/groups.ts';
import { withSheetLayers } from './layers.ts';

const FROM_CAD = 'Export it as STEP, or a face, sketch or flat pattern from it as DXF.';
const FROM_VECTOR = 'Open it in Inkscape or Illustrator and save it as SVG.';

/** Known by the file's first bytes, or else by its extension. */
const UNSUPPORTED: [what: string, start: RegExp | undefined, extensions: string, advice: string][] = [
  [
    'a DWG drawing',
    /^AC10\d\d/,
    'dwg dwt',
    'Save it as DXF from your CAD program, or convert it with the free ODA File Converter or LibreDWG (dwg2dxf).',
  ],
  ['a PDF or PostScript drawing', /^%PDF|^%!PS/, 'pdf ai eps ps cdr', FROM_VECTOR],
  ['a 3D model', undefined, '3mf x_t x_b sat 3dm', FROM_CAD],
  ["a CAD program's own file", undefined, 'sldprt slddrw ipt idw f3d fcstd catpart prt par dgn dwf skp', FROM_CAD],
  [
    'a picture',
    /^.PNG|^GIF8|^ÿØÿ/,
    'png jpg jpeg gif bmp tif tiff webp',
    'Trace it in Inkscape and save the paths as SVG.',
  ],
  [
    'a spreadsheet',
    undefined,
    'xlsx xls ods numbers',
    'Save it as CSV, or copy the two columns and paste them as points.',
  ],
  [
    'a compressed file',
    /^PK.[^ -~]/s,
    'zip 7z rar gz svgz',
    'Unpack it, or save the drawing again without compression.',
  ],
];

function refuseUnsupported(matches: (start: RegExp | undefined, extensions: string) => boolean): void {
  const found = UNSUPPORTED.find(([, start, extensions]) => matches(start, extensions));
  if (found) throw unreadable(`It is ${found[0]}, which Stipple does not read. ${found[3]}`);
}

/** The content decides, since files get renamed. Each reader loads only when it is needed. */
async function readByFormat(name: string, bytes: Uint8Array): Promise<Drawing> {
  if (bytes.length > MAX_BYTES) throw tooLarge(`It is larger than ${MAX_BYTES / 1e6} MB. Export the part by itself.`);
  const extension = /\.([^./\\]+)$/.exec(name)?.[1].toLowerCase() ?? '';
  const head = decodeText(bytes.subarray(0, 4096)).trimStart();
  if (head === '' && bytes.length <= 4096) throw unreadable('It is empty.');
  const isDxf = isBinaryDxf(bytes) || /^(999\s*[\r\n]|0\s+SECTION\b)/i.test(head);
  const isXml = head.startsWith('<') && /<[?!]|<(\w+:)?svg/.test(head);
  if (!isDxf && !isXml) {
    refuseUnsupported((_, extensions) => extensions.split(' ').includes(extension));
    refuseUnsupported((start) => start?.test(head) ?? false);
    if (head.startsWith('version https://git-lfs'))
      throw unreadable('It is a Git LFS pointer. Run "git lfs pull" to get the file.');
  }
  if (isDxf || (!isXml && extension === 'dxf')) return (await import('./dxf/read.ts')).readDxf(bytes);
  if (isXml || extension === 'svg') return (await import('./svg/read.ts')).readSvg(bytes);
  if (head.includes('\0'))
    throw unreadable('It is in no format that Stipple reads: DXF, SVG, an airfoil file or a list of points.');
  return (await import('./points/read.ts')).readPoints(bytes);
}

export const nameOf = (file: string): string => file.split(/[\\/]/).at(-1) ?? file;

/** Says in each refusal which file it is about. */
export async function namingFile<Result>(file: string, read: () => Promise<Result>): Promise<Result> {
  const name = nameOf(file);
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(
      ...error.problems.map((problem) => ({ ...problem, message: `"${name}" cannot be imported. ${problem.message}` })),
    );
  }
}

/** Reads a DXF, an SVG, an airfoil file or a list of points. */
export const readDrawing = (name: string, bytes: Uint8Array): Promise<Drawing> =>
  namingFile(name, async () => withSheetLayers(await readByFormat(name, bytes)));
