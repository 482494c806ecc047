import { useEffect, useMemo, useRef, useState } from 'react';
import { reportError } from '../../notify.ts';
import type { Cut, Section } from '../../scene/solid/contours.ts';
import type { Cutter } from '../../scene/solid/load-cutter.ts';
import type { Patch } from '../../scene/solid/patch.ts';
import { type SolidPicture, TICKS } from '../picture.ts';
import { useView, type View } from '../view.ts';
import { boundsOf } from './bounds.ts';
import { withinBounds } from './section.ts';

/** What is drawn of a solid's result. Its parts arrive together, so a section never shows without its face. */
export interface Exposure {
  picture: SolidPicture;
  cut?: Cut;
  cloud?: Patch;
  isoSurfaces?: Patch;
  /** The stretch of the legend, from 0 to 1, in which the surface and the section are drawn solid. */
  kept?: readonly [number, number];
}

const ALL = 1e30;
export const EVERYTHING = [-ALL, ALL] as const;

/** The amount at a share of the way along the legend. */
export function amountAt({ plot, range: [min, max] }: SolidPicture, share: number): number {
  return plot.logarithmic ? min * (max / min) ** share : min + share * (max - min);
}

export function shareOf({ plot, range: [min, max] }: SolidPicture, amount: number): number {
  return plot.logarithmic
    ? Math.log(Math.max(amount, 1e-30) / min) / Math.log(max / min)
    : (amount - min) / (max - min);
}

const answers = new WeakMap<Cutter, Record<string, { key: unknown[]; answer: Promise<unknown> }>>();

/** Asks the worker again only if the key has changed. */
function remembered<Answer>(cutter: Cutter, name: string, key: unknown[], ask: () => Promise<Answer>): Promise<Answer> {
  const known = answers.get(cutter) ?? {};
  answers.set(cutter, known);
  if (!known[name] || key.some((part, index) => part !== known[name].key[index])) known[name] = { key, answer: ask() };
  return known[name].answer as Promise<Answer>;
}

async function expose(
  picture: SolidPicture,
  { section, inside, iso }: Pick<View, 'section' | 'inside' | 'iso'>,
): Promise<Exposure> {
  const { detail: cutter, plot, solution } = picture;
  const plane: Section | undefined = section && withinBounds(section, boundsOf(solution.fields));
  const cut = plane && (await remembered(cutter, 'cut', [section], () => cutter.call('cut', plane)));
  if (!inside) return { picture, cut };
  // What is known only at the nodes has no iso-surfaces.
  if (inside === 'cloud' || plot.onNodes)
    return { picture, cut, cloud: await remembered(cutter, 'cloud', [], () => cutter.call('cloud', undefined)) };
  const shares = iso.shows === 'nested' ? TICKS.slice(1, -1) : [iso.share];
  const levels = shares
    .map((share) => amountAt(picture, share))
    .map((amount) => (plot.numerator > 0 ? plot.numerator / amount : amount));
  const isoSurfaces = await remembered(cutter, 'iso', [plot.values, String(levels)], () =>
    cutter.call('isoSurfaces', { values: plot.values, levels }),
  );
  const kept = { above: [iso.share, ALL], below: [-ALL, iso.share], nested: undefined } as const;
  return { picture, cut, isoSurfaces, kept: kept[iso.shows] };
}

/** Follows the view as fast as the worker can, and skips the steps of a drag that are overtaken. */
export function useExposure(picture: SolidPicture | undefined): Exposure | undefined {
  const section = useView((state) => state.section);
  const inside = useView((state) => state.inside);
  const iso = useView((state) => state.iso);
  const wanted = useMemo(() => picture && { picture, section, inside, iso }, [picture, section, inside, iso]);
  const [done, setDone] = useState<{ wanted: unknown; exposure?: Exposure }>();
  const busy = useRef<Cutter>(undefined);
  useEffect(() => {
    if (!wanted) return setDone(undefined);
    const cutter = wanted.picture.detail;
    if (done?.wanted === wanted || busy.current === cutter) return;
    busy.current = cutter;
    void expose(wanted.picture, wanted)
      .catch((error) => void reportError(error))
      .then((exposure) => {
        if (busy.current !== cutter) return;
        busy.current = undefined;
        setDone({ wanted, exposure });
      });
  }, [wanted, done]);
  return picture && done?.exposure;
}
