const RING = 'M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5Z';

/** Strokes on a 16-unit grid. */
const PATHS = {
  agent:
    'M4 5h8a1.5 1.5 0 0 1 1.5 1.5v5A1.5 1.5 0 0 1 12 13H4a1.5 1.5 0 0 1-1.5-1.5v-5A1.5 1.5 0 0 1 4 5ZM8 5V2.5M6 8.25v1.5M10 8.25v1.5',
  back: 'M13 8H3M7 4 3 8l4 4',
  block: `${RING}M3.6 3.6l8.8 8.8`,
  check: 'm3 8.5 3.25 3.25L13 5',
  close: 'm4 4 8 8M12 4l-8 8',
  copy: 'M6 5.5h7.5v8.5H6ZM3 10.5V2.5h7',
  error: `${RING}M8 4.75v3.75M8 11v.1`,
  file: 'M3.5 1.75h6l3 3v9.5h-9ZM9.25 2v3h3',
  fit: 'M2.5 6V3h3M13.5 6V3h-3M2.5 10v3h3M13.5 10v3h-3',
  tree: 'M2 2.5h6v3H2zM8 7h6v2.5H8zM8 11.5h6V14H8zM4.5 5.5v7.3H8M4.5 8.3H8',
  flame: 'M2 3h12M2 6.3h7M11 6.3h3M3.5 9.6H8M4.5 13h2',
  flask: 'M5.5 2h5M6.5 2v4.5L3 12.75a.8.8 0 0 0 .7 1.25h8.6a.8.8 0 0 0 .7-1.25L9.5 6.5V2M4.75 10h6.5',
  info: `${RING}M8 7.5v3.75M8 5v.1`,
  memory:
    'M4 4h8v8H4ZM6.5 1.75V4M9.5 1.75V4M6.5 12v2.25M9.5 12v2.25M1.75 6.5H4M1.75 9.5H4M12 6.5h2.25M12 9.5h2.25',
  minus: 'M3.5 8h9',
  network: 'M2 3.5h5M4.5 6.5h6M6 9.5h3M8.5 12.5H14',
  open: 'M8 10.5v-8M5 5.5l3-3 3 3M2.75 10.5v3h10.5v-3',
  pause: 'M5.75 3.5v9M10.25 3.5v9',
  play: 'M5 3v10l8-5Z',
  plus: 'M3.5 8h9M8 3.5v9',
  pulse: 'M1.5 8.75h2.75L6.25 3l3.25 10 1.75-4.25h3.25',
  record: `${RING}M8 6a2 2 0 1 0 0 4 2 2 0 0 0 0-4ZM8 7.3a.7.7 0 1 0 0 1.4.7.7 0 0 0 0-1.4Z`,
  reload: 'M13.25 8A5.25 5.25 0 1 1 11.7 4.3l1.55 1.45M13.25 2.5v3.25H10',
  save: 'M8 2.5v8M5 7.5l3 3 3-3M2.75 10.5v3h10.5v-3',
  search: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9ZM10.3 10.3l3.45 3.45',
  stop: 'M4 4h8v8H4Z',
  timeline: `${RING}M8 4.5V8l2.5 1.5`,
  trash: 'M2.75 4.25h10.5M6 4V2.25h4V4M4.25 4.5l.5 9.25h6.5l.5-9.25',
  warning: 'M8 2.25 14.25 13.25H1.75ZM8 6.5v3M8 11.4v.1',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
