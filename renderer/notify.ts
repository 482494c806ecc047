import { notifications } from '@mantine/notifications';
import { Refusal } from '../src/model/refusal.ts';

const look = { withBorder: true, closeButtonProps: { 'aria-label': 'Dismiss' } };

export function notify(message: string): void {
  notifications.show({ ...look, message, autoClose: 3500 });
}

export function warn(title: string, message: string, color = 'red', autoClose: number | false = 12_000): void {
  notifications.show({ ...look, id: message, title, message, color, autoClose });
}

export function reportError(error: unknown): void {
  const title = error instanceof Refusal ? 'That could not be done' : 'Something went wrong';
  warn(title, error instanceof Error ? error.message : String(error));
}
