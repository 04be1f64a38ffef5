import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

/** Imports run one way: a file may import from its own folder and from those before it here, and never in a circle. */
const LAYERS = [
  'language',
  'query',
  'syntax',
  'classpath',
  'symbols',
  'types/core',
  'types/relations',
  'types/scope',
  'types/implicits',
  'types/calls',
  'types/infer',
  'types',
  'rules',
  'resolve',
  'jvm',
  'rewrite',
  'lint',
  'loading',
  'api',
  'index.ts',
  'project',
  'report',
  'node',
  'lsp',
  'cli',
];

const layerOf = (path) => LAYERS.findIndex((layer) => path === layer || path.startsWith(`${layer}/`));

function faultsOf(imports) {
  const faults = [];
  const finished = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) faults.push(`a circle: ${[...trail.slice(trail.indexOf(file)), file].join(' > ')}`);
    else if (!finished.has(file)) {
      if (layerOf(file) < 0) faults.push(`${file} is in no layer`);
      for (const target of imports.get(file) ?? []) {
        if (layerOf(target) > layerOf(file)) faults.push(`${file} imports ${target}, which comes later`);
        visit(target, [...trail, file]);
      }
      finished.add(file);
    }
  };
  for (const file of imports.keys()) visit(file, []);
  return faults;
}

const isWritten = (path) => path.endsWith('.ts') && !path.startsWith('generated/');

function importsOf(file) {
  const specifiers = readFileSync(`src/${file}`, 'utf8').matchAll(/(?:from |import\(?\s*)'(\.[^']*)\.js'/g);
  return [...specifiers].map(([, path]) => posix.join(posix.dirname(file), `${path}.ts`)).filter(isWritten);
}

test('imports run one way', () => {
  const files = readdirSync('src', { recursive: true }).map((path) => path.replaceAll('\\', '/'));
  const imports = new Map(files.filter(isWritten).map((file) => [file, importsOf(file)]));
  expect(imports.get('index.ts')).toContain('api/workspace.ts');
  expect(faultsOf(imports)).toEqual([]);
});

test.each([
  [{ 'syntax/a.ts': ['api/b.ts'] }, 'syntax/a.ts imports api/b.ts, which comes later'],
  [{ 'api/a.ts': ['api/b.ts'], 'api/b.ts': ['api/a.ts'] }, 'a circle: api/a.ts > api/b.ts > api/a.ts'],
  [{ 'extra/a.ts': [] }, 'extra/a.ts is in no layer'],
])('the check refuses %j', (imports, fault) => {
  expect(faultsOf(new Map(Object.entries(imports)))).toEqual([fault]);
});
