import { strFromU8, strToU8, Unzlib, zlibSync } from 'fflate';
import { Refusal } from '../../model/refusal.ts';

const MAX_UNPACKED = 200e6;
const CHUNK = 1 << 14;

/** Deflated, and in base 64. */
export const pack = (text: string): string => btoa(strFromU8(zlibSync(strToU8(text), { level: 6 }), true));

export const damaged = (path?: string): Refusal =>
  new Refusal({
    code: 'invalid-geometry',
    message: 'The solid that is kept in the project is damaged. Import its file again.',
    path,
  });

export function unpack(data: string, path: string): string {
  let text = '';
  const stream = new Unzlib((bytes) => {
    text += strFromU8(bytes);
  });
  try {
    const bytes = strToU8(atob(data), true);
    for (let at = 0; at < bytes.length && text.length <= MAX_UNPACKED; at += CHUNK)
      stream.push(bytes.subarray(at, at + CHUNK), at + CHUNK >= bytes.length);
  } catch {
    throw damaged(path);
  }
  if (text === '' || text.length > MAX_UNPACKED) throw damaged(path);
  return text;
}
