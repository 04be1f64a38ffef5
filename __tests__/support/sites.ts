import { desugar } from '../../src/index.js';

/** A site in the notation of the fixtures. With ` .` in the expectation, the owner is not compared. */
export function describeSite(site, wanted = '') {
  if (site.status === 'invalid') return 'error';
  if (site.status === 'unknown') return wanted.startsWith('unknown ') ? `unknown ${site.cause.kind}` : 'unknown';
  if (site.status === 'ambiguous') {
    const meanings = site.candidates.filter(({ verdict }) => verdict === 'applies');
    return `ambiguous ${meanings.map(({ rules }) => rules.join(',')).join(' ')}`;
  }
  const owner = wanted.includes(' .') ? '.' : site.target.owner ? `${site.target.owner}.` : '';
  return `${site.rules.join(',')} ${owner}${site.target.name}`;
}

/** Holds each `//>` comment against the sites on its line. A source with no such comment fails, and so does a site with none. */
export function checkSites(source, options, report = desugar(source, options)) {
  const wanted = source.split('\n').flatMap((text, index) => {
    const expectation = /\/\/> (?!using )(.*?)\s*$/.exec(text)?.[1];
    return expectation ? [{ line: index + 1, expectation }] : [];
  });
  expect(wanted.length).toBeGreaterThan(0);
  const got = wanted.map(({ line, expectation }) => {
    const here = report.sites.filter((site) => site.line === line);
    return { line, expectation: here.map((site) => describeSite(site, expectation)).join(' and ') || 'none' };
  });
  expect(got).toEqual(wanted);
  const unlabelled = report.sites.filter((site) => !wanted.some(({ line }) => line === site.line));
  expect(unlabelled.map(({ line, text }) => `line ${line} has no expectation: ${text}`)).toEqual([]);
}
