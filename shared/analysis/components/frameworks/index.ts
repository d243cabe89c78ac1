import type { FrameworkName } from '../../../model/components/render-log.ts';
import type { Framework } from './framework.ts';
import { react } from './react.ts';
import { vue } from './vue.ts';

export const FRAMEWORKS: Record<FrameworkName, Framework> = { React: react, Vue: vue };
