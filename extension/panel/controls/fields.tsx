interface Field<T> {
  label: string;
  value: T;
  onChange(value: T): void;
}

interface SelectProps extends Field<string> {
  options: { value: string; label: string }[];
  /** The options say enough; the label is for screen readers and the tooltip. */
  bare?: boolean;
  disabled?: boolean;
}

export function Select({ label, value, options, bare, disabled, onChange }: SelectProps) {
  return (
    <label class="choice" title={bare ? label : undefined}>
      <span class={bare ? 'unseen' : 'subtle'}>{label}</span>
      <select
        aria-label={label}
        value={value}
        disabled={disabled}
        onChange={(event) => onChange(event.currentTarget.value)}
      >
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Switch({ label, value, onChange, title }: Field<boolean> & { title?: string }) {
  return (
    <label class="choice" title={title}>
      <input
        type="checkbox"
        role="switch"
        class="switch"
        checked={value}
        aria-checked={value}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {label}
    </label>
  );
}

export function Filter({ label, value, onChange }: Field<string>) {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder="Filter"
      value={value}
      onInput={(event) => onChange(event.currentTarget.value)}
    />
  );
}
