import { expect, test } from 'vitest';
import { jsxReader } from '../../model/components/read-jsx.ts';
import { readTemplate } from '../../model/components/read-template.ts';
import type { Component } from '../../model/components/render-log.ts';
import { hookCallOf } from './source-lines.ts';

const PAGE = `export const Page = memo(({ onSave }: Props) => {
  const [first] = useState(0);
  const form = useForm();
  const ref = useRef();
  const [last] = React.useState(0);
  const look = { gap: 1 };
  return <List.Row look={look} onSave={onSave}
    tags={[first, last]} />;
});`;

const source = jsxReader(PAGE, 'Page.tsx')(1);
const page: Component = { name: 'Page', memo: true, code: [], isOwn: true, source };

test('finds the call behind a hook, counting from both ends around a custom one', () => {
  const variables = [0, 1, 2, 3].map(
    (index) => hookCallOf(page, { kind: 'state', hook: [index, 4] })?.variable,
  );
  expect(variables).toEqual(['first', 'form', 'form', 'last']);
  expect(hookCallOf(page, { kind: 'state', hook: [1, 2] })?.variable).toBe('last');
});

test('tells the hooks that subscribe to a store from other custom ones', () => {
  const text = 'function Row() {\n useDispatch();\n useSelector(a);\n useSelector(b);\n}';
  const row = { ...page, source: jsxReader(text, 'Row.jsx')(1) };
  expect(hookCallOf(row, { kind: 'store', hook: [1, 2] })?.line).toBe(4);
});

test("finds the line that makes a prop's value, in JSX and in a template", () => {
  expect(source?.elements[0].name).toBe('List.Row');
  expect(Object.fromEntries(source?.elements[0].props ?? [])).toEqual({
    look: { line: 6, isPassedOn: false },
    onSave: { line: 7, isPassedOn: true },
    tags: { line: 8, isPassedOn: false },
  });
  const [, row] = readTemplate(
    '<template>\n<order-row v-if="a > 1"\n :date-format="{ a }" @pick.stop="pick" />\n</template>',
  ).elements;
  expect(row.name).toBe('OrderRow');
  expect(Object.fromEntries(row.props)).toEqual({
    dateFormat: { line: 3, isPassedOn: false },
    onPick: { line: 3, isPassedOn: true },
  });
});
