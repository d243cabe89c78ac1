const WORDS =
  'account billing carrier delivery estimate freight goods harbour invoice journey kiosk ledger manifest notice order parcel quota receipt shipment tariff update vendor warehouse yard zone'.split(
    ' ',
  );

export function words(seed, count) {
  let state = seed + 1;
  return Array.from({ length: count }, () => {
    state = (state * 48271) % 2147483647;
    return WORDS[state % WORDS.length];
  }).join(' ');
}

export const article = (seed) =>
  `**${words(seed, 3)}** ${words(seed + 1, 24)} [details](/docs/${seed}).\n\n- ${words(seed + 2, 5)}\n- *${words(seed + 3, 4)}*\n- \`${words(seed + 4, 2)}\`\n\n> ${words(seed + 5, 14)}`;

export const times = (length, make) => Array.from({ length }, (_, index) => make(index));
