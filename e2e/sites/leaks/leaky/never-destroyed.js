const widgets = new Set();

class Widget {
  points = new Array(500).fill(0);

  constructor() {
    widgets.add(this);
    window.addEventListener('resize', this);
  }

  handleEvent() {
    this.points.reverse();
  }

  destroy() {
    widgets.delete(this);
    window.removeEventListener('resize', this);
  }
}

document.querySelector('#go').onclick = () => new Widget(); // leak
