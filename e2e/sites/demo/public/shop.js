const products = Array.from({ length: 24 }, (_, index) => ({
  name: `Notebook ${index + 1}`,
  price: 6 + index,
}));
const statusLine = document.querySelector('#status');

// Fault: a hot function.
function scoreProducts(budgetMs) {
  let score = 0;
  for (const end = performance.now() + budgetMs; performance.now() < end; ) {
    for (let round = 0; round < 200_000; round++) score = (score * 31 + round) % 1_000_003;
  }
  return score;
}

// Fault: a slow click.
function checkOut() {
  let checksum = 0;
  for (const end = performance.now() + 350; performance.now() < end; ) {
    for (let round = 0; round < 200_000; round++) checksum = (checksum * 17 + round) % 999_983;
  }
  statusLine.textContent = `Order ${checksum} placed`;
}

class Preview {
  constructor(product) {
    this.element = document.createElement('aside');
    this.element.textContent = product.name;
    this.pixels = new Array(10_000).fill(product.price);
  }
}

// Fault: a leak. The listener is never removed, and it holds the preview.
function flashPreview() {
  const preview = new Preview(products[0]);
  document.body.append(preview.element);
  window.addEventListener('resize', function fitPreview() {
    preview.element.style.width = `${window.innerWidth / 2}px`;
  });
  preview.element.remove();
}

// Fault: a layout shift. The banner arrives late, and no room was kept for it.
async function showSale() {
  const sale = await (await fetch('/api/sale')).json();
  const banner = document.querySelector('#banner');
  banner.className = 'sale';
  banner.textContent = sale.text;
}

// Fault: a failed request.
async function loadReviews() {
  const response = await fetch('/api/reviews');
  if (!response.ok) console.error(`Reviews are unavailable: ${response.status}`);
}

for (const product of products) {
  const item = document.createElement('li');
  item.textContent = `${product.name}, €${product.price}`;
  document.querySelector('#products').append(item);
}
document.querySelector('#rank').addEventListener('click', () => {
  statusLine.textContent = `Top score ${scoreProducts(500)}`;
});
document.querySelector('#checkout').addEventListener('click', checkOut);
document.querySelector('#preview').addEventListener('click', flashPreview);
requestAnimationFrame(() => setTimeout(() => scoreProducts(400), 50));
showSale();
loadReviews();
