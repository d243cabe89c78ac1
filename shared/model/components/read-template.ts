import { Lines } from '../source-maps/lines.ts';
import type { ComponentSource, WrittenElement } from './component-source.ts';

const TAG = /<([A-Za-z][\w.-]*)((?:"[^"]*"|'[^']*'|[^'"<>])*)>/g;
const BINDING = /(?<=\s)(:|v-bind:|@|v-on:)([\w-]+)[\w.]*(?:=(?:"([^"]*)"|'([^']*)'))?/g;
const CALL = /([A-Za-z_$][\w$]*)\(([^()]*)/g;

const camelCase = (name: string): string => name.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());

/** The template of a Vue single-file component. */
export function readTemplate(text: string): ComponentSource {
  const lines = new Lines(text);
  const lineAt = (offset: number): number => lines.positionOf(offset).line + 1;
  const start = Math.max(0, text.indexOf('<template'));
  const template = text.slice(start, Math.max(start, text.lastIndexOf('</template')));
  const elements = [...template.matchAll(TAG)].map(({ 0: tag, 1: name, index }): WrittenElement => {
    const bindings = [...tag.matchAll(BINDING)].map(
      ({ 1: prefix, 2: prop, 3: value = '', index: within }) => {
        const isListener = prefix === '@' || prefix === 'v-on:';
        const made = { line: lineAt(start + index + within), isPassedOn: /^[\w$.]*$/.test(value) };
        return [camelCase(isListener ? `on-${prop}` : prop), made] as const;
      },
    );
    return {
      name: name.includes('-') ? camelCase(`-${name}`) : name,
      line: lineAt(start + index),
      props: new Map(bindings),
    };
  });
  const calls = [...template.matchAll(CALL)].map(({ 1: name, 2: inputs, index }) => ({
    name,
    line: lineAt(start + index),
    inputs: inputs.match(/[A-Za-z_$][\w$]*/g) ?? [],
  }));
  return { hooks: [], elements, calls };
}
