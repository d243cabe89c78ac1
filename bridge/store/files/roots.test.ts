import { homedir } from 'node:os';
import { expect, test } from 'vitest';
import { chooseRoots } from './roots.ts';

test.each([
  [{}, [], [], []],
  [{}, ['/', homedir(), '/p/a'], ['/p/a'], ['/p/a']],
  [{ workingDir: '/p/a' }, [], ['/p/a'], ['/p/a']],
  [{ workingDir: '/p/a' }, ['/p/a'], ['/p/a'], ['/p/a']],
  [{ workingDir: '/p/a/web' }, ['/p/b', '/p/a'], ['/p/a/web', '/p/b'], ['/p/a/web', '/p/b', '/p/a']],
  [{ workingDir: '/p/editor' }, ['/p/a'], ['/p/a', '/p/editor'], ['/p/a', '/p/editor']],
  [{ projectRoot: '/p/x', workingDir: '/p/y' }, ['/p/a'], ['/p/x'], ['/p/x', '/p/a']],
  [{ projectRoot: homedir() }, [], [homedir()], [homedir()]],
])('%j with the roots %j', (options, clientRoots, project, readable) => {
  expect(chooseRoots(options, clientRoots)).toEqual({ project, readable });
});
