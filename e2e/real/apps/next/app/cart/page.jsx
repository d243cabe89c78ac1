export const dynamic = 'force-dynamic';
const query = (name) => new Promise((r) => setTimeout(r, 400, name));
export default async function Cart() {
  const user = await query('user');
  const cart = await query('cart');
  const offers = await query('offers');
  return (
    <h1 id="cart">
      {user}, {cart} and {offers} are here
    </h1>
  );
}
