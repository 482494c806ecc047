import { decodeText } from '../../model/decode-text.ts';

export type MeshFormat = 'stl' | 'obj';

export const STL_HEADER = 84;
export const STL_RECORD = 50;

/** The number of triangles that a binary STL's header announces. */
export const announcedTriangles = (bytes: Uint8Array): number =>
  bytes.length < STL_HEADER ? 0 : new DataView(bytes.buffer, bytes.byteOffset).getUint32(80, true);

export const fitsBinaryStl = (bytes: Uint8Array): boolean =>
  bytes.length > STL_HEADER && bytes.length === STL_HEADER + STL_RECORD * announcedTriangles(bytes);

export const headOf = (bytes: Uint8Array): string => decodeText(bytes.subarray(0, 8192));
export const isTextStl = (head: string): boolean => /\bouter\s+loop\s+vertex\s/i.test(head);

/** The content decides, since files get renamed. The extension counts where the content says nothing. */
export function meshFormatOf(name: string, bytes: Uint8Array): MeshFormat | undefined {
  const head = headOf(bytes);
  if (fitsBinaryStl(bytes) || isTextStl(head)) return 'stl';
  if (/^\s*(ISO-10303-21|version https:\/\/git-lfs|<[?!]|PK[^ -~]|%PDF)/.test(head)) return undefined;
  if (/^[ \t]*v([ \t]+[-+.\d][-+.\de]*){3}/m.test(head)) return 'obj';
  return /\.(stl|obj)$/i.exec(name)?.[1].toLowerCase() as MeshFormat | undefined;
}
