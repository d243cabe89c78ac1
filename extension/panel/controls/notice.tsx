import type { ComponentChildren } from 'preact';
import { IconButton } from './button.tsx';
import { Icon, type IconName } from './icon.tsx';

export interface Failure {
  what: string;
  why: string;
  next: string;
}

interface NoticeProps {
  tone?: 'info' | 'warning' | 'error';
  action?: ComponentChildren;
  children: ComponentChildren;
}

export function Notice({ tone = 'info', action, children }: NoticeProps) {
  return (
    <div class="notice" data-tone={tone} role={tone === 'error' ? 'alert' : undefined}>
      <Icon name={tone} />
      <div>{children}</div>
      {action}
    </div>
  );
}

export function FailureNotice({ failure, onDismiss }: { failure: Failure; onDismiss?(): void }) {
  return (
    <Notice
      tone="error"
      action={onDismiss && <IconButton icon="close" label="Dismiss" onClick={onDismiss} />}
    >
      <strong>{failure.what}</strong>
      <p>
        {failure.why} {failure.next}
      </p>
    </Notice>
  );
}

export function EmptyState(props: { icon: IconName; title: string; children: ComponentChildren }) {
  return (
    <div class="empty">
      <Icon name={props.icon} />
      <h2>{props.title}</h2>
      {props.children}
    </div>
  );
}
