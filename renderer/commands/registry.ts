import type { LucideIcon } from 'lucide-react';
import { create } from 'zustand';
import { reportError } from '../notify.ts';

export const menus = ['File', 'Edit', 'Model', 'Sketch', 'Solve', 'View', 'Help'] as const;

/** Declared once, and offered by the menus, the keyboard, the palette and any button. */
export interface Command {
  id: string;
  label: string;
  /** What it would act on now, as in "Undo add Force". */
  detail?(): string | undefined;
  menu?: (typeof menus)[number];
  /** A menu draws a rule where this changes. */
  section?: string;
  icon?: LucideIcon;
  /** As in `mod+shift+S`, where `mod` is ⌘ on a Mac and Ctrl elsewhere. The first of a list is the one shown. */
  shortcut?: string | string[];
  /** If not, it has no meaning for this kind of part, and the menus leave it out. */
  offered?(): boolean;
  enabled?(): boolean;
  checked?(): boolean;
  run(): unknown;
}

export const useCommands = create<{ commands: Command[] }>(() => ({ commands: [] }));

/** Returns the function that takes them away again. The latest enabled command wins a shortcut. */
export function registerCommands(added: Command[]): () => void {
  useCommands.setState(({ commands }) => ({ commands: [...commands, ...added] }));
  return () => useCommands.setState(({ commands }) => ({ commands: commands.filter((one) => !added.includes(one)) }));
}

export const fullLabel = ({ label, detail }: Command): string => [label, detail?.()].filter(Boolean).join(' ');

export const isOffered = (command: Command): boolean => command.offered?.() ?? true;

export function isEnabled(command: Command): boolean {
  return isOffered(command) && (command.enabled?.() ?? true);
}

export async function runCommand(id: string): Promise<void> {
  const command = useCommands.getState().commands.findLast((one) => one.id === id);
  if (!command || !isEnabled(command)) return;
  try {
    await command.run();
  } catch (error) {
    reportError(error);
  }
}

const watchers = new Set<() => void>();

/** Names a store that `enabled` or `checked` reads, so that buttons follow it. Returns the function that stops this. */
export function commandsDependOn(store: { subscribe(listener: () => void): () => void }): () => void {
  return store.subscribe(() => {
    for (const watcher of watchers) watcher();
  });
}

export function watchCommands(watcher: () => void): () => void {
  watchers.add(watcher);
  return () => watchers.delete(watcher);
}

commandsDependOn(useCommands);
