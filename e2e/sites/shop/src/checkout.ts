/** The slow click handler: 300 ms before the next paint. */
export const handleCheckout = (): void => {
  const end = performance.now() + 300;
  let total = 0;
  while (performance.now() < end) {
    for (let item = 0; item < 200_000; item++) total = (total + item * 7) % 99_991;
  }
  document.querySelector('#status')?.replaceChildren(`Paid ${total}`);
};
