function openPanel(title, onClose) {
  const panel = document.createElement('section');
  panel.innerHTML = `<h2>${title}</h2><button type="button">Close</button>`;
  panel.querySelector('button').addEventListener('click', () => {
    panel.remove();
    onClose?.();
  });
  document.body.append(panel);
  return panel;
}

class CartPanel {
  constructor() {
    const closed = new AbortController();
    this.element = openPanel('Your cart', () => closed.abort());
    addEventListener('resize', () => this.element.scrollIntoView(), { signal: closed.signal });
  }
}

class GalleryPanel {
  constructor() {
    this.element = openPanel('Photos');
    this.thumbnails = Array.from({ length: 2000 }, (_, index) => `photo-${index}.jpg`);
    // The planted leak: this listener is never removed, and it keeps the whole panel alive.
    addEventListener('resize', () => this.element.scrollIntoView());
  }
}

document.querySelector('#cart').addEventListener('click', () => new CartPanel());
document.querySelector('#gallery').addEventListener('click', () => new GalleryPanel());
