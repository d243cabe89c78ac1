// `?react=Context` shows src/react/Context.jsx, `?vue=Props` src/vue/Props.vue, and `?preact` the one Preact page.
// `&twice` shows a React page in two roots.
const query = new URLSearchParams(location.search);
const root = document.getElementById('root');

async function showReact(name) {
  const { default: Page, serverHtml } = await import(`./react/${name}.jsx`);
  const { createElement } = await import('react');
  const { createRoot, hydrateRoot } = await import('react-dom/client');
  const containers = query.has('twice')
    ? [root, document.body.appendChild(document.createElement('div'))]
    : [root];
  if (!serverHtml) return containers.map((container) => createRoot(container).render(createElement(Page)));
  root.innerHTML = serverHtml;
  hydrateRoot(root, createElement(Page));
}

async function showVue(name) {
  const { default: Page, serverHtml } = await import(`./vue/${name}.vue`);
  const { createApp, createSSRApp } = await import('vue');
  if (!serverHtml) return createApp(Page).mount(root);
  root.innerHTML = serverHtml;
  await Promise.resolve();
  createSSRApp(Page).mount(root);
}

if (query.has('react')) showReact(query.get('react'));
else if (query.has('vue')) showVue(query.get('vue'));
else import('./preact/Page.jsx').then(({ show }) => show(root));
