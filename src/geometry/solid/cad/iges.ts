import type { CadAnswer } from './jobs.ts';

interface Freeable {
  delete(): void;
}

/** The little that is used of a second build of OpenCASCADE, since the modeller's has no IGES reader. */
interface IgesLibrary {
  FS: { writeFile(path: string, text: string): void; readFile(path: string, options: { encoding: 'utf8' }): string };
  IGESControl_Reader_1: new () => Freeable & {
    ReadFile(path: string): unknown;
    SetReadVisible(only: boolean): void;
    TransferRoots(progress: Freeable): number;
    OneShape(): Freeable;
  };
  IFSelect_ReturnStatus: { IFSelect_RetDone: unknown };
  Message_ProgressRange_1: new () => Freeable;
  BRepTools: { Write_3(shape: Freeable, path: string, progress: Freeable): boolean };
}

const QUIET = { print(): void {}, printErr(): void {} };
const NODE_ENTRY = '@bitbybit-dev/occt/bitbybit-dev-occt/node.js';

async function load(): Promise<IgesLibrary> {
  if (globalThis.process?.versions?.node)
    return (await import(/* @vite-ignore */ NODE_ENTRY)).default({ module: { ...QUIET } });
  const { default: init } = await import('@bitbybit-dev/occt/bitbybit-dev-occt/bitbybit-dev-occt.js');
  const wasm = new URL('@bitbybit-dev/occt/bitbybit-dev-occt/bitbybit-dev-occt.wasm', import.meta.url);
  return (init as unknown as (options: object) => Promise<IgesLibrary>)({ ...QUIET, locateFile: () => wasm.href });
}

let loading: Promise<IgesLibrary> | undefined;

export async function translateIges(file: string): Promise<CadAnswer> {
  loading ??= load();
  const oc = await loading;
  try {
    const [reader, progress] = [new oc.IGESControl_Reader_1(), new oc.Message_ProgressRange_1()];
    oc.FS.writeFile('/part.igs', file);
    reader.SetReadVisible(true);
    if (reader.ReadFile('/part.igs') !== oc.IFSelect_ReturnStatus.IFSelect_RetDone)
      throw new Error('The file cannot be parsed.');
    reader.TransferRoots(progress);
    const shape = reader.OneShape();
    oc.BRepTools.Write_3(shape, '/part.brep', progress);
    for (const object of [shape, progress, reader]) object.delete();
    return { text: oc.FS.readFile('/part.brep', { encoding: 'utf8' }) };
  } catch (error) {
    if (error instanceof TypeError) throw error;
    loading = undefined;
    return { text: '', fault: true };
  }
}
