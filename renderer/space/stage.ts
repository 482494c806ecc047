import {
  AmbientLight,
  DirectionalLight,
  Matrix4,
  OrthographicCamera,
  PerspectiveCamera,
  Scene,
  Vector3,
  WebGLRenderer,
} from 'three';
import { dot, minus, plusTimes } from '../../src/geometry/vectors.ts';
import { axesOf, distanceOf, type Eye, FIELD_OF_VIEW } from './eye.ts';
import type { Rig } from './rig.ts';

/** Objects stand in the model's own coordinates. To serve far from the origin, keep points relative to `position`. */
export interface Stage {
  rig: Rig;
  canvas: HTMLCanvasElement;
  /** Lit from beside the eye. */
  scene: Scene;
  /** Drawn over the scene with a fresh depth buffer, for marks that must not fight with a result's surface. */
  overlay: Scene;
  /** Asks for one drawing. Nothing is drawn otherwise, except when the eye moves. */
  request(): void;
  /** Runs before each drawing. Returns the function that stops this. */
  beforeDraw(listener: (eye: Eye, time: number) => void): () => void;
  dispose(): void;
}

/** Depths are kept for this many of the subject's sizes, before and behind its middle. */
const DEPTH = 4;

function lit(): { scene: Scene; lamp: DirectionalLight } {
  const lamp = new DirectionalLight(0xffffff, 0.62 * Math.PI);
  return { scene: new Scene().add(new AmbientLight(0xffffff, 0.42 * Math.PI), lamp), lamp };
}

/** Throws if the machine has no WebGL. */
export function createStage(canvas: HTMLCanvasElement, rig: Rig): Stage {
  const renderer = new WebGLRenderer({
    canvas,
    alpha: true,
    antialias: true,
    stencil: true,
    preserveDrawingBuffer: true,
  });
  renderer.autoClear = false;
  renderer.localClippingEnabled = true;
  const layers = [lit(), lit()];
  const [flat, deep] = [new OrthographicCamera(), new PerspectiveCamera((FIELD_OF_VIEW * 180) / Math.PI)];
  const listeners = new Set<(eye: Eye, time: number) => void>();
  let frame = 0;

  function cameraFor(eye: Eye): OrthographicCamera | PerspectiveCamera {
    const { right, up, back } = axesOf(eye);
    const { middle, size } = rig.subject();
    const reach = DEPTH * size + 200 / eye.scale;
    const ahead = dot(minus(middle, eye.target), back);
    const distance = eye.perspective ? distanceOf(eye) : ahead + reach;
    const [x, y] = [eye.width / 2 / eye.scale, eye.height / 2 / eye.scale];
    const camera = eye.perspective
      ? Object.assign(deep, { aspect: x / y, near: distance / 50, far: Math.max(distance - ahead + reach, distance) })
      : Object.assign(flat, { left: -x, right: x, top: y, bottom: -y, near: 0, far: 2 * reach });
    camera.position.set(...plusTimes(eye.target, back, distance));
    camera.quaternion.setFromRotationMatrix(
      new Matrix4().makeBasis(new Vector3(...right), new Vector3(...up), new Vector3(...back)),
    );
    camera.updateProjectionMatrix();
    for (const { lamp } of layers) lamp.position.set(...plusTimes(plusTimes(back, up, 0.6), right, -0.35));
    return camera;
  }

  function draw(time: number): void {
    frame = 0;
    const eye = rig.useEye.getState();
    const isSized =
      canvas.width === Math.floor(eye.width * devicePixelRatio) &&
      canvas.height === Math.floor(eye.height * devicePixelRatio);
    if (!isSized) renderer.setDrawingBufferSize(eye.width, eye.height, devicePixelRatio);
    for (const listener of listeners) listener(eye, time);
    const camera = cameraFor(eye);
    renderer.clear();
    for (const { scene } of layers) {
      renderer.render(scene, camera);
      renderer.clearDepth();
    }
    canvas.dataset.eye = JSON.stringify(eye);
    canvas.dataset.drawings = String(Number(canvas.dataset.drawings ?? 0) + 1);
  }
  function request(): void {
    frame ||= requestAnimationFrame(draw);
  }

  const unsubscribe = rig.useEye.subscribe(request);
  canvas.addEventListener('webglcontextrestored', request);
  return {
    rig,
    canvas,
    scene: layers[0].scene,
    overlay: layers[1].scene,
    request,
    beforeDraw(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    dispose() {
      unsubscribe();
      cancelAnimationFrame(frame);
      // What is taken off the stage after this asks for no more drawings.
      frame = -1;
      renderer.dispose();
      renderer.forceContextLoss();
    },
  };
}
