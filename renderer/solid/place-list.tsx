import { Pagination, SegmentedControl } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useAnalysis } from '../document/analysis.ts';
import { useDisplay } from '../document/display-units.ts';
import { useDocument } from '../document/store.ts';
import { placesOf } from '../setup/actions.ts';
import { choose, kindsWanted } from '../setup/choosing.ts';
import { useSelection } from '../workspace/selection.ts';
import { type Kind, only } from './picking.ts';
import { usePointing } from './pointing.ts';
import { placeWords } from './wording.ts';

const KINDS: Record<Kind, string> = { faces: 'Faces', edges: 'Edges', vertices: 'Corners' };
const PAGE = 40;

/** Picks by name what a click would, whether it is hidden or the picture is of no use to the reader. */
export function PlaceList(): ReactNode {
  const { body } = useAnalysis();
  const project = useDocument((state) => state.project);
  const { picked, tool } = useSelection();
  const shown = useDisplay();
  const [view, setView] = useState({ kind: 'faces' as Kind, page: 1 });
  if (!body) return null;
  const kind = kindsWanted().includes(view.kind) ? view.kind : 'faces';
  const ticked = (tool?.kind === 'repick' ? placesOf(project, tool.item) : picked)[kind] ?? [];
  const pages = Math.ceil(body[kind].length / PAGE);
  const page = Math.min(view.page, pages);
  const leave = (): void => usePointing.setState({ hovered: undefined });
  return (
    <div className="place-list">
      <SegmentedControl
        size="xs"
        aria-label="What to list"
        value={kind}
        data={kindsWanted().map((value) => ({ value, label: KINDS[value] }))}
        onChange={(value) => setView({ kind: value as Kind, page: 1 })}
      />
      <div onPointerLeave={leave}>
        {[...body[kind].keys()].slice(PAGE * (page - 1), PAGE * page).map((index) => {
          const [name, detail] = placeWords(body, { kind, index }, shown);
          const point = (): void => usePointing.setState({ hovered: { kind, index } });
          return (
            <label key={name} className="row" onPointerEnter={point}>
              <input
                type="checkbox"
                checked={ticked.includes(index)}
                onChange={() => choose(only({ kind, index }), true)}
                onFocus={point}
                onBlur={leave}
              />
              <span>{name}</span>
              <small>{detail}</small>
            </label>
          );
        })}
      </div>
      {pages > 1 && (
        <Pagination
          size="xs"
          withControls={false}
          total={pages}
          value={page}
          onChange={(to) => setView({ kind, page: to })}
        />
      )}
    </div>
  );
}
