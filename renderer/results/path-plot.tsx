import { CloseButton } from '@mantine/core';
import { type ReactNode, useEffect, useMemo, useRef } from 'react';
import { formatNumber } from '../../src/model/format.ts';
import { host } from '../connection.ts';
import { useDisplay } from '../document/display-units.ts';
import { notify, reportError } from '../notify.ts';
import { Section } from '../workspace/section.tsx';
import { Chart } from './chart.tsx';
import { pathPoints } from './path.ts';
import type { Picture } from './picture.ts';
import { readAt } from './reading.ts';
import { type PlotPath, useView } from './view.ts';

export function PathPlot({ picture, path }: { picture: Picture; path: PlotPath }): ReactNode {
  const plotted = useView((state) => state.plotted);
  const shown = useDisplay(picture.project.units);
  const element = useRef<HTMLDivElement>(null);
  const samples = useMemo(
    () =>
      pathPoints(path, picture).map((point) => ({ ...point, value: readAt(picture, plotted, point.at, point.state) })),
    [path, picture, plotted],
  );
  useEffect(() => void (path && element.current?.scrollIntoView({ block: 'nearest' })), [path]);
  if (samples.length === 0) return null;
  const { label, dimension } = picture.plot;
  const length = (amount: number): number => shown.convert(amount, 'length');
  const points = samples.map(({ along, value }) => ({ x: length(along), y: value && shown.convert(value, dimension) }));
  const yLabel = [label, shown.unit(dimension)].filter(Boolean).join(', ');
  const title = 'from' in path ? 'Along the line' : 'Along the edge';

  function describe(index: number): string {
    const { value, along } = samples[index];
    return `${value === undefined ? 'No value' : shown.quantity(value, dimension)} at ${shown.quantity(along, 'length')}`;
  }
  async function saveTable(): Promise<void> {
    const heads = [
      ...['Distance', ...['x', 'y', 'z'].slice(0, samples[0].at.length)].map(
        (name) => `${name} (${shown.unit('length')})`,
      ),
      `${label} (${shown.unit(dimension) || '1'})`,
    ];
    const rows = samples.map(({ at }, index) =>
      [points[index].x, ...at.map(length), points[index].y].map((cell) =>
        cell === undefined ? '' : formatNumber(cell, 7),
      ),
    );
    const saved = await host.exportFile(`${title}.csv`, `\ufeff${[heads, ...rows].join('\r\n')}\r\n`);
    if (saved) notify(`Saved ${saved.name}.`);
  }

  const close = (
    <CloseButton size="sm" aria-label="Close the plot" onClick={() => useView.setState({ path: undefined })} />
  );
  return (
    <Section title={title} action={close}>
      <Chart
        title={`${label} ${title.toLowerCase()}`}
        points={points}
        xLabel={`Distance, ${shown.unit('length')}`}
        yLabel={yLabel}
        describe={describe}
        onHover={(index) => useView.setState({ pathMark: index === undefined ? undefined : samples[index].at })}
      />
      <div className="links" ref={element}>
        <button type="button" onClick={() => saveTable().catch(reportError)}>
          Save as CSV
        </button>
      </div>
    </Section>
  );
}
