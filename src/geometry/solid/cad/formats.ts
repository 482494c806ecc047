import { decodeText } from '../../../model/decode-text.ts';

export type CadFormat = 'step' | 'iges';

/** The content decides, since files get renamed. A file that only has the name is refused by that format's reader. */
export function cadFormatOf(file: string, bytes: Uint8Array): CadFormat | undefined {
  const head = decodeText(bytes.subarray(0, 4096));
  if (/^\s*(\/\*[\s\S]*?\*\/\s*)?ISO-10303-21\s*;/i.test(head)) return 'step';
  if (/^(\s*\n)?.{72}[SG][ 0]{6}1/.test(head)) return 'iges';
  return /\.(step|stp|p21)$/i.test(file) ? 'step' : /\.(iges|igs)$/i.test(file) ? 'iges' : undefined;
}
