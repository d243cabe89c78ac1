const WORDS =
  'printer invoice password laptop network refund delivery account screen update backup licence calendar'.split(
    ' ',
  );

export const words = (seed, count) =>
  Array.from(
    { length: count },
    (_, index) => WORDS[(seed * 7 + index * (1 + (seed % 11))) % WORDS.length],
  ).join(' ');
