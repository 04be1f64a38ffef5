/** A link's fragment is `v1/` and then the state: JSON, compressed in the zlib format, in base64url. */
import * as v from 'valibot';
import { type State, TABS, VERSIONS } from './state.js';

const FORMAT = 1;
export const MAX_FRAGMENT_LENGTH = 32_000;
/** A short fragment can expand a thousandfold. */
export const MAX_STATE_BYTES = 500_000;

const STATE = v.object({
  source: v.string(),
  rules: v.string(),
  scala: v.picklist(VERSIONS),
  proposals: v.array(v.string()),
  flipped: v.array(v.string()),
  tab: v.picklist(TABS),
  cursor: v.pipe(v.number(), v.integer(), v.minValue(0)),
});

/** Its message is for the reader of the page. */
export class LinkError extends Error {}

const grouped = (count: number): string => count.toLocaleString('en');

function damaged(cause: string): LinkError {
  return new LinkError(`This link is damaged: ${cause}.`);
}

async function compress(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const stream = new Blob([bytes]).stream().pipeThrough(new CompressionStream('deflate'));
  const packed = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(''));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** The format's checksum catches a fragment that was cut or changed. */
async function expand(payload: string): Promise<string> {
  const packed = Uint8Array.from(atob(payload.replaceAll('-', '+').replaceAll('_', '/')), (char) => char.charCodeAt(0));
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > MAX_STATE_BYTES) {
      await reader.cancel();
      throw new LinkError(`This link is too large: it expands to more than ${grouped(MAX_STATE_BYTES)} bytes.`);
    }
    chunks.push(chunk.value);
  }
  return new Blob(chunks).text();
}

/** The fragment, without its `#`. Throws a `LinkError` for a state that `decodeLink` would refuse as too large. */
export async function encodeLink(state: State): Promise<string> {
  // Forums take a closing `-` or `_` for punctuation. A space after the JSON changes the checksum, which comes last.
  for (let json = JSON.stringify(v.parse(STATE, state)); ; json += ' ') {
    const bytes = new TextEncoder().encode(json);
    const fragment = bytes.length > MAX_STATE_BYTES ? null : `v${FORMAT}/${await compress(bytes)}`;
    if (fragment === null || fragment.length > MAX_FRAGMENT_LENGTH) {
      throw new LinkError(
        'This program is too large for a link, so the address does not hold it. Shorten it to share it.',
      );
    }
    if (!/[-_]$/.test(fragment)) return fragment;
  }
}

/** Throws a `LinkError`. */
export async function decodeLink(fragment: string): Promise<State> {
  if (fragment.length > MAX_FRAGMENT_LENGTH) {
    const sizes = `${grouped(fragment.length)} characters, and the limit is ${grouped(MAX_FRAGMENT_LENGTH)}`;
    throw new LinkError(`This link is too large: it has ${sizes}.`);
  }
  const [, format, payload] = /^v(\d{1,6})(?:\/|%2F)(.*)$/is.exec(fragment) ?? [];
  if (format === undefined) throw damaged('it does not start with a format version');
  if (Number(format) !== FORMAT) {
    throw new LinkError(
      `This link is in format ${format}, and this page reads format ${FORMAT}. Open it in a newer one.`,
    );
  }
  let content: unknown;
  try {
    content = JSON.parse(await expand(payload));
  } catch (error) {
    throw error instanceof LinkError ? error : damaged('it was cut short or changed on its way');
  }
  const { success, output, issues } = v.safeParse(STATE, content);
  if (!success)
    throw damaged(`its ${issues[0].path?.[0].key ?? 'content'} is missing, or is none that this page knows`);
  return output;
}
