import Link from 'next/link';
export const metadata = { title: 'Shop', icons: { icon: 'data:,' } };
export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>
        <nav>
          <Link id="nav-home" href="/">
            home
          </Link>
          {['cart', 'catalog', 'account', 'orders', 'live', 'profile'].map((l) => (
            <Link key={l} id={`nav-${l}`} href={`/${l}`} style={{ margin: 8 }}>
              {l}
            </Link>
          ))}
        </nav>
        {children}
      </body>
    </html>
  );
}
