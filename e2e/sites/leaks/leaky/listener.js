class ChartPanel {
  points = new Array(2000).fill(0.5);

  constructor() {
    this.element = document.createElement('section');
    this.element.textContent = 'Chart';
    window.addEventListener('resize', () => this.redraw()); // leak
  }

  redraw() {
    this.element.title = String(this.points.length);
  }
}

document.querySelector('#go').onclick = () => {
  document.querySelector('#view').replaceChildren(new ChartPanel().element);
};
