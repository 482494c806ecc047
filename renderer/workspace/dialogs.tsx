import { Button, Group, Modal, Text } from '@mantine/core';
import { type ReactNode, useEffect, useState } from 'react';
import { create } from 'zustand';
import { nameOf } from '../../src/geometry/import/embed.ts';
import { useCommands } from '../commands/registry.ts';
import { shortcutLabel } from '../commands/shortcuts.ts';
import { host } from '../connection.ts';
import { openFile, stemOf, useSession } from '../document/session.ts';
import { useDocument } from '../document/store.ts';
import { importFile, reloadFile } from '../import/index.ts';
import { reportError } from '../notify.ts';

export function SavePrompt(): ReactNode {
  const { file, answer } = useSession();
  if (!file || !answer) return null;
  return (
    <Modal opened title={`Save the changes to ${stemOf(file.name)}?`} onClose={() => answer('cancel')}>
      <Text c="dimmed">If you do not, they will be lost.</Text>
      <Group justify="end" gap="xs" mt="lg">
        <Button variant="default" mr="auto" onClick={() => answer('discard')}>
          Don’t save
        </Button>
        <Button variant="default" onClick={() => answer('cancel')}>
          Cancel
        </Button>
        <Button data-autofocus onClick={() => answer('save')}>
          Save
        </Button>
      </Group>
    </Modal>
  );
}

export const useShortcutList = create(() => ({ opened: false }));

export function ShortcutList(): ReactNode {
  const { opened } = useShortcutList();
  const commands = useCommands((state) => state.commands).filter(({ shortcut }) => shortcut);
  return (
    <Modal
      opened={opened}
      title="Keyboard shortcuts"
      size="lg"
      onClose={() => useShortcutList.setState({ opened: false })}
    >
      <div className="keys">
        {commands.map((command) => (
          <div key={command.id}>
            {command.label}
            <span className="shortcut">{shortcutLabel(command)}</span>
          </div>
        ))}
      </div>
    </Modal>
  );
}

/** A drawing fills a project that has no part yet, or replaces the import of the same name. Anything else is opened. */
async function takeDropped(files: File[]): Promise<void> {
  const opened = await host.openDropped(files);
  if (opened.kind === 'project' || !useSession.getState().file) return openFile(opened);
  const { shapes } = useDocument.getState().project.geometry;
  const earlier = shapes.findIndex((shape) => 'source' in shape && nameOf(shape.source?.file ?? '') === opened.name);
  if (earlier >= 0) await reloadFile(opened, earlier);
  else await (shapes.length === 0 ? importFile(opened) : openFile(opened));
}

export function DropTarget(): ReactNode {
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const listen = (name: 'dragenter' | 'dragleave' | 'dragover' | 'drop', react?: (files: FileList) => void): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        react?.(event.dataTransfer.files);
      };
      window.addEventListener(name, listener, { signal: listening.signal });
    };
    listen('dragover');
    listen('dragenter', () => setDepth((count) => count + 1));
    listen('dragleave', () => setDepth((count) => Math.max(0, count - 1)));
    listen('drop', (files) => {
      setDepth(0);
      if (files.length > 0) takeDropped([...files]).catch(reportError);
    });
    return () => listening.abort();
  }, []);
  return depth > 0 && <div className="drop-target">Drop to open</div>;
}
