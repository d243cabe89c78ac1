export const app = document.getElementById('app');

export function add(parent, tag, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

export const loadRows = (length) =>
  Array.from({ length }, (_, id) => ({ id, label: `Entry number ${id} of the year`, amount: id * 1.5 }));

/** `show` fills the panel, and returns what undoes that. */
export function offerPanel(show) {
  let close;
  add(app, 'button', { id: 'open', textContent: 'Open' }).onclick = () => {
    if (close) return;
    const panel = add(app, 'section');
    const hide = show(panel);
    close = () => {
      hide();
      panel.remove();
    };
  };
  add(app, 'button', { id: 'close', textContent: 'Close' }).onclick = () => {
    close?.();
    close = undefined;
  };
}
