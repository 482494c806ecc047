import './space.css';
import { createContext, type ReactNode, useContext, useEffect, useRef, useState } from 'react';
import { type BufferGeometry, InstancedMesh, type Object3D } from 'three';
import { attachOrbiting, type PointerUses } from './navigation.ts';
import type { Rig } from './rig.ts';
import { createStage, type Stage } from './stage.ts';
import { Axes, ViewCube } from './view-cube.tsx';

const StageContext = createContext<Stage | undefined>(undefined);

/** For the children of a `Space`. */
export const useStage = (): Stage => useContext(StageContext) as Stage;

/** Materials are left to be collected: disposing of them would drop their shaders, which are slow to compile again. */
function release(object: Object3D): void {
  if (object instanceof InstancedMesh) object.dispose();
  if ('geometry' in object) (object.geometry as BufferGeometry).dispose();
}

/** Keeps an object on the stage, and frees its buffers once it is replaced. */
export function useShown(object: Object3D | undefined, layer: 'scene' | 'overlay' = 'scene'): void {
  const stage = useStage();
  useEffect(() => {
    if (!object) return;
    stage[layer].add(object);
    stage.request();
    return () => {
      object.removeFromParent().traverse(release);
      stage.request();
    };
  }, [stage, layer, object]);
}

interface Props extends PointerUses {
  rig: Rig;
  label: string;
  cursor?: string;
  /** They draw through `useShown`, and may lay HTML over the picture. Without WebGL they are left out. */
  children: ReactNode;
}

/** A view in three dimensions that fills its positioned parent, with its navigation, view cube and axes. */
export function Space({ rig, label, cursor, children, ...given }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const uses = useRef(given);
  uses.current = given;
  const [stage, setStage] = useState<Stage | 'unavailable'>();

  useEffect(() => attachOrbiting(canvas.current as HTMLElement, rig, () => uses.current), [rig]);
  useEffect(() => {
    try {
      const made = createStage(canvas.current as HTMLCanvasElement, rig);
      setStage(made);
      return made.dispose;
    } catch {
      setStage('unavailable');
    }
  }, [rig]);

  return (
    <div className="layer space">
      {/* biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: it takes the arrow keys for itself */}
      <canvas
        ref={canvas}
        className="layer"
        style={{ cursor }}
        tabIndex={0}
        role="application"
        aria-label={`${label}. The arrow keys turn it, and with Shift move it.`}
      />
      {typeof stage === 'object' && <StageContext value={stage}>{children}</StageContext>}
      {stage === 'unavailable' ? (
        <p className="floating middle">
          The picture needs WebGL 2, which this display does not offer. The list of faces, the numbers and the report do
          not.
        </p>
      ) : (
        <>
          <ViewCube rig={rig} />
          <Axes rig={rig} />
        </>
      )}
    </div>
  );
}
