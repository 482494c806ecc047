import type { Host, MenuItem } from '../host/index.ts';
import { isEnabled, isOffered, menus, runCommand, useCommands, watchCommands } from './registry.ts';
import { shortcutsOf } from './shortcuts.ts';

function itemsOf(menu: string): MenuItem[] {
  const commands = useCommands.getState().commands.filter((command) => command.menu === menu && isOffered(command));
  return commands.flatMap((command, index): MenuItem[] => [
    ...(index > 0 && commands[index - 1].section !== command.section ? (['separator'] as const) : []),
    {
      command: command.id,
      label: command.label,
      shortcut: shortcutsOf(command)[0],
      enabled: isEnabled(command),
      checked: command.checked?.(),
    },
  ]);
}

/** Keeps the host's own menu bar in step with the commands. */
export function mirrorMenus(host: Host): void {
  let sent = '';
  function send(): void {
    const all = menus.map((label) => ({ label, items: itemsOf(label) })).filter(({ items }) => items.length > 0);
    const text = JSON.stringify(all);
    if (text !== sent) host.setMenus(all);
    sent = text;
  }
  host.on('command', runCommand);
  watchCommands(send);
  send();
}
