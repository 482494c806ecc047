import type { ReactNode } from 'react';
import { formatNumber } from '../../src/model/format.ts';
import { colourGradient, colourMaps } from '../../src/results/colour-maps.ts';
import { useDisplay } from '../document/display-units.ts';
import { usePreferences } from '../preferences.ts';
import { BANDS, isOfSolid, type Picture, TICKS } from './picture.ts';
import { useView } from './view.ts';

/** The ticks of a linear scale share their last decimal place. */
function tickText(share: number, min: number, max: number, logarithmic: boolean): string {
  const power = min * (max / min) ** share;
  if (logarithmic) return min < 1e-3 ? power.toExponential(1).replace('+', '') : formatNumber(power, 3);
  const place = Math.floor(Math.log10(Math.min(Math.max(-min, max), 10 * (max - min)))) - 3;
  const amount = 10 ** place * Math.round((min + share * (max - min)) / 10 ** place);
  if (amount === 0) return '0';
  return place >= -6 && place < 4 ? amount.toFixed(Math.max(0, -place)) : amount.toExponential(3).replace('+', '');
}

export function Legend({ picture }: { picture: Picture }): ReactNode {
  const { plot, range, project, magnification } = picture;
  const shown = useDisplay(project.units);
  const map = usePreferences((state) => state.colourMap);
  const banded = useView((state) => state.banded);
  const directions = useView((state) => state.directions);
  const [min, max] = range.map((end) => shown.convert(end, plot.dimension));
  const uniform = useView((view) => (view.min === undefined && view.max === undefined ? plot.uniform : undefined));
  const direction = plot.numerator > 0 ? 'to left' : 'to right';
  const bands = Array.from({ length: BANDS }, (_, band) => {
    return `${colourMaps[map].css((band + 0.5) / BANDS)} ${(100 * band) / BANDS}% ${(100 * (band + 1)) / BANDS}%`;
  });
  const background = banded ? `linear-gradient(${direction}, ${bands.join(', ')})` : colourGradient(map, direction);
  const scale = magnification === 1 ? 'true scale' : `deformed ×${formatNumber(magnification)}`;
  const notes = [plot.leavesOut && 'without singular zones', magnification > 0 && scale];
  return (
    <figure className="floating legend" aria-label="Legend">
      <figcaption>
        <b>{[plot.label, shown.unit(plot.dimension)].filter(Boolean).join(', ')}</b>
        <small>{notes.filter(Boolean).join(', ')}</small>
      </figcaption>
      <div
        className="colours"
        style={{ background: uniform !== undefined ? colourMaps[map].css(banded ? 0.55 : 0.5) : background }}
      />
      {uniform !== undefined ? (
        <p className="centred">
          {plot.numerator > 0
            ? 'No stress anywhere'
            : `${formatNumber(shown.convert(uniform, plot.dimension), 4)} everywhere`}
        </p>
      ) : (
        <ol>
          {TICKS.map((share) => (
            <li key={share}>{tickText(share, min, max, plot.logarithmic)}</li>
          ))}
        </ol>
      )}
      {directions && (
        <small>
          Principal stresses{isOfSolid(picture) && ' within the face that they lie on'}: orange arms pull, blue arms
          push
        </small>
      )}
    </figure>
  );
}
