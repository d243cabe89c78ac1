import { configureStore, createSlice } from '@reduxjs/toolkit';
import { DateTime } from 'luxon';
import { memo } from 'react';
import { Provider, useDispatch, useSelector } from 'react-redux';
import { mount } from './mount.js';
import { times, words } from './text.js';

const messages = times(1800, (id) => ({
  id,
  subject: words(id, 6),
  sent: new Date(Date.UTC(2025, 5, 1) - id * 3_600_000).toISOString(),
}));

const mail = createSlice({
  name: 'mail',
  initialState: { starred: {} },
  reducers: {
    toggleStar(state, { payload }) {
      state.starred[payload] = !state.starred[payload];
    },
  },
});

const MessageRow = memo(function MessageRow({ message }) {
  const dispatch = useDispatch();
  const isStarred = useSelector((state) => state.mail.starred)[message.id];
  const sent = DateTime.fromISO(message.sent);
  return (
    <li style={{ contentVisibility: 'auto', height: 28 }}>
      <button
        type="button"
        id={`star-${message.id}`}
        onClick={() => dispatch(mail.actions.toggleStar(message.id))}
      >
        {isStarred ? 'Unstar' : 'Star'}
      </button>
      <b>{message.subject}</b>
      <time title={sent.toLocaleString(DateTime.DATETIME_MED)}>{sent.toRelative()}</time>
    </li>
  );
});

function Inbox() {
  return (
    <main>
      <h1>Inbox</h1>
      <ul>
        {messages.map((message) => (
          <MessageRow key={message.id} message={message} />
        ))}
      </ul>
    </main>
  );
}

mount(
  <Provider store={configureStore({ reducer: { mail: mail.reducer } })}>
    <Inbox />
  </Provider>,
);
