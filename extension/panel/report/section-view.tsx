import { useMemo, useState } from 'preact/hooks';
import { count } from '../../../shared/base/units.ts';
import type { JsonSection, ListSection, Section, TextSection } from '../../../shared/report/report.ts';
import { Button } from '../controls/button.tsx';
import { LocationLink } from './links.tsx';
import { Prose } from './prose.tsx';
import { TableSectionView } from './table-section.tsx';

const PAGE_ITEMS = 30;
/** Laying out much more than this at once would freeze the panel. */
const PAGE_CHARS = 30_000;

export function ShowMore({ left, unit, onClick }: { left: number; unit: string; onClick(): void }) {
  if (left <= 0) return null;
  return (
    <div>
      <Button look="outlined" onClick={onClick}>
        Show more ({count(left)} {unit} left)
      </Button>
    </div>
  );
}

function Items({ section: { items } }: { section: ListSection }) {
  const [shown, setShown] = useState(PAGE_ITEMS);
  return (
    <>
      <ul class="items">
        {items.slice(0, shown).map(({ text, details, location }, index) => (
          <li key={index}>
            <Prose text={text} /> {location && <LocationLink location={location} />}
            {details && details.length > 0 && <pre>{details.join('\n')}</pre>}
          </li>
        ))}
      </ul>
      <ShowMore left={items.length - shown} unit="items" onClick={() => setShown(shown + PAGE_ITEMS)} />
    </>
  );
}

export function LongText({ text }: { text: string }) {
  const [shown, setShown] = useState(PAGE_CHARS);
  return (
    <>
      <pre class="text">{text.slice(0, shown)}</pre>
      <ShowMore left={text.length - shown} unit="characters" onClick={() => setShown(shown + PAGE_CHARS)} />
    </>
  );
}

function Verbatim({ section }: { section: TextSection | JsonSection }) {
  const text = useMemo(
    () => (section.type === 'text' ? section.text : (JSON.stringify(section.value, null, 2) ?? '')),
    [section],
  );
  return <LongText text={text} />;
}

export function SectionView({ section }: { section: Section }) {
  if (section.type === 'table')
    return section.rows.length > 0 ? <TableSectionView section={section} /> : null;
  if (section.type === 'list' && section.items.length === 0) return null;
  return (
    <section class="block">
      {section.title && (
        <header>
          <h3>{section.title}</h3>
        </header>
      )}
      {section.type === 'list' ? <Items section={section} /> : <Verbatim section={section} />}
    </section>
  );
}
