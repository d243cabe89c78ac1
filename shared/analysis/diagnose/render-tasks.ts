import { tasksOf } from './main-thread.ts';
import type { Recording, Span, Task } from './recording.ts';

/** The browser lays new elements out in its next frame, within this much idle time on a busy machine. */
const NEXT_FRAME_MS = 100;

export const overlap = (a: Span, b: Span): boolean => a.startMs <= b.endMs && b.startMs <= a.endMs;

/** The tasks in which some commits were rendered, unless an earlier rule has explained them. */
export function tasksDuring({ tasks, explainedTasks }: Recording, commits: Span[]): Task[] {
  return tasks.filter(
    (task) => !explainedTasks?.has(task) && commits.some((commit) => overlap(task, commit)),
  );
}

/** The tasks of style, layout and paint that followed some commits. */
export function layoutAfter(recording: Recording, commits: Span[]): Task[] {
  const rendering = new Set(tasksOf(recording, 'rendering'));
  return commits.flatMap(({ endMs }) => {
    const layouts: Task[] = [];
    let idleMs = 0;
    let atMs = endMs;
    for (const task of recording.tasks.filter((each) => each.endMs > endMs)) {
      idleMs += Math.max(0, task.startMs - atMs);
      atMs = task.endMs;
      if (idleMs > NEXT_FRAME_MS) break;
      if (rendering.has(task)) layouts.push(task);
    }
    return layouts;
  });
}
