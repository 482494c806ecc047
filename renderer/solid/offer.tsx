import { Menu } from '@mantine/core';
import type { ReactNode } from 'react';
import { useDisplay } from '../document/display-units.ts';
import { isAdding, take, usePointing } from './pointing.ts';
import type { Body } from './types.ts';
import { placeWords } from './wording.ts';

const MOST_OFFERED = 14;

/** Lists what lies at a pixel, so that a hidden face can be taken without turning the part. */
export function Offer({ body }: { body: Body }): ReactNode {
  const offer = usePointing((state) => state.offer);
  const shown = useDisplay();
  if (!offer) return null;
  const [left, top] = offer.pixel;
  return (
    <Menu
      key={`${offer.pixel}`}
      opened
      position="bottom-start"
      withInitialFocusPlaceholder={false}
      onClose={() => usePointing.setState({ offer: undefined, hovered: undefined })}
    >
      <Menu.Target>
        <button
          type="button"
          className="menu-anchor"
          aria-label="Under the pointer"
          tabIndex={-1}
          style={{ left, top }}
        />
      </Menu.Target>
      <Menu.Dropdown>
        {offer.found.slice(0, MOST_OFFERED).map((found) => {
          const [name, detail] = placeWords(body, found, shown);
          const point = (): void => usePointing.setState({ hovered: found });
          return (
            <Menu.Item
              key={name}
              rightSection={<span className="note">{found.isHidden ? `${detail}, hidden` : detail}</span>}
              onPointerEnter={point}
              onFocus={point}
              onClick={(event) => take(body, found, isAdding(event))}
            >
              {name}
            </Menu.Item>
          );
        })}
      </Menu.Dropdown>
    </Menu>
  );
}
