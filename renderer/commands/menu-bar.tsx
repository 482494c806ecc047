import { Menu, Menubar } from '@mantine/core';
import { Check } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { type Command, fullLabel, isEnabled, isOffered, menus, runCommand, useCommands } from './registry.ts';
import { shortcutLabel } from './shortcuts.ts';

export function CommandItems({ where }: { where(command: Command): boolean }): ReactNode {
  const commands = useCommands((state) => state.commands)
    .filter(where)
    .filter(isOffered);
  return commands.map((command, index) => {
    const Icon = command.checked?.() ? Check : command.icon;
    return (
      <Fragment key={command.id}>
        {index > 0 && commands[index - 1].section !== command.section && <Menu.Divider />}
        <Menu.Item
          disabled={!isEnabled(command)}
          leftSection={Icon ? <Icon size={15} /> : <span style={{ width: 15 }} />}
          rightSection={<span className="shortcut">{shortcutLabel(command)}</span>}
          onClick={() => runCommand(command.id)}
        >
          {fullLabel(command)}
        </Menu.Item>
      </Fragment>
    );
  });
}

export function MenuBar(): ReactNode {
  const commands = useCommands((state) => state.commands);
  return (
    <Menubar aria-label="Main menu">
      {menus
        .filter((menu) => commands.some((command) => command.menu === menu))
        .map((menu) => (
          <Menubar.Menu key={menu}>
            <Menubar.Target>{menu}</Menubar.Target>
            <Menubar.Dropdown miw={240}>
              <CommandItems where={(command) => command.menu === menu} />
            </Menubar.Dropdown>
          </Menubar.Menu>
        ))}
    </Menubar>
  );
}
