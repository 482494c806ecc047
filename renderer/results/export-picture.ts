import { host } from '../connection.ts';
import { stemOf, useSession } from '../document/session.ts';
import { notify } from '../notify.ts';

/** What is there to be used, not seen. */
const CONTROLS = '.view-bar, .zoom-bar, .view-cube, .grip, .read-out, .banner:not(.caution)';

/** Saves the viewport as it stands, with its legend and labels. */
export async function exportPicture(): Promise<void> {
  const { domToBlob } = await import('modern-screenshot');
  const picture = await domToBlob(document.getElementById('viewport') as HTMLElement, {
    scale: Math.max(2, devicePixelRatio),
    filter: (node) => !(node instanceof Element && node.matches(CONTROLS)),
  });
  const name = `${stemOf(useSession.getState().file?.name ?? 'Untitled')}.png`;
  const saved = await host.exportFile(name, new Uint8Array(await picture.arrayBuffer()));
  if (saved) notify(`Saved ${saved.name}.`);
}
