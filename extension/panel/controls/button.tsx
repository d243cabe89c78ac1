import type { ComponentChildren } from 'preact';
import { Icon, type IconName } from './icon.tsx';

interface ButtonProps {
  onClick(): void;
  icon?: IconName;
  look?: 'plain' | 'outlined' | 'primary';
  title?: string;
  disabled?: boolean;
  children: ComponentChildren;
}

export function Button({ icon, look = 'plain', children, onClick, ...rest }: ButtonProps) {
  return (
    <button type="button" class={`button ${look}`} onClick={() => onClick()} {...rest}>
      {icon && <Icon name={icon} />}
      <span class="one-line">{children}</span>
    </button>
  );
}

export function IconButton(props: { icon: IconName; label: string; disabled?: boolean; onClick(): void }) {
  return (
    <button
      type="button"
      class="button icon-only"
      aria-label={props.label}
      title={props.label}
      disabled={props.disabled}
      onClick={() => props.onClick()}
    >
      <Icon name={props.icon} />
    </button>
  );
}
