let visit = 0;

document.querySelector('#go').onclick = () => {
  performance.mark(`open-${++visit}`, { detail: { visit } });
  performance.measure(`render-${visit}`, `open-${visit}`);
  history.pushState({ visit }, '', `#${visit}`);
  document.querySelector('#view').textContent = `${performance.getEntries().length} entries`;
};
