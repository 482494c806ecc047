import './sketch.css';
import { PencilRuler, Ruler } from 'lucide-react';
import { loadSolver } from '../../src/geometry/sketch/planegcs.ts';
import { isSolidShape } from '../../src/model/shapes.ts';
import type { Command } from '../commands/registry.ts';
import { isSwept, type Owner } from '../document/profile.ts';
import { useDocument } from '../document/store.ts';
import { type Mode, useMode } from '../workspace/mode.ts';
import { Overlay } from './overlay.tsx';
import { Panel } from './panel.tsx';
import { openSketcher } from './session.ts';
import { Toolbar } from './toolbar.tsx';

// Any change of a parameter may need it, and edits cannot wait.
await loadSolver();

const sketcher: Mode = { id: 'sketch', Toolbar, Overlay, Panel };

/** An imported solid or a box has nothing drawn in it. */
function hasProfile(): boolean {
  const { shapes } = useDocument.getState().project.geometry;
  return shapes.length === 0 || shapes.some((shape) => !isSolidShape(shape) || isSwept(shape));
}

export const openProfile = (of: Owner): void => openSketcher(sketcher, undefined, of);

const closed = { menu: 'Sketch', enabled: (): boolean => !useMode.getState().mode && hasProfile() } as const;

export const sketchCommands: Command[] = [
  {
    id: 'sketch',
    label: 'Draw or edit the part',
    ...closed,
    icon: PencilRuler,
    shortcut: 'S',
    run: () => openSketcher(sketcher),
  },
  {
    id: 'measure',
    label: 'Measure the part',
    ...closed,
    icon: Ruler,
    shortcut: 'M',
    run: () => openSketcher(sketcher, 'measure'),
  },
];
