/** `npm run build:vscode`: packs the extension as dist/desugar.vsix, which is a zip file with two manifests. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { strToU8, zipSync } from 'fflate';
import { bundle, licencesOf } from '../../build/esbuild.js';

const root = fileURLToPath(new URL('../../..', import.meta.url));
const read = (path: string): string => readFileSync(join(root, path), 'utf8');
const manifest = {
  ...JSON.parse(read('tools/editors/vscode/manifest.json')),
  version: JSON.parse(read('package.json')).version,
};

const code = await bundle(root, {
  entryPoints: { extension: 'tools/editors/vscode/extension.ts' },
  format: 'cjs',
  platform: 'node',
  external: ['vscode'],
  minify: true,
});

const files = {
  '[Content_Types].xml': `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".js" ContentType="application/javascript"/>
  <Default Extension=".txt" ContentType="text/plain"/>
  <Default Extension=".vsixmanifest" ContentType="text/xml"/>
</Types>`,
  'extension.vsixmanifest': `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${manifest.name}" Version="${manifest.version}" Publisher="${manifest.publisher}"/>
    <DisplayName>${manifest.displayName}</DisplayName>
    <Description>${manifest.description}</Description>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets><Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/></Assets>
</PackageManifest>`,
  'extension/package.json': JSON.stringify(manifest, null, 2),
  'extension/LICENSE.txt': read('LICENSE'),
  'extension/THIRD-PARTY.txt': licencesOf(root, [code]),
  ...Object.fromEntries([...code.outputs].map(([name, text]) => [`extension/${name}`, text])),
};

mkdirSync(join(root, 'dist'), { recursive: true });
const zipped = zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
writeFileSync(join(root, 'dist/desugar.vsix'), zipped);
console.log('dist/desugar.vsix');
