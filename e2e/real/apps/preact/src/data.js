const names = ['Ada', 'Grace', 'Linus', 'Ken', 'Barbara', 'Edsger', 'Donald', 'Margaret'];
export const makeOrders = (n) =>
  Array.from({ length: n }, (_, i) => ({
    id: i,
    customer: `${names[i % 8]} ${(i * 7919) % 1000}`,
    total: ((i * 104729) % 90000) / 100,
    status: ['paid', 'open', 'late'][i % 3],
    date: 1.7e12 + ((i * 7919) % 700) * 864e5,
  }));
