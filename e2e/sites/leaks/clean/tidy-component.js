class ChartPanel {
  points = new Array(2000).fill(0.5);
  element = document.createElement('section');
  redraw = () => this.points.reverse();
  observer = new ResizeObserver(this.redraw);
  timer = setInterval(this.redraw, 60_000);

  constructor() {
    window.addEventListener('resize', this.redraw);
    this.observer.observe(document.body);
  }

  destroy() {
    window.removeEventListener('resize', this.redraw);
    this.observer.disconnect();
    clearInterval(this.timer);
  }
}

let panel;
document.querySelector('#go').onclick = () => {
  panel?.destroy();
  panel = new ChartPanel();
  document.querySelector('#view').replaceChildren(panel.element);
};
