import { useForm } from 'react-hook-form';
import { BudgetLine } from './BudgetLine.jsx';
import { mount } from './mount.js';
import { times, words } from './text.js';

const lines = times(500, (id) => ({ id, item: words(id, 2), amount: id * 10 }));

function Budget() {
  const form = useForm({ defaultValues: { title: '', lines } });
  const title = form.watch('title');
  return (
    <form>
      <h1>Budget {title}</h1>
      <input id="title" aria-label="Title" {...form.register('title')} />
      {lines.map(({ id }) => (
        <BudgetLine key={id} line={id} register={form.register} />
      ))}
    </form>
  );
}

mount(<Budget />);
