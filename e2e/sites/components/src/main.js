// `?react=Context` shows src/react/Context.jsx, and `?vue=Props` shows src/vue/Props.vue.
const query = new URLSearchParams(location.search);
const root = document.getElementById('root');

if (query.has('react')) {
  const { default: Page } = await import(`./react/${query.get('react')}.jsx`);
  const [{ createElement }, { createRoot }] = await Promise.all([
    import('react'),
    import('react-dom/client'),
  ]);
  createRoot(root).render(createElement(Page));
} else {
  const { default: Page } = await import(`./vue/${query.get('vue')}.vue`);
  const { createApp } = await import('vue');
  createApp(Page).mount(root);
}
