import type { LengthUnit } from '../../../model/shapes.ts';
import { metresIn } from '../../embedded.ts';
import { unreadable } from '../../import/drawing.ts';

/** A file made tidy for OpenCASCADE, and what can be learnt of it without. */
export interface CadFile {
  text: string;
  /** Of its unit of length, if it names one. */
  millimetres?: number;
  faces: number;
  solids: number;
}

const CUT_SHORT = 'It is cut short. Export or copy it again.';
const PREFIXES: Record<string, number> = { KILO: 1e6, DECI: 100, CENTI: 10, MILLI: 1, MICRO: 1e-3, NANO: 1e-6 };

const countOf = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

function stepUnit(code: string): number | undefined {
  const entity = (id: string): string => new RegExp(`;#${id}=([^;]*)`).exec(code)?.[1] ?? '';
  const sizeOf = (unit: string, depth: number): number | undefined => {
    const factor = /CONVERSION_BASED_UNIT\([^#)]*#(\d+)/.exec(unit);
    if (!factor) {
      const metric = /SI_UNIT\((?:\*,)?(?:\.(\w+)\.|\$),\.METRE\./.exec(unit);
      return metric ? (metric[1] ? PREFIXES[metric[1]] : 1000) : undefined;
    }
    const measure = /\(([-+.\dE]+)\)?,#(\d+)/.exec(entity(factor[1]));
    const base = measure && depth < 5 ? sizeOf(entity(measure[2]), depth + 1) : undefined;
    return measure && base ? Number(measure[1]) * base : undefined;
  };
  const shape = /(?:BREP|SURFACE)_SHAPE_REPRESENTATION\([^;]*#(\d+)\);/.exec(code);
  const context = /GLOBAL_UNIT_ASSIGNED_CONTEXT\(\(([^)]*)/.exec((shape && entity(shape[1])) || code);
  return (context?.[1].match(/\d+/g) ?? [])
    .slice(0, 8)
    .map((id) => sizeOf(entity(id), 0))
    .find(Boolean);
}

export function tidyStep(given: string): CadFile {
  const start = given.search(/ISO-10303-21\s*;/i);
  if (start < 0) throw unreadable('It is not a STEP file: it does not start with "ISO-10303-21;".');
  const end = /END-ISO-10303-21\s*;/i.exec(given);
  if (!end) throw unreadable(CUT_SHORT);
  const text = `${given
    .slice(start, end.index + end[0].length)
    .replace(/\r\n?/g, '\n')
    .replace(/[^ -~\n\t]/g, ' ')}\n`;
  const code = text.replace(/'[^']*'|\/\*[\s\S]*?(?:\*\/|$)|\s+/g, '').toUpperCase();
  return {
    text,
    millimetres: stepUnit(code),
    faces: countOf(code, /=(ADVANCED_FACE|FACE_SURFACE)\(/g),
    solids: countOf(code, /=(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP)\(/g),
  };
}

/** By the flag in the global section, of which 3 leaves it to a name. */
const IGES_UNITS = [25.4, 1, undefined, 304.8, 1609344, 1000, 1e6, 0.0254, 1e-3, 10, 2.54e-5];
const IGES_NAMES = ['IN', 'MM', '', 'FT', 'MI', 'M', 'KM', 'MIL', 'UM', 'CM', 'UIN'];

/** Text is written as its length, an H and its letters, and so may hold the separator. */
function igesFields(section: string): string[] {
  const separator = /^\s*1H(.)/.exec(section)?.[1] ?? ',';
  const fields: string[] = [];
  for (let at = 0; at < section.length && fields.length < 15; ) {
    const text = /^\s*(\d+)H/.exec(section.slice(at));
    const start = at + (text?.[0].length ?? 0);
    const end = section.indexOf(separator, start + Number(text?.[1] ?? 0));
    if (end < 0) break;
    fields.push(section.slice(start, end).trim());
    at = end + 1;
  }
  return fields;
}

export function tidyIges(given: string): CadFile {
  const lines = (/[\r\n]/.test(given.trim()) ? given.split(/[\r\n]+/) : (given.match(/.{1,80}/g) ?? []))
    .map((line) => line.replace(/[^ -~]/g, '?').trimEnd())
    // A letter of several bytes leaves its line short of the 80 columns.
    .map((line) => (/[SGDPT][ \d]{7}$/.test(line) ? line.slice(0, -8).padEnd(72) + line.slice(-8) : line))
    .filter((line) => line.length >= 73);
  const section = (letter: string): string[] => lines.filter((line) => line[72] === letter);
  if (section('G').length === 0)
    throw unreadable('It is not an IGES file in the usual form, with lines of 80 columns.');
  if (section('T').length === 0) throw unreadable(CUT_SHORT);
  const fields = igesFields(
    section('G')
      .slice(0, 100)
      .map((line) => line.slice(0, 72))
      .join(''),
  );
  const millimetres =
    IGES_UNITS[Number(fields[13] || 1) - 1] ?? IGES_UNITS[IGES_NAMES.indexOf(fields[14]?.replace('INCH', 'IN'))];
  // Every IGES file has a unit, and OpenCASCADE would scale by whatever it makes of a damaged one.
  if (!millimetres) throw unreadable('The unit in its global section is damaged. Export it again.');
  const types = section('D').flatMap((line, index) => (index % 2 === 0 ? [Number(line.slice(0, 8))] : []));
  return {
    text: `${lines.join('\n')}\n`,
    millimetres,
    faces: types.filter((type) => [143, 144, 510].includes(type)).length,
    solids: types.filter((type) => type === 186).length,
  };
}

/** A unit that projects do not have, such as the micrometre, is answered in millimetres. */
export function unitOfSize(millimetres: number): LengthUnit {
  const units: LengthUnit[] = ['mm', 'cm', 'm', 'in', 'ft'];
  return units.find((unit) => Math.abs((1000 * metresIn(unit)) / millimetres - 1) < 1e-6) ?? 'mm';
}
