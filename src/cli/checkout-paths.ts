/** CI services want paths from the root of the checkout. */
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';

/** The folders and the name that lead from `root` to `path`. Null if it lies outside. */
function stepsFrom(root: string, path: string): string[] | null {
  const fromRoot = relative(root, path);
  const steps = fromRoot.split(sep);
  return steps[0] === '..' || isAbsolute(fromRoot) ? null : steps;
}

/** GitHub Actions names the root, so a step may run in any folder. Elsewhere it is the current folder. */
function stepsInCheckout(path: string): string[] | null {
  const { GITHUB_WORKSPACE } = process.env;
  return (GITHUB_WORKSPACE ? stepsFrom(GITHUB_WORKSPACE, path) : null) ?? stepsFrom('.', path);
}

export function checkoutPath(path: string): string {
  return stepsInCheckout(path)?.join('/') ?? resolve(path);
}

/** SARIF's URIs are relative to the current folder, which its reader is told of. */
export function checkoutUri(path: string): string {
  return stepsFrom('.', path)?.map(encodeURIComponent).join('/') ?? pathToFileURL(path).href;
}
