import { html, render } from 'htm/preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { makeOrders } from './data.js';

const drafts = new Map();
const wide = matchMedia('(min-width: 900px)');

function draftFor(request) {
  if (!drafts.has(request)) drafts.set(request, makeOrders(request.lines));
  return drafts.get(request);
}

function Draft() {
  const lines = useMemo(() => draftFor({ lines: 1000 }), []);
  return html`<p id="draft">${lines.length} lines</p>`;
}

function Outline() {
  const [headings, setHeadings] = useState(() => makeOrders(1000));
  useEffect(() => {
    const fit = () => setHeadings(headings.slice(0, wide.matches ? 1000 : 10));
    wide.addEventListener('change', fit);
  }, [headings]);
  return html`<p id="outline">${headings.length} headings</p>`;
}

function Notes() {
  const [tab, setTab] = useState('home');
  const Tab = { draft: Draft, outline: Outline }[tab];
  return html`
    <h1>Notes</h1>
    ${['home', 'draft', 'outline'].map((name) => html`<button id="nav-${name}" onClick=${() => setTab(name)}>${name}</button>`)}
    ${Tab ? html`<${Tab} />` : html`<p id="open">Choose a view.</p>`}
  `;
}

render(html`<${Notes} />`, document.getElementById('app'));
