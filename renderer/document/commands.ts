import { Box, FilePlus2, FolderOpen, House, Redo2, Save, Undo2 } from 'lucide-react';
import { type Command, runCommand } from '../commands/registry.ts';
import { host } from '../connection.ts';
import { closeProject, newProject, openFile, save, useSession } from './session.ts';
import { redo, undo, useDocument } from './store.ts';

export const isOpen = (): boolean => useSession.getState().file !== undefined;

/** Makes commands that act on a project unavailable on the start page. */
export const whenOpen = (commands: Command[]): Command[] =>
  commands.map((command) => ({ ...command, enabled: () => isOpen() && (command.enabled?.() ?? true) }));

const lastStep = (list: 'past' | 'future'): string | undefined => useDocument.getState()[list].at(-1)?.label;

export const fileCommands: Command[] = [
  {
    id: 'new',
    label: 'New project',
    menu: 'File',
    icon: FilePlus2,
    shortcut: 'mod+N',
    run: async () => (await newProject()) && runCommand('sketch'),
  },
  {
    id: 'new-solid',
    label: 'New solid',
    menu: 'File',
    icon: Box,
    run: () => newProject(true),
  },
  {
    id: 'open',
    label: 'Open…',
    menu: 'File',
    icon: FolderOpen,
    shortcut: 'mod+O',
    run: async () => openFile(await host.open()),
  },
  ...whenOpen([
    { id: 'save', label: 'Save', menu: 'File', icon: Save, shortcut: 'mod+S', run: () => save() },
    { id: 'save-as', label: 'Save as…', menu: 'File', shortcut: 'mod+shift+S', run: () => save(true) },
    { id: 'close', label: 'Close and show examples', menu: 'File', icon: House, run: closeProject },
  ]),
  {
    id: 'undo',
    label: 'Undo',
    detail: () => lastStep('past'),
    menu: 'Edit',
    icon: Undo2,
    shortcut: 'mod+Z',
    enabled: () => lastStep('past') !== undefined,
    run: undo,
  },
  {
    id: 'redo',
    label: 'Redo',
    detail: () => lastStep('future'),
    menu: 'Edit',
    icon: Redo2,
    shortcut: ['mod+shift+Z', 'mod+Y'],
    enabled: () => lastStep('future') !== undefined,
    run: redo,
  },
];
