import { join, resolve } from 'node:path';
import { app, Menu } from 'electron';
import { stateFolder } from '../host/folders.ts';
import { keepCadApart } from '../worker/cad.ts';
import { confinePages, servePage } from './security.ts';
import { openWindow } from './window.ts';

/** An unpackaged application's own folder comes before its file. */
function fileArgument(): string | undefined {
  const words = process.argv.slice(1).filter((word) => !word.startsWith('-'));
  const file = words[app.isPackaged ? 0 : 1];
  return file && resolve(file);
}

function run(file: string | undefined): void {
  confinePages();
  keepCadApart();
  // Without a graphics card, as on a remote desktop, WebGL needs this.
  app.commandLine.appendSwitch('enable-unsafe-swiftshader');
  Menu.setApplicationMenu(null);
  // Awaiting this at the top level would keep the application from ever being ready.
  const opening = app.whenReady().then(() => {
    servePage();
    return openWindow();
  });
  const show = async (path: unknown): Promise<void> => {
    const window = await opening;
    if (typeof path === 'string') window.openPath(path);
    window.raise();
  };
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void show(path);
  });
  // The second instance's own arguments may arrive reordered.
  app.on('second-instance', (_event, _words, _folder, data) => show((data as { file?: unknown } | undefined)?.file));

  // Quitting waits for the autosave, which is written as the window goes.
  app.on('will-quit', (event) => event.preventDefault());
  opening
    .then((window) => {
      if (file) window.openPath(file);
      return window.closed;
    })
    .then(
      () => app.exit(0),
      (error) => {
        console.error(error);
        app.exit(1);
      },
    );
}

app.setPath('userData', join(stateFolder(), 'electron'));
const file = fileArgument();
if (app.requestSingleInstanceLock({ file })) run(file);
else app.quit();
