import { Box } from 'lucide-react';
import type { Command } from '../commands/registry.ts';
import { isSolidShown } from '../document/profile.ts';
import { anglesFrom, HOME } from '../space/eye.ts';
import { rig, useEye } from '../space/rig.ts';
import { SIDES } from '../space/views.ts';

const looking = { menu: 'View', section: 'direction', offered: isSolidShown } as const;

export const viewCommands: Command[] = [
  ...Object.entries(SIDES).map(([name, { normal }], place) => ({
    id: `view-${name.toLowerCase()}`,
    label: `${name} view`,
    ...looking,
    shortcut: String(place + 1),
    run: () => rig.swingTo(anglesFrom(normal)),
  })),
  { id: 'view-oblique', label: 'Oblique view', ...looking, icon: Box, shortcut: '7', run: () => rig.swingTo(HOME) },
  {
    id: 'view-perspective',
    label: 'Perspective',
    ...looking,
    checked: () => useEye.getState().perspective,
    run: () => useEye.setState(({ perspective }) => ({ perspective: !perspective })),
  },
];
