import type { Chart } from '../charts.ts';
import type { Finding, Report, Section } from '../report.ts';
import { MASK, maskNamed } from './mask-named.ts';
import { maskText } from './mask-text.ts';
import { type Secrecy, secrecyOf, secrecyWithin } from './secret-names.ts';
import { holdsMessages, isPhrase, isSentence } from './wording.ts';

/** What lies deeper cannot be checked without overflowing the stack, so it is not shown. */
const MAX_DEPTH = 500;

const COOKIE_FIELDS = ['httpOnly', 'sameSite', 'domain'];
const PROSE = /^(|text|txt|plain|markdown|md|http|log|json|ya?ml|env)$/i;

interface Key {
  masked: string;
  secrecy?: Secrecy;
  holdsMessages: boolean;
  /** The last text under this key that needed no masking. */
  clean?: string;
}

type Fields = Record<string, unknown>;

function isSecretNumber(value: number, secrecy?: Secrecy): boolean {
  return secrecy === 'password' || secrecy === 'secret' || (secrecy === 'digits' && value >= 1000);
}

/** Copies only what it changes. Keys repeat from row to row, and often their values, so each is judged once. */
class Masking {
  readonly #keys = new Map<string, Key>();

  /** `amidMessages` is set for the fields of an object with a name such as `errors`. */
  value(value: unknown, depth: number, secrecy?: Secrecy, amidMessages = false): unknown {
    if (typeof value === 'string') {
      const named = secrecy && !(amidMessages && isPhrase(value)) ? maskNamed(secrecy, value) : value;
      return named === MASK ? named : maskText(named);
    }
    if (typeof value === 'number') return isSecretNumber(value, secrecy) ? MASK : value;
    if (typeof value !== 'object' || value === null) return value;
    if (depth > MAX_DEPTH) return '… nested too deeply to show';
    return Array.isArray(value)
      ? this.#array(value, depth, secrecy, amidMessages)
      : this.#object(value as Fields, depth, secrecy, amidMessages);
  }

  #key(key: string): Key {
    let known = this.#keys.get(key);
    if (!known) {
      known = { masked: maskText(key), secrecy: secrecyOf(key), holdsMessages: holdsMessages(key) };
      this.#keys.set(key, known);
    }
    return known;
  }

  #array(items: unknown[], depth: number, secrecy: Secrecy | undefined, amidMessages: boolean): unknown[] {
    // `["Authorization", "…"]`, as in the entries of Headers or a Map.
    const isPair = items.length === 2 && typeof items[0] === 'string' && /^[\w.-]{1,100}$/.test(items[0]);
    const ofSecond = (isPair && this.#key(String(items[0])).secrecy) || secrecy;
    let copy: unknown[] | undefined;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      const isMessage = secrecy !== undefined && typeof item === 'string' && isSentence(item);
      const masked = this.value(item, depth + 1, i === 1 ? ofSecond : secrecy, isMessage || amidMessages);
      if (Object.is(masked, items[i])) continue;
      copy ??= [...items];
      copy[i] = masked;
    }
    return copy ?? items;
  }

  /** What the rest of `{name: "Authorization", value: "…"}`, or the name above it, says about a field. */
  #inherited(fields: Fields, key: string, above?: Secrecy): Secrecy | undefined {
    const name = fields.name ?? fields.key ?? fields.header;
    const inJar = above === 'cookie' || above === 'set-cookie';
    if (key === 'value' && typeof name === 'string')
      return inJar || COOKIE_FIELDS.some((field) => field in fields)
        ? 'password'
        : (this.#key(name).secrecy ?? above);
    if (inJar) return 'value' in fields || typeof fields[key] !== 'string' ? undefined : 'password';
    return typeof fields[key] === 'number' ? undefined : secrecyWithin(above, key);
  }

  #object(fields: Fields, depth: number, secrecy: Secrecy | undefined, amidMessages: boolean): Fields {
    const keys = Object.keys(fields);
    let entries: [string, unknown][] | undefined;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      const known = this.#key(key);
      const value = fields[key];
      const alone = !secrecy && !known.secrecy && key !== 'value' && known.masked === key;
      if (alone && (typeof value === 'number' || value === known.clean)) continue;
      const inherited = secrecy || key === 'value' ? this.#inherited(fields, key, secrecy) : undefined;
      const own = known.secrecy === 'in-url' ? undefined : known.secrecy;
      const masked = this.value(
        value,
        depth + 1,
        own === 'likely' ? (inherited ?? own) : (own ?? inherited),
        known.holdsMessages || (amidMessages && known.secrecy !== undefined),
      );
      if (alone && masked === value && typeof value === 'string') known.clean = value;
      if (Object.is(masked, value) && known.masked === key) continue;
      entries ??= Object.entries(fields);
      // Two keys may differ only in what was hidden.
      entries[i] = [known.masked === key ? key : `${known.masked} (${i + 1})`, masked];
    }
    return entries ? Object.fromEntries(entries) : fields;
  }
}

/** Plain data with its credentials hidden. The original is not changed. */
export function maskValue<T>(value: T): T {
  // The shape is kept, but for a secret number, which becomes a string.
  return new Masking().value(value, 0) as T;
}

function maskSection(section: Section): Section {
  if (section.type !== 'text') return maskValue(section);
  const { text, ...rest } = section;
  return { ...maskValue(rest), text: maskText(text, !PROSE.test(section.language ?? '')) };
}

function maskFinding({ source, ...rest }: Finding): Finding {
  if (!source) return maskValue(rest);
  return {
    ...maskValue(rest),
    source: { ...source, lines: source.lines.map((line) => maskText(line, true)) },
  };
}

/** A picture's base64 can look like a key by chance, and masking would damage it. */
function maskChart(chart: Chart): Chart {
  if (chart.type !== 'filmstrip') return maskValue(chart);
  return { ...chart, frames: chart.frames.map((frame) => ({ ...frame, marks: maskValue(frame.marks) })) };
}

export function maskReport(report: Report): Report {
  const { metrics, images, findings, sections, charts, ...rest } = report;
  return {
    ...maskValue(rest),
    metrics,
    ...(findings && { findings: findings.map(maskFinding) }),
    ...(charts && { charts: charts.map(maskChart) }),
    ...(sections && { sections: sections.map(maskSection) }),
    ...(images && { images }),
  };
}
