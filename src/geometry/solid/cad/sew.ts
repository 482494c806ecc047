import type { Bnd_Box, TopoDS_Shape } from 'replicad-opencascadejs';
import type { CadJob } from './jobs.ts';
import type { Workshop } from './workshop.ts';

/** A closed shell that faces outwards. */
interface Skin {
  shell: TopoDS_Shape;
  box: Bnd_Box;
  volume: number;
}

function shellsOf(shop: Workshop, faces: TopoDS_Shape[], tolerance: number): TopoDS_Shape[] {
  const { oc } = shop;
  const sewing = shop.keep(new oc.BRepBuilderAPI_Sewing(tolerance, true, true, true, false));
  for (const face of faces) sewing.Add(face);
  sewing.Perform(shop.keep(new oc.Message_ProgressRange()));
  const sewn = shop.keep(sewing.SewedShape());
  const alone = shop.partsOf(sewn, 'FACE', 'SHELL').map((face) => shop.gather([face], 'Shell'));
  return [...shop.partsOf(sewn, 'SHELL'), ...alone];
}

function skinOf(shop: Workshop, shell: TopoDS_Shape): Skin {
  const [volume, box] = [shop.volumeOf(shell), shop.keep(new shop.oc.Bnd_Box())];
  shop.oc.BRepBndLib.Add(shell, box, false);
  return { shell: volume < 0 ? shop.keep(shell.Reversed()) : shell, box, volume: Math.abs(volume) };
}

/** A shell that lies in the material of another, and touches none, is a void. */
function solidsOf(shop: Workshop, skins: Skin[], tolerance: number): TopoDS_Shape[] {
  const gapBetween = (a: TopoDS_Shape, b: TopoDS_Shape): number =>
    shop.keep(new shop.oc.BRepExtrema_DistShapeShape(a, b)).Value();
  const touch = (a: Skin, b: Skin): boolean =>
    a !== b && !a.box.IsOut(b.box) && gapBetween(a.shell, b.shell) <= tolerance;
  const bodies: { box: Bnd_Box; shells: TopoDS_Shape[] }[] = [];
  for (const skin of skins.toSorted((a, b) => b.volume - a.volume)) {
    const corners = shop.partsOf(skin.shell, 'VERTEX').slice(0, 1);
    const around = bodies.find(
      ({ box, shells }) => !box.IsOut(skin.box) && gapBetween(shop.gather(shells, 'Solid'), corners[0]) === 0,
    );
    if (around && !skins.some((other) => touch(skin, other))) around.shells.push(shop.keep(skin.shell.Reversed()));
    else bodies.push({ box: skin.box, shells: [skin.shell] });
  }
  return bodies.map(({ shells }) => shop.gather(shells, 'Solid'));
}

/** The solids that were closed, those that sewing closes, and the shells that stay open. */
export function sew(
  shop: Workshop,
  shape: TopoDS_Shape,
  { closed, runs, tolerance }: Extract<CadJob, { type: 'sew' }>,
): TopoDS_Shape {
  const [solids, faces] = [shop.partsOf(shape, 'SOLID'), shop.partsOf(shape, 'FACE')];
  const shells = runs.flatMap((run) =>
    shellsOf(
      shop,
      run.map((index) => faces[index]),
      tolerance,
    ),
  );
  const open = shells.filter((shell) => !shop.oc.BRep_Tool.IsClosed(shell));
  const skins = shells.filter((shell) => !open.includes(shell)).map((shell) => skinOf(shop, shell));
  return shop.gather([...closed.map((index) => solids[index]), ...open, ...solidsOf(shop, skins, tolerance)]);
}
