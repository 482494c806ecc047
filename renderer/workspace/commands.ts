import { spotlight } from '@mantine/spotlight';
import { Keyboard, Scan, Search, SunMoon, ZoomIn, ZoomOut } from 'lucide-react';
import type { UnitSystem } from '../../src/model/project.ts';
import type { Command } from '../commands/registry.ts';
import { whenOpen } from '../document/commands.ts';
import { showUnits, useDisplayUnits } from '../document/display-units.ts';
import { fitPart } from '../document/session.ts';
import { useDocument } from '../document/store.ts';
import { usePreferences } from '../preferences.ts';
import { UNIT_SYSTEMS } from '../setup/part-panel.tsx';
import { viewCommands } from '../solid/view-commands.ts';
import { zoom } from '../viewport/aiming.ts';
import { useShortcutList } from './dialogs.tsx';

function toggleScheme(): void {
  const scheme = document.documentElement.dataset.mantineColorScheme === 'dark' ? 'light' : 'dark';
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  usePreferences.setState({ scheme: scheme === system ? 'auto' : scheme });
}

const zooming = { menu: 'View', section: 'zoom' } as const;

export const workspaceCommands: Command[] = [
  ...whenOpen([
    { id: 'fit', label: 'Fit the part', ...zooming, icon: Scan, shortcut: ['Home', '0'], run: fitPart },
    { id: 'zoom-in', label: 'Zoom in', ...zooming, icon: ZoomIn, shortcut: '=', run: () => zoom(1.4) },
    { id: 'zoom-out', label: 'Zoom out', ...zooming, icon: ZoomOut, shortcut: '-', run: () => zoom(1 / 1.4) },
    ...viewCommands,
    ...(Object.keys(UNIT_SYSTEMS) as UnitSystem[]).map(
      (units): Command => ({
        id: `units-${units}`,
        label: `Show in ${UNIT_SYSTEMS[units]}`,
        menu: 'View',
        section: 'units',
        checked: () => (useDisplayUnits.getState().units ?? useDocument.getState().project.units) === units,
        run: () => showUnits(units),
      }),
    ),
  ]),
  {
    id: 'toggle-scheme',
    label: 'Switch light and dark',
    menu: 'View',
    section: 'scheme',
    icon: SunMoon,
    run: toggleScheme,
  },
  {
    id: 'palette',
    label: 'Find a command…',
    menu: 'Help',
    icon: Search,
    shortcut: ['mod+K', 'mod+shift+P'],
    run: spotlight.open,
  },
  {
    id: 'shortcuts',
    label: 'Keyboard shortcuts',
    menu: 'Help',
    icon: Keyboard,
    shortcut: '?',
    run: () => useShortcutList.setState({ opened: true }),
  },
];
