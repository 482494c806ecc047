import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { useProfile } from '../document/profile.ts';
import { ResultsPanel } from '../results/results-panel.tsx';
import { ParametersPanel } from '../setup/parameters-panel.tsx';
import { PartPanel } from '../setup/part-panel.tsx';
import { Properties } from '../setup/properties.tsx';
import { Tree } from '../setup/tree.tsx';
import { useRun } from '../solve/store.ts';
import { Viewport } from '../viewport/viewport.tsx';
import { Guard } from './guard.tsx';
import { useMode } from './mode.ts';
import { StatusBar } from './status-bar.tsx';
import { Toolbar } from './toolbar.tsx';

function Pane({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a pane that scrolls must be within the keyboard's reach
    <section className="pane" aria-label={label} tabIndex={0}>
      <Guard>{children}</Guard>
    </section>
  );
}

export function Workspace(): ReactNode {
  const mode = useMode((state) => state.mode);
  const isLive = useRun((state) => state.live);
  const isNested = useProfile((state) => state.open?.of !== undefined);
  const extra = window.innerWidth > 1600 ? 40 : window.innerWidth < 1180 ? -40 : 0;
  return (
    <>
      <main className="frame" style={{ flex: 1, minHeight: 0 }}>
        <Toolbar />
        <Group style={{ flex: 1, minHeight: 0 }}>
          <Panel defaultSize={280 + extra} minSize={220} groupResizeBehavior="preserve-pixel-size">
            {mode ? (
              <Pane label="Properties">
                <mode.Panel />
              </Pane>
            ) : (
              <Group orientation="vertical">
                <Panel defaultSize={window.innerHeight > 900 ? '45%' : '55%'} minSize={100}>
                  <Tree />
                </Panel>
                <Separator className="splitter" aria-label="Height of the tree" />
                <Panel minSize={100}>
                  <Pane label="Properties">
                    <Properties />
                  </Pane>
                </Panel>
              </Group>
            )}
          </Panel>
          <Separator className="splitter" aria-label="Width of the tree" />
          <Panel minSize={300}>
            <Guard>
              <Viewport />
            </Guard>
          </Panel>
          <Separator className="splitter" aria-label="Width of the results" />
          <Panel defaultSize={300 + extra} minSize={250} groupResizeBehavior="preserve-pixel-size">
            <Pane label="Results">
              {mode && <ParametersPanel />}
              {(!mode || isLive) && <ResultsPanel />}
              {mode && !isNested && <PartPanel />}
            </Pane>
          </Panel>
        </Group>
      </main>
      <StatusBar />
    </>
  );
}
