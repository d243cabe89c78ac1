import { configureStore, createSlice } from '@reduxjs/toolkit';
import { Provider, useDispatch, useSelector } from 'react-redux';
import { mount } from './mount.js';
import { times, words } from './text.js';

const tasks = createSlice({
  name: 'tasks',
  initialState: times(60, (id) => ({ id, title: words(id, 5), isDone: false })),
  reducers: {
    toggle(state, { payload }) {
      state[payload].isDone = !state[payload].isDone;
    },
  },
});

function Task({ task }) {
  const dispatch = useDispatch();
  return (
    <label style={{ display: 'block' }}>
      <input
        id={`task-${task.id}`}
        type="checkbox"
        checked={task.isDone}
        onChange={() => dispatch(tasks.actions.toggle(task.id))}
      />
      {task.title}
    </label>
  );
}

function Tasks() {
  const all = useSelector((state) => state.tasks);
  return (
    <main>
      <h1>{all.filter((task) => !task.isDone).length} tasks left</h1>
      {all.map((task) => (
        <Task key={task.id} task={task} />
      ))}
    </main>
  );
}

mount(
  <Provider store={configureStore({ reducer: { tasks: tasks.reducer } })}>
    <Tasks />
  </Provider>,
);
