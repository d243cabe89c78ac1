'use client';
import hljs from 'highlight.js';

export default function Snippet() {
  const html = hljs.highlight('const answer = 42;', { language: 'javascript' }).value;
  return (
    <main>
      <h1>Snippet</h1>
      <pre dangerouslySetInnerHTML={{ __html: html }} />
    </main>
  );
}
