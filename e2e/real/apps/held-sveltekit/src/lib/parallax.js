export function parallax(list) {
  function update() {
    for (const entry of list.children) {
      const { top } = entry.getBoundingClientRect();
      entry.firstElementChild.style.width = `${50 + 40 * Math.sin(top / 500)}%`;
    }
  }
  window.addEventListener('scroll', update, { passive: true });
  return { destroy: () => window.removeEventListener('scroll', update) };
}
