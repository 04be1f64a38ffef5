import { fileURLToPath, pathToFileURL } from 'node:url';

/**
 * The paths that a manifest's `Class-Path` names. They are URLs, relative to the jar, and only those of local files are
 * taken. A line that starts with a space goes on from the one before, even in the middle of a character.
 */
export function manifestEntries(manifest: Uint8Array, jarPath: string): string[] {
  const lines = Buffer.from(manifest).toString('latin1').replace(/\r\n?/g, '\n').replaceAll('\n ', '');
  const value = /^class-path: (.*)$/im.exec(lines.split('\n\n')[0])?.[1];
  if (value === undefined) return [];
  const urls = Buffer.from(value, 'latin1').toString().split(' ').filter(Boolean);
  return urls.flatMap((written) => {
    try {
      const url = new URL(written, pathToFileURL(jarPath));
      return url.protocol === 'file:' && url.host === '' ? fileURLToPath(url) : [];
    } catch {
      return [];
    }
  });
}
