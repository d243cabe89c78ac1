import { expect, test } from 'vitest';
import { graphqlOperation } from './graphql.ts';

const URL = 'https://a.test/api';

test.each([
  [{ query: 'query Cart($id: ID! = "{", $f: F = {a: 1}) @live { cart { id } }' }, 'query Cart'],
  [{ query: '# query Old {\nfragment F on Item { id }\nmutation Add { add { ...F } }' }, 'mutation Add'],
  [{ query: 'query A { a } query B { b }', operationName: 'B' }, 'query B'],
  [{ query: '{ me: viewer { id } }', operationName: null }, 'query {viewer}'],
  [{ query: 'mutation($id:ID){remove(id:$id)}' }, 'mutation {remove}'],
  [{ operationName: 'Feed', extensions: { persistedQuery: { sha256Hash: 'a' } } }, 'Feed'],
  [[{ query: 'query A { a }' }, { query: 'query B { b }' }], 'query A + query B'],
  [{ query: 'red shoes' }, undefined],
  [{ query: '{"match":{"title":"x"}}' }, undefined],
  [{ query: { match_all: {} } }, undefined],
  [{ query: 'rate(http_requests{job="api"}[5m])' }, undefined],
  [{ query: '{job="api"}' }, undefined],
  [{ operationName: 'resize' }, undefined],
  [[null, 'query'], undefined],
])('%j is %s', (body, label) => {
  expect(graphqlOperation(URL, JSON.stringify(body))).toBe(label);
});

test('an operation is also found in a URL, a form and a bare document', () => {
  expect(graphqlOperation(`${URL}?query=query+Cart%7Bcart%7Bid%7D%7D`)).toBe('query Cart');
  expect(graphqlOperation(`${URL}?operationName=Feed&variables=%7B%7D`)).toBe('Feed');
  expect(graphqlOperation(URL, 'query=query+Cart%7Bid%7D')).toBe('query Cart');
  expect(graphqlOperation(URL, 'subscription Prices { price }')).toBe('subscription Prices');
  expect(graphqlOperation(`${URL}?query=shoes`)).toBeUndefined();
});
