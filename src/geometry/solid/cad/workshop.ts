import type { OpenCascadeInstance, TopoDS_Shape } from 'replicad-opencascadejs';

type Kind = 'SOLID' | 'SHELL' | 'FACE' | 'VERTEX';

/** One job's use of OpenCASCADE, whose objects must be freed by hand. */
export class Workshop {
  readonly oc: OpenCascadeInstance;
  private readonly made: { delete(): void }[] = [];

  constructor(oc: OpenCascadeInstance) {
    this.oc = oc;
  }

  free(): void {
    for (const object of this.made.reverse()) object.delete();
  }

  keep<Made extends { delete(): void }>(object: Made): Made {
    this.made.push(object);
    return object;
  }

  partsOf(shape: TopoDS_Shape, kind: Kind, outside?: Kind): TopoDS_Shape[] {
    const kinds = this.oc.TopAbs_ShapeEnum;
    const explorer = this.keep(
      new this.oc.TopExp_Explorer(shape, kinds[`TopAbs_${kind}`], kinds[`TopAbs_${outside ?? 'SHAPE'}`]),
    );
    const parts: TopoDS_Shape[] = [];
    for (; explorer.More(); explorer.Next()) parts.push(this.keep(explorer.Current()));
    return parts;
  }

  gather(parts: TopoDS_Shape[], kind: 'Compound' | 'Solid' | 'Shell' = 'Compound'): TopoDS_Shape {
    const [builder, whole] = [this.keep(new this.oc.TopoDS_Builder()), this.keep(new this.oc[`TopoDS_${kind}`]())];
    builder[`Make${kind}`](whole);
    for (const part of parts) builder.Add(whole, part);
    return whole;
  }

  /** Roughly. It is negative for what is inside out. */
  volumeOf(shape: TopoDS_Shape): number {
    const properties = this.keep(new this.oc.GProp_GProps());
    this.oc.BRepGProp.VolumeProperties(shape, properties, false, false, false);
    return properties.Mass();
  }
}
