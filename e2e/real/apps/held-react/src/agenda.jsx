import { useMemo } from 'react';
import { mount } from './mount.js';
import { times, words } from './text.js';

const OFFICE_ZONE = 'Europe/Lisbon';
const bookings = times(16000, (id) => ({ id, start: Date.UTC(2025, 0, 1) + id * 1_800_000 }));

function dayOf(booking) {
  return new Date(booking.start).toLocaleDateString('en-GB', { timeZone: OFFICE_ZONE, dateStyle: 'full' });
}

function countByDay(list) {
  const days = new Map();
  for (const booking of list) {
    const day = dayOf(booking);
    days.set(day, (days.get(day) ?? 0) + 1);
  }
  return [...days];
}

function Agenda() {
  const days = useMemo(() => countByDay(bookings), []);
  return (
    <main id="agenda">
      <h1>Room bookings</h1>
      <p>{words(3, 50)}</p>
      {days.slice(0, 30).map(([day, count]) => (
        <p key={day}>
          {day}: {count}
        </p>
      ))}
    </main>
  );
}

mount(<Agenda />);
