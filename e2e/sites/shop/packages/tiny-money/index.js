export function formatMoney(cents) {
  if (!Number.isFinite(cents)) throw new RangeError('An amount must be a finite number');
  return `$${(cents / 100).toFixed(2)}`;
}

export function moneyInWords(cents) {
  const ones = ['zero', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine'];
  const teens = 'ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(' ');
  const tens = ['', '', 'twenty', 'thirty', 'forty', 'fifty', 'sixty', 'seventy', 'eighty', 'ninety'];
  const spell = (value) => {
    if (value < 10) return ones[value];
    if (value < 20) return teens[value - 10];
    if (value < 100) return `${tens[Math.floor(value / 10)]} ${ones[value % 10]}`;
    if (value < 1000) return `${ones[Math.floor(value / 100)]} hundred and ${spell(value % 100)}`;
    return `${spell(Math.floor(value / 1000))} thousand ${spell(value % 1000)}`;
  };
  return `${spell(Math.floor(cents / 100))} dollars and ${spell(cents % 100)} cents`;
}
