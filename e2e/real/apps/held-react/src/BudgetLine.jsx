import { times, words } from './text.js';

const CENTRES = times(24, (id) => `${100 + id} ${words(id, 1)}`);

export function BudgetLine({ line, register }) {
  return (
    <div style={{ contentVisibility: 'auto', height: 28 }}>
      <input aria-label="Item" {...register(`lines.${line}.item`)} />
      <select aria-label="Cost centre" {...register(`lines.${line}.centre`)}>
        {CENTRES.map((centre) => (
          <option key={centre}>{centre}</option>
        ))}
      </select>
      <input aria-label="Amount" {...register(`lines.${line}.amount`)} />
    </div>
  );
}
