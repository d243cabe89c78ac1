import type { Adapter } from './adapter.ts';

export const react: Adapter = {
  name: 'React',
  packages: /^(?:react|react-dom|scheduler|react-server-dom-\w+)$/,
  devServer: /react-refresh/,
  development: /(?:^|\/)react-dom(?:-client)?\.development\.js/,
  passThrough:
    /^(?:perform\w*Work\w*|workLoop\w*|flush\w+|renderRoot\w+|beginWork|renderWithHooks\w*|dispatch\w*Event\w*|batchedUpdates\S*|processDispatchQueue|executeDispatch|processRootSchedule\w+|run|runWithFiberInDEV|react_stack_bottom_frame|recursivelyTraverse\w+|(?:exports\.)?jsx(?:s|DEV)?)$/,
  devOnly:
    /^(?:log(?:Component|Render|Commit|Blocking|Transition|Passive)\w*|add\w+ToProperties|createTask|validate\w+|warn\w+|(?:exports\.)?jsxDEV(?:Impl)?|buildFake\w+|createFakeFunction|initializeFake\w+)$/,
  renders:
    /^(?:renderWithHooks(?:Again)?|react[_-]stack[_-]bottom[_-]frame|callComponent\w*|(?:update|finish)ClassComponent)$/,
  memo: 'useMemo',
  lazy: 'React.lazy',
};
