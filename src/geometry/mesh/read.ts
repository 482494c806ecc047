import { decodeText } from '../../model/decode-text.ts';
import { counted, MAX_BYTES, quoted, tooLarge, unreadable } from '../import/drawing.ts';
import { pointOf, type Triangles } from '../solid/triangles.ts';
import {
  announcedTriangles,
  fitsBinaryStl,
  headOf,
  isTextStl,
  type MeshFormat,
  STL_HEADER,
  STL_RECORD,
} from './formats.ts';
import { fillPolygon } from './polygons.ts';

export const MAX_TRIANGLES = 1_000_000;
const MAX_POLYGON = 2000;
const MAX_COORDINATE = 1e12;

function limit(triangles: number): void {
  if (triangles <= MAX_TRIANGLES) return;
  throw tooLarge(`It holds more than ${counted(MAX_TRIANGLES, 'triangle')}. Export it more coarsely, or as STEP.`);
}

function loose(points: Float64Array): Triangles {
  return { points, triangles: new Int32Array(points.length / 3).map((_, i) => i) };
}

function readBinaryStl(bytes: Uint8Array): Triangles {
  const announced = announcedTriangles(bytes);
  const held = Math.max(0, Math.floor((bytes.length - STL_HEADER) / STL_RECORD));
  // Some programs never go back to write the count.
  const count = announced === 0 && bytes.length === STL_HEADER + STL_RECORD * held ? held : announced;
  if (count > held) {
    throw unreadable(
      `It is cut short, or is no STL file: it announces ${counted(count, 'triangle')} and has room for ${held.toLocaleString('en')}.`,
    );
  }
  limit(count);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const points = new Float64Array(9 * count);
  for (let i = 0; i < points.length; i++) {
    const triangle = Math.floor(i / 9);
    points[i] = view.getFloat32(STL_HEADER + STL_RECORD * triangle + 12 + 4 * (i % 9), true);
    if (Math.abs(points[i]) <= MAX_COORDINATE) continue;
    throw unreadable(`Triangle ${triangle + 1} has ${points[i]} for a coordinate. Export the file again.`);
  }
  return loose(points);
}

function badLine(text: string, offset: number, fault: string): never {
  throw unreadable(`Line ${text.slice(0, offset).split(/\r\n?|\n/).length}: ${fault}`);
}

/** Programs in some countries write a decimal comma, and Fortran writes D for E. */
function readVertex(words: string[], into: number[], text: string, offset: number): void {
  if (words.length < 3) badLine(text, offset, 'a vertex needs three numbers.');
  for (const word of words.slice(0, 3)) {
    let value = Number(word);
    if (Number.isNaN(value)) value = Number(word.replace(',', '.').replace(/d/i, 'e').replaceAll('−', '-'));
    if (!(Math.abs(value) <= MAX_COORDINATE)) badLine(text, offset, `${quoted(word)} is no coordinate.`);
    into.push(value);
  }
}

const wordsOf = (line: string): string[] => line.match(/\S+/g) ?? [];

function addPolygon(corners: number[], points: number[], triangles: number[], text: string, offset: number): void {
  if (corners.length > MAX_POLYGON) {
    badLine(text, offset, `a face has more than ${counted(MAX_POLYGON, 'corner')}. Export it as triangles.`);
  }
  if (corners.length === 3) triangles.push(...corners);
  else for (const i of fillPolygon(corners.map((corner) => pointOf(points, corner)))) triangles.push(corners[i]);
  limit(triangles.length / 3);
}

function readTextStl(text: string): Triangles {
  const [points, triangles]: number[][] = [[], []];
  let corners: number[] = [];
  const statement = /solid[^\r\n]{0,200}[\r\n]|\bvertex((?:\s+(?!vertex|endloop)\S+){0,3})|\b(end\s?loop)\b/gi;
  for (const { 1: vertex, 2: end, index } of text.matchAll(statement)) {
    if (vertex !== undefined) {
      corners.push(points.length / 3);
      readVertex(wordsOf(vertex), points, text, index);
    } else if (end) {
      if (corners.length < 3) badLine(text, index, 'a facet needs three vertices.');
      addPolygon(corners, points, triangles, text, index);
      corners = [];
    }
  }
  if (corners.length > 0) throw unreadable('It ends in the middle of a facet. Copy or export it again.');
  return { points: Float64Array.from(points), triangles: Int32Array.from(triangles) };
}

function readObj(source: string): Triangles {
  const text = source.replace(/\\[ \t]*(\r\n?|\n)/g, ' ');
  const [points, triangles]: number[][] = [[], []];
  const faces: { words: string; before: number; index: number }[] = [];
  for (const { 1: keyword, 2: words, index } of text.matchAll(/^[^\S\r\n]*(v|fo?|surf)[^\S\r\n]([^\r\n#]*)/gim)) {
    if (/surf/i.test(keyword)) badLine(text, index, 'it holds a NURBS surface. Export it as polygons, or as STEP.');
    if (/v/i.test(keyword)) readVertex(wordsOf(words), points, text, index);
    else limit(faces.push({ words, before: points.length / 3, index }));
  }
  for (const { words, before, index } of faces) {
    const corners = wordsOf(words).map((word) => {
      const number = Number(word.split('/')[0]);
      const corner = number < 0 ? before + number : number - 1;
      if (Number.isInteger(corner) && corner >= 0 && corner < points.length / 3) return corner;
      return badLine(text, index, `there is no vertex ${quoted(word)}.`);
    });
    if (corners.length < 3) badLine(text, index, 'a face needs three vertices.');
    addPolygon(corners, points, triangles, text, index);
  }
  return { points: Float64Array.from(points), triangles: Int32Array.from(triangles) };
}

function readStl(bytes: Uint8Array): Triangles {
  const head = headOf(bytes);
  const isText = !fitsBinaryStl(bytes) && (isTextStl(head) || !head.includes('\0'));
  return isText ? readTextStl(decodeText(bytes)) : readBinaryStl(bytes);
}

/** A file's triangles, as it gives them. */
export function readTriangles(format: MeshFormat, bytes: Uint8Array): Triangles {
  if (bytes.length > MAX_BYTES) {
    throw tooLarge(`It is larger than ${MAX_BYTES / 1e6} MB. Export it more coarsely, as binary STL or as STEP.`);
  }
  if (bytes.length === 0) throw unreadable('It is empty.');
  const read = format === 'obj' ? readObj(decodeText(bytes)) : readStl(bytes);
  if (read.triangles.length === 0) throw unreadable(`It holds no ${format === 'obj' ? 'faces' : 'triangles'}.`);
  return read;
}
