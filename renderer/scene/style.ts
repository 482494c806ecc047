import { DataTexture, GLSL3, LinearFilter, RawShaderMaterial, type ShaderMaterialParameters } from 'three';
import { COLOUR_STEPS, type ColourMapName, colourTable } from '../../src/results/colour-maps.ts';

export type Uniforms = Record<string, unknown>;

const SWING_MILLISECONDS = 1800;

/** The share of the deformation that an animation shows. */
export const swingAt = (time: number): number => (1 - Math.cos((2 * Math.PI * time) / SWING_MILLISECONDS)) / 2;

/** The uniforms that all the objects of a result share, so that a change of style makes no new object. */
export class Style {
  private readonly uniforms: Record<string, { value: unknown }> = {};
  private readonly colourMap = new DataTexture(new Uint8Array(4 * COLOUR_STEPS), COLOUR_STEPS, 1);

  constructor() {
    this.colourMap.magFilter = LinearFilter;
    this.set({ colourMap: this.colourMap });
  }

  set(values: Uniforms): void {
    for (const [name, value] of Object.entries(values))
      this.uniforms[name] = Object.assign(this.uniforms[name] ?? {}, { value });
  }

  /** Reversed, so that a low safety factor takes the colour of a high stress. */
  setColours(name: ColourMapName, isReversed: boolean): void {
    const table = colourTable(name);
    if (isReversed) new Uint32Array(table.buffer).reverse();
    this.colourMap.image.data = table;
    this.colourMap.needsUpdate = true;
  }

  /** `own` holds the uniforms in which this material differs from the others. */
  material(parameters: ShaderMaterialParameters, own: Uniforms = {}): RawShaderMaterial {
    const material = new RawShaderMaterial({ ...parameters, glslVersion: GLSL3 });
    const entries = Object.entries(own).map(([name, value]) => [name, { value }]);
    material.uniforms = Object.assign(Object.create(this.uniforms), Object.fromEntries(entries));
    return material;
  }

  dispose(): void {
    this.colourMap.dispose();
  }
}
