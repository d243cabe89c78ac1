const scrollPositions = new Map();

document.querySelector('#go').onclick = () => {
  const key = crypto.randomUUID();
  scrollPositions.set(key, { left: scrollX, top: scrollY });
  history.pushState({ key }, '', `#${key}`);
};
