import lunr from 'lunr';

export function createSearch(pages) {
  const build = () =>
    lunr((builder) => {
      builder.field('title');
      builder.field('body');
      for (const page of pages) builder.add(page);
    });
  const index = build();
  return (query) => index.search(query).map(({ ref }) => pages[ref]);
}
