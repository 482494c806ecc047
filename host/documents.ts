import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { basename, dirname, join, resolve, win32 } from 'node:path';
import { parseProject } from '../src/model/parse.ts';
import { readProjectText, writeProjectText } from '../src/model/project-text.ts';
import { Refusal } from '../src/model/refusal.ts';
import { fileRefusal, readInput, writeAtomically } from './disk.ts';
import { embedProject, filesIn } from './load-project.ts';
import {
  type Accept,
  type FileEntry,
  isProjectName,
  type OpenedFile,
  PROJECT_EXTENSION,
  projectStem,
  type SaveRequest,
  type Upload,
} from './protocol.ts';
import { RecentFiles } from './recent.ts';
import { readResults, saveResults } from './results-file.ts';

/** Each gives undefined if the user backs out. */
export interface Dialogs {
  open(accept: Accept, folder: string | undefined): Promise<string | undefined>;
  /** Asks before it gives a file that exists. */
  save(name: string, folder: string | undefined): Promise<string | undefined>;
  /** Whether the window learns where a dropped file lies. */
  readonly knowsDroppedPaths?: boolean;
}

const unwritable = (message: string): Refusal => new Refusal({ code: 'unwritable-file', message });
const notOpened = (path: string): Refusal => fileRefusal(`"${path}" is not a file that you have opened.`);

/** A name that every system allows, and that cannot lead out of its folder. */
const fileName = (name: string): string =>
  name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '-').replace(/^[\s.]+|\s+$/g, '') || 'Untitled';

/** One window's access to the disk: the files that the user chose, and no others. */
export class Documents {
  readonly recent: RecentFiles;
  private readonly dialogs: Partial<Dialogs> & { projectsFolder?: string };
  private readonly onTrouble: (message: string) => void;
  private readonly writable = new Set<string | undefined>();

  constructor(stateFolder: string, dialogs: Documents['dialogs'], onTrouble: (message: string) => void) {
    this.recent = new RecentFiles(join(stateFolder, 'recent.json'));
    this.dialogs = dialogs;
    this.onTrouble = onTrouble;
  }

  allow(path: string): void {
    this.writable.add(path);
  }

  allows(path: string | undefined): boolean {
    return this.writable.has(path);
  }

  /** The path must come from the user, never from the page. */
  async openPath(given: string): Promise<OpenedFile> {
    const path = resolve(given);
    const name = basename(path);
    const bytes = await readInput(path);
    if (!isProjectName(name)) {
      await this.recent.add(path);
      return { kind: 'geometry', name, bytes };
    }
    const { project, warnings } = await embedProject(readProjectText(bytes), filesIn(dirname(path)));
    const { solution, warning } = await readResults(path, bytes);
    this.allow(path);
    await this.recent.add(path);
    return { kind: 'project', name, path, project, solution, warnings: warning ? [...warnings, warning] : warnings };
  }

  async open(accept: Accept): Promise<OpenedFile | undefined> {
    const path = await this.dialogs.open?.(accept, await this.lastFolder());
    return path ? this.openPath(path) : undefined;
  }

  async openRecent(path: string): Promise<OpenedFile> {
    if (!(await this.recent.all()).some((file) => file.path === path)) throw notOpened(path);
    return this.openPath(path);
  }

  async openUploads(files: Upload[]): Promise<OpenedFile> {
    const chosen = files.find((file) => isProjectName(file.name)) ?? files[0];
    if (!chosen) throw fileRefusal('No file was given.');
    const path = await this.locate(chosen);
    if (path) return this.openPath(path);
    const { name, bytes } = chosen;
    if (!isProjectName(name)) return { kind: 'geometry', name, bytes };
    const loaded = await embedProject(readProjectText(bytes), (imported) => {
      const wanted = win32.basename(imported);
      const found = files.find((file) => file.name.toLowerCase() === wanted.toLowerCase());
      if (!found) throw fileRefusal(`"${name}" imports "${wanted}". Choose or drop both files together.`);
      return found.bytes;
    });
    return { kind: 'project', name, ...loaded };
  }

  async save({ name, path: given, project, solution }: SaveRequest): Promise<FileEntry | undefined> {
    if (given !== undefined && !this.allows(given)) throw notOpened(given);
    // What could not be opened again must not replace a good file; and an import would read a file of the page's choice.
    if (parseProject(project).geometry.shapes.some((shape) => shape.type === 'import'))
      throw unwritable('A project is saved with its imports embedded.');
    const path = given ?? (await this.newProjectPath(name));
    if (!path) return undefined;
    const text = writeProjectText(project);
    await writeAtomically(path, text);
    this.allow(path);
    await this.recent.add(path);
    if (solution)
      await saveResults(path, text, solution).catch((error: Error) =>
        this.onTrouble(`The project is saved, but its results are not. ${error.message}`),
      );
    return { name: basename(path), path };
  }

  async exportFile(name: string, content: string | Uint8Array): Promise<FileEntry | undefined> {
    const path = await this.dialogs.save?.(fileName(name), await this.lastFolder());
    if (!path) return undefined;
    await writeAtomically(path, content);
    return { name: basename(path), path };
  }

  private async lastFolder(): Promise<string | undefined> {
    const [last] = await this.recent.list();
    return last && dirname(last.path);
  }

  /** A browser tells no paths, but a known file of the same name and content is the same file. */
  private async locate({ name, bytes, path }: Upload): Promise<string | undefined> {
    const { knowsDroppedPaths, projectsFolder } = this.dialogs;
    const places =
      knowsDroppedPaths && path
        ? [path]
        : [
            ...(await this.recent.all()).map((file) => file.path),
            ...(projectsFolder ? [join(projectsFolder, fileName(name))] : []),
          ];
    for (const place of places.filter((place) => basename(place) === name)) {
      const content = await readInput(place).catch(() => undefined);
      if (content && Buffer.compare(content, bytes) === 0) return place;
    }
    return undefined;
  }

  private async newProjectPath(name: string): Promise<string | undefined> {
    const suggestion = fileName(projectStem(name)) + PROJECT_EXTENSION;
    const { projectsFolder } = this.dialogs;
    let path: string | undefined;
    if (projectsFolder) {
      // If this fails, so does the write, which names the cause.
      await mkdir(projectsFolder, { recursive: true }).catch(() => {});
      path = join(projectsFolder, suggestion);
    } else {
      path = await this.dialogs.save?.(suggestion, await this.lastFolder());
      if (!path || isProjectName(path)) return path;
      path += PROJECT_EXTENSION;
    }
    if (existsSync(path)) throw unwritable(`There is already a "${basename(path)}" there. Choose another name.`);
    return path;
  }
}
