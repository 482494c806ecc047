import type { ReactNode } from 'react';
import { isSolid } from '../../src/model/shapes.ts';
import { CommandButton } from '../commands/command-button.tsx';
import { useDocument } from '../document/store.ts';

/** Each row of buttons gives their commands and labels. */
const STARTS = {
  plane: {
    advice: 'Draw its outline, start from a box, or bring in a drawing or a solid.',
    rows: [{ sketch: 'Draw', import: 'Import', 'add-box': 'Box' }],
  },
  solid: {
    advice: 'Draw an outline to extrude or revolve, start from a simple shape, or bring in a solid.',
    rows: [
      { extrude: 'Extrude', revolve: 'Revolve', import: 'Import' },
      { 'add-box': 'Box', 'add-cylinder': 'Cylinder', 'add-sphere': 'Sphere' },
    ],
  },
};

export function EmptyPart(): ReactNode {
  const { advice, rows } = STARTS[useDocument(({ project }) => (isSolid(project) ? 'solid' : 'plane'))];
  return (
    <div className="floating middle">
      <h2>Start with the part</h2>
      <p className="note">{advice}</p>
      {[...rows.entries()].map(([row, buttons]) => (
        <div key={row} className="buttons even">
          {Object.entries(buttons).map(([id, label], place) => (
            <CommandButton key={id} id={id} variant={row + place === 0 ? 'filled' : 'default'}>
              {label}
            </CommandButton>
          ))}
        </div>
      ))}
    </div>
  );
}
