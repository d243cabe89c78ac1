import { memo } from 'react';
import Markdown from 'react-markdown';

export const Comment = memo(function Comment({ comment, onQuote }) {
  return (
    <article style={{ contentVisibility: 'auto', containIntrinsicHeight: 200 }}>
      <Markdown>{comment.body}</Markdown>
      <button type="button" onClick={() => onQuote(comment)}>
        Quote
      </button>
    </article>
  );
});
