import { splitUrl } from '../format/long-urls.ts';

/** A URL or path on one line. Where that is too short it loses its middle, as its end names the file. */
export function Url({ text }: { text: string }) {
  const [head, tail] = splitUrl(text);
  return (
    <span class="url">
      <span>{head}</span>
      {tail && <span>{tail}</span>}
    </span>
  );
}
