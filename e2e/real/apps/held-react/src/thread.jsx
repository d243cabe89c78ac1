import { useState } from 'react';
import { Comment } from './Comment.jsx';
import { mount } from './mount.js';
import { article, times } from './text.js';

const comments = times(500, (id) => ({ id, body: `${article(id)}\n\n${article(id + 900)}` }));

function Thread() {
  const [draft, setDraft] = useState('');
  const quote = (comment) => setDraft(`> ${comment.body}`);
  return (
    <main>
      <h1>Discussion</h1>
      <textarea id="reply" value={draft} onChange={(event) => setDraft(event.target.value)} />
      {comments.map((comment) => (
        <Comment key={comment.id} comment={comment} onQuote={quote} />
      ))}
    </main>
  );
}

mount(<Thread />);
