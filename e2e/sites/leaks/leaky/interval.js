function startTicker() {
  const quotes = Array.from({ length: 200 }, (_, index) => ({ symbol: `S${index}`, price: index }));
  setInterval(() => document.body.setAttribute('data-top', quotes[0].symbol), 60_000); // leak
}

document.querySelector('#go').onclick = startTicker;
