import type { Point } from '../geometry/types.ts';
import { formatMeasurement, formatNumber } from '../model/format.ts';
import type { Summary } from '../results/types.ts';
import { ring, through } from './drawing/paths.ts';
import { multiplesBetween, roundStep } from './drawing/ticks.ts';
import { type Depiction, figure, PAGE_WIDTH, probeTag } from './figure.ts';
import { html, type Markup, table } from './markup.ts';

const CHARTS_ACROSS = 3;
const CHART = { width: PAGE_WIDTH / CHARTS_ACROSS, height: 168, left: 58, right: 22, top: 26, bottom: 26 };
const COLUMNS_OF_PROBES = 4;

/** One probe's value and bar at each pass. Early bars may run off the chart, so that the last can be seen. */
function chart({ passes, probes }: Summary, name: string, index: number): Markup {
  const readings = passes.flatMap(({ nodes, probes: { [name]: reading } }) =>
    reading && reading.value !== null ? [{ nodes, value: reading.value, error: reading.error ?? 0 }] : [],
  );
  const last = readings[readings.length - 1];
  const reaches = readings.slice(-2).map(({ value, error }) => Math.abs(value - last.value) + error);
  const reach = Math.max(
    ...reaches,
    ...readings.map(({ value }) => Math.abs(value - last.value)),
    1e-6 * Math.abs(last.value),
  );
  const span = 1.1 * reach || 1;
  const [left, right, top, bottom] = [CHART.left, CHART.width - CHART.right, CHART.top, CHART.height - CHART.bottom];
  const place = (step: number, value: number): Point => [
    left + ((step + 0.5) / readings.length) * (right - left),
    (top + bottom) / 2 - (Math.min(1, Math.max(-1, (value - last.value) / span)) * (bottom - top)) / 2,
  ];
  const grid = multiplesBetween(last.value - span, last.value + span, roundStep(span / 2.2)).map((value) => {
    const [, y] = place(0, value);
    return html`<path class="grid" d="${through([left, y], [right, y])}"/><text class="soft small" text-anchor="end" x="${left - 4}" y="${y + 3}">${formatNumber(value, 8)}</text>`;
  });
  const every = Math.ceil(readings.length / 4);
  const counts = readings.map(
    ({ nodes }, step) =>
      (readings.length - 1 - step) % every === 0 &&
      html`<text class="soft small" text-anchor="middle" x="${place(step, 0)[0]}" y="${bottom + 13}">${nodes.toLocaleString('en')}</text>`,
  );
  const bars = readings.map(({ value, error }, step) =>
    through(place(step, value - error), place(step, value + error)),
  );
  const dots = readings.map(({ value }, step) => place(step, value));
  const title = name.length > 22 ? `${name.slice(0, 21)}…` : name;
  return html`<text class="strong" x="${left - 40}" y="14">${probeTag(index)} ${title} (${probes[name].unit})</text>${grid}${counts}
<path class="bars" d="${bars.join('')}"/><path class="trend" d="${through(...dots)}"/><path class="readings" d="${dots.map((dot) => ring(dot, 2.6)).join('')}"/>`;
}

function charts(summary: Summary): Markup[] {
  const drawn = Object.entries(summary.probes).flatMap(([name, { value }], index) =>
    value === null ? [] : chart(summary, name, index),
  );
  const rows = Array.from({ length: Math.ceil(drawn.length / CHARTS_ACROSS) }, (_, row) =>
    drawn.slice(row * CHARTS_ACROSS, (row + 1) * CHARTS_ACROSS),
  );
  return rows.map((row, place) =>
    figure(
      CHART.height,
      "The probes' values at each pass",
      row.map((one, column) => html`<g transform="translate(${column * CHART.width})">${one}</g>`),
      place === rows.length - 1 && 'Each probe with its error bar, against the number of nodes in the pass.',
    ),
  );
}

function passTables({ passes, probes }: Summary): Markup[] {
  const names = Object.keys(probes);
  return Array.from({ length: Math.ceil(names.length / COLUMNS_OF_PROBES) }, (_, part) => {
    const shown = names.slice(part * COLUMNS_OF_PROBES, (part + 1) * COLUMNS_OF_PROBES);
    const numeric = ['Nodes', ...shown.map((name) => `${probeTag(names.indexOf(name))} (${probes[name].unit})`)];
    const rows = passes.map((pass, index) => [
      index + 1,
      pass.nodes.toLocaleString('en'),
      ...shown.map((name) => formatMeasurement(pass.probes[name].value, pass.probes[name].error)),
    ]);
    return table(['Pass', ...numeric], rows, numeric);
  });
}

export function convergenceSection(summary: Summary, { figures }: Depiction): Markup {
  return html`<section><h2>Convergence</h2>${summary.passes.length > 1 && charts(summary)}${passTables(summary)}${figures.nodes}</section>`;
}
