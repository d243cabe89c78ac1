import Fuse from 'fuse.js';
import { useState } from 'react';
import { mount } from './mount.js';
import { times, words } from './text.js';

const products = times(9000, (id) => ({ id, name: words(id, 4), summary: words(id + 7, 22) }));
const index = new Fuse(products, { keys: ['name', 'summary'], ignoreLocation: true });

function Catalog({ query }) {
  const [basket, setBasket] = useState([]);
  const results = index.search(query, { limit: 20 });
  return (
    <main>
      <h1>Results for {query}</h1>
      <p>{basket.length} in your basket</p>
      {results.map(({ item }) => (
        <p key={item.id}>
          {item.name}
          <button type="button" className="add" onClick={() => setBasket([...basket, item.id])}>
            Add
          </button>
        </p>
      ))}
    </main>
  );
}

mount(<Catalog query={new URLSearchParams(location.search).get('q') ?? 'warehose parcel'} />);
