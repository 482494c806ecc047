import { type ReactNode, useId } from 'react';
import { conditionKinds } from '../../src/model/condition-kinds.ts';
import type { Project } from '../../src/model/project.ts';
import { isSolid } from '../../src/model/shapes.ts';
import { glyphOf } from '../../src/report/drawing/glyphs.ts';
import { regionPath } from '../../src/report/drawing/paths.ts';
import { toScreen } from '../../src/report/drawing/view.ts';
import { analyse } from '../document/analysis.ts';
import { thumbnailCamera } from './thumbnail-camera.ts';

const pictures = import.meta.glob<string>('./pictures/*.{png,svg}', {
  eager: true,
  query: '?no-inline',
  import: 'default',
});

interface Props {
  id: string;
  project: Project;
}

/** An example's part with its supports and loads, over its stress if `npm run pictures` has drawn that. */
function PlaneThumbnail({ id, project }: Props): ReactNode {
  const { region, applied } = analyse(project);
  const clip = useId();
  if (!region) return null;
  const camera = thumbnailCamera(region.bounds);
  const { width, height } = camera;
  const outline = regionPath(region, camera);
  return (
    <svg viewBox={`0 0 ${width} ${height}`} aria-hidden="true">
      <clipPath id={clip}>
        <path d={outline} clipRule="evenodd" />
      </clipPath>
      <path className="part" d={outline} />
      <image href={pictures[`./pictures/${id}.png`]} width={width} height={height} clipPath={`url(#${clip})`} />
      {project.study.model === 'axisymmetric' && (
        <g className="centre-line">
          <path d={`M${toScreen(camera, [0, 0])[0]} 12V${height - 12}`} strokeWidth={2} />
        </g>
      )}
      {[...project.conditions.entries()].map(([index, condition]) => {
        const glyph = applied[index] && glyphOf(condition, applied[index], region, camera, project);
        return (
          <g key={index} className={`glyph ${conditionKinds[condition.type].role}`} data-selected>
            <path d={glyph?.lines} fill="none" />
            <path d={glyph?.solids} fill="currentColor" />
          </g>
        );
      })}
    </svg>
  );
}

/** A solid's picture is whole, so that the gallery builds no solid. */
export function Thumbnail({ id, project }: Props): ReactNode {
  if (!isSolid(project)) return <PlaneThumbnail id={id} project={project} />;
  const picture = pictures[`./pictures/${id}.svg`];
  return picture ? <img src={picture} alt="" /> : null;
}
