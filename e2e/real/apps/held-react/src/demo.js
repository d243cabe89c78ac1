import { faker } from '@faker-js/faker';

export const demoCustomers = () =>
  Array.from({ length: 12 }, (_, id) => ({ id, name: faker.company.name() }));
