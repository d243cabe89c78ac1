import { expect, test } from 'vitest';
import { bundlerPath } from './source-paths.ts';

test.each([
  ['webpack://shop/./src/cart.js', 'src/cart.js'],
  ['file:///home/ci/shop/src/cart.js', '/home/ci/shop/src/cart.js'],
  [
    'http://localhost/lib/editor/maps/out/file:/mnt/ci/1/s/src/base/common/map.ts',
    'lib/editor/…/src/base/common/map.ts',
  ],
])('%s is shown as %s', (source, path) => expect(bundlerPath(source)).toBe(path));
