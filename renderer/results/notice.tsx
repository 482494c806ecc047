import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { showPlace } from '../viewport/aiming.ts';

interface Props {
  tone: 'caution' | 'fault';
  title?: string;
  /** A place in the model that the user can be taken to, and how much to show round it. */
  at?: readonly number[];
  span?: number;
  actions?: ReactNode;
  children: ReactNode;
}

export function Notice({ tone, title, at, span, actions, children }: Props): ReactNode {
  const Icon = tone === 'fault' ? CircleAlert : TriangleAlert;
  return (
    <div className="notice" data-tone={tone} role={tone === 'fault' ? 'alert' : undefined}>
      <Icon size={15} className={tone} />
      <div>
        {title && <strong>{title}</strong>}
        <p className="selectable">{children}</p>
        {(at || actions) && (
          <div className="links">
            {actions}
            {at && (
              <button type="button" onClick={() => showPlace(at, span)}>
                Show where
              </button>
            )}
          </div>
        )}
      </div>
    </div>
  );
}
