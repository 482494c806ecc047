import { basename } from 'node:path';
import { fileRefusal, readInput } from '../host/disk.ts';
import { isProjectName } from '../host/protocol.ts';
import { inspectGeometry } from '../src/geometry/import/index.ts';
import { formatNumber, formatPoint } from '../src/model/format.ts';
import { bullets, EXIT, plain, printJson, printSections, table } from './output.ts';

export async function inspectCommand(file: string, { json }: { json?: boolean }): Promise<number> {
  if (isProjectName(file)) throw fileRefusal(`"${file}" is a project, not a geometry file. "stipple solve" solves it.`);
  const inspection = await inspectGeometry(file, await readInput(file));
  if (json) {
    printJson(inspection);
    return EXIT.done;
  }
  const { units, bbox, regions, repairs, warnings } = inspection;
  const [low, high] = [bbox.slice(0, bbox.length / 2), bbox.slice(bbox.length / 2)];
  const unit = units ? ` ${units}` : '';
  const isSolid = 'volume' in inspection;
  const layers = isSolid ? [] : inspection.layers;
  const layerRows = layers.map(({ name, curves, used }) => [name, String(curves), used ? 'read' : 'left out']);
  printSections(
    plain(basename(file)),
    table([
      ['Unit', units ?? 'not stated in the file'],
      ['Size', `${high.map((end, axis) => formatNumber(end - low[axis], 6)).join(' × ')}${unit}`],
      ['Extent', `${formatPoint(low)} to ${formatPoint(high)}`],
      ['Regions', String(regions)],
      isSolid ? ['Faces', String(inspection.faces)] : ['Holes', String(inspection.holes)],
      isSolid
        ? ['Volume', `${formatNumber(inspection.volume, 6)}${unit && `${unit}³`}`]
        : ['Area', `${formatNumber(inspection.area, 6)}${unit && `${unit}²`}`],
      ...(isSolid && inspection.smoothedVolume ? [['Made smooth', formatNumber(inspection.smoothedVolume, 6)]] : []),
    ]),
    layers.length > 1 ? table([['Layer', 'Curves', ''], ...layerRows]) : '',
    bullets('Repairs', repairs),
    bullets('Warnings', warnings),
  );
  return EXIT.done;
}
