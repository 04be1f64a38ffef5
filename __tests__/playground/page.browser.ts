/** Drives the page of the packed package in Chromium. `npm run test:browser` runs this; `npm test` needs no browser. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { EXAMPLES, STARTER_RULES } from '../../playground/examples.js';
import { encodeLink } from '../../playground/link.js';
import { TABS } from '../../playground/state.js';
import { launchChromium } from '../../tools/browser/chromium.js';
import { type Served, startPlayground } from '../../tools/browser/playground.js';
import { projectWithPackage } from '../package/installed.js';
import { STORED_LINK } from './stored-link.js';

const { cwd, bin, command } = projectWithPackage({});
let browser: Browser;
let served: Served;
let page: Page;
/** Errors of the page, breaches of its policy, and requests for anything but its own files. */
let faults: string[];

beforeAll(async () => {
  browser = await launchChromium();
  served = await startPlayground(bin);
});

afterAll(async () => {
  served?.stop();
  await browser?.close();
});

afterEach(async () => {
  await page.context().close();
  expect(faults).toEqual([]);
});

async function newPage(options = {}) {
  const context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'], ...options });
  page = await context.newPage();
  faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('request', (request) => {
    if (!request.url().startsWith(served.url) && !request.url().startsWith('file:')) faults.push(request.url());
  });
}

const answered = () => page.waitForSelector('main[aria-busy=false]');

async function open(fragment = '', options = {}) {
  await newPage(options);
  await page.goto(served.url + (fragment && `#${fragment}`));
  await answered();
}

async function texts(selector) {
  await answered();
  return page.locator(selector).allTextContents();
}

async function write(editor, text) {
  await page.getByRole('textbox', { name: editor }).focus();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

const linkTo = (change) => encodeLink({ ...EXAMPLES[0].state, ...change });
const showTab = (name) => page.getByRole('tab', { name }).click();
const flip = (name) => page.getByRole('switch', { name, exact: true }).click();
const verdicts = () => texts('.finding > .row > .badge');
const chosen = async () => (await texts('.finding.chosen > .row > code'))[0];
const focused = () =>
  page.evaluate(
    () => document.activeElement.ariaLabel ?? (document.activeElement.id || document.activeElement.dataset.key),
  );

test('it opens on the ambiguity, with marks, hints and every candidate', async () => {
  await open();
  expect(await chosen()).toBe('form.fields(0) = "Ada"');
  expect(await texts('.candidate.applies .call')).toEqual(['form.fields.update(0, "Ada")', 'form.fields_=(0, "Ada")']);
  expect(await texts('.candidate.rejected .why')).toEqual([expect.stringContaining('1 argument list, not 2')]);
  expect((await texts('#source .mark.ambiguous')).join('')).toBe('form.fields(0) = "Ada"');
  expect(await texts('#source .hint')).toEqual(['Form.title_=', 'Form.labels_=', 'update or fields_=?']);
  await page.locator('#source .mark.resolved').first().click();
  expect(await chosen()).toBe('form.title += "!"');
  await write('Scala source', 'object O { def f(x: Lost) = { var n = 0; n = 1; n += 1; x.y = 1; f = 1 } }');
  expect(await texts('#source .hint')).toEqual(['assigns n', 'unknown', 'missing-setter']);
});

test('the switches and the version change the answers', async () => {
  await open();
  await flip('multi-arg-setter');
  expect(await verdicts()).toEqual(['resolved', 'invalid', 'resolved']);
  // The method is new in the library of 2.13.
  await write('Scala source', 'object O { val xs = collection.mutable.Buffer(1); xs.dropInPlace(1)(0) = 1 }');
  for (const version of ['2.12', '2.13', '3.3', '3.9']) {
    await page.getByRole('combobox', { name: 'Scala' }).selectOption(version);
    expect([version, (await verdicts())[0] === 'resolved']).toEqual([version, version !== '2.12']);
  }
});

test('the tabs show the diff, the members and the impact', async () => {
  await open();
  await showTab('Explicit');
  expect(await texts('.diff ins code')).toEqual(['    form.title_=(form.title + "!")', '    form.labels_=(0, "Name")']);
  expect(await texts('#panel-explicit .entry .badge')).toEqual(['ambiguous']);
  await page.getByRole('button', { name: 'Copy program' }).click();
  await page.getByText('Copied').waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('form.labels_=(0, "Name")\n');
  await showTab('Members');
  expect(await texts('#panel-members strong')).toEqual(expect.arrayContaining(['title', 'title_$eq']));
  await flip('bean-accessors');
  expect(await texts('#panel-members strong')).toContain('setTitle');
  await showTab('Impact');
  expect(await texts('#panel-impact h2')).toEqual(['Sites that become valid1', 'Sites that become ambiguous1']);
});

test('a rule file applies as it is typed, with its errors and examples in place', async () => {
  await open(await linkTo({ source: EXAMPLES.at(-1).state.source, tab: 'rules' }));
  expect(await texts('#source .hint')).toContain('missing-update');
  await page.getByRole('button', { name: 'Start from a sample' }).click();
  expect(await texts('#source .hint')).toContain('HashMap.put');
  expect(await texts('#rule-file .hint')).toEqual(['✓ passes', '✓ passes']);
  await flip('put-setter');
  expect(await texts('#source .hint')).toContain('missing-update');
  await write('Rule file', STARTER_RULES.replace('becomes: m.put', 'becomes: m.set'));
  expect(await texts('#rule-file .remark')).toEqual([expect.stringMatching(/expected: .*m\.set.*\ncame: .*m\.put/)]);
  const place = await page.locator('main').boundingBox();
  await write('Rule file', STARTER_RULES.replace('put($key,', 'put($lost,'));
  expect(await texts('#rule-file .cm-line:has(+ .remark)')).toEqual(['    rewrite: $target.put($lost, $value)']);
  expect(await texts('#rule-summary')).toEqual([expect.stringMatching(/^Line 7: .*\$lost/)]);
  expect(await page.locator('main').boundingBox()).toEqual(place);
});

test('each example opens, Scala 3 is highlighted, and Back returns to your own program', async () => {
  await open();
  await write(
    'Scala source',
    'enum E:\n  case A\nextension (e: E) inline def f(using Int) = if true then open else e.end\ngiven Int = 1',
  );
  expect((await texts('#source .tok-keyword')).join(' ')).toBe(
    'enum case extension inline def using if then else given',
  );
  for (const { title, state } of EXAMPLES.slice(0, 3)) {
    await page.getByRole('combobox', { name: 'Example' }).selectOption(title);
    expect(state.source.slice(state.cursor).startsWith(await chosen())).toBe(true);
  }
  await page.waitForFunction(() => history.length === 5);
  await page.evaluate(() => history.go(-3));
  await page.locator('#source').getByText('enum').waitFor();
});

test('a copied link brings back the whole state', async () => {
  await open();
  await write('Scala source', 'class Ä { def n_=(n: Int) = () }\nobject O { new Ä().n = 1 }');
  await page.getByRole('combobox', { name: 'Scala' }).selectOption('2.13');
  await flip('lone-setter');
  await showTab('Rules');
  await write('Rule file', STARTER_RULES);
  await flip('put-setter');
  await showTab('Explicit');
  await answered();
  const before = await page.locator('body').ariaSnapshot();
  expect(before).toContain('n_=(1)');
  await page.getByRole('button', { name: 'Copy link' }).click();
  await page.getByText('Copied').waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto('about:blank');
  await page.goto(link);
  await answered();
  expect(await page.locator('body').ariaSnapshot()).toBe(before);
});

test('a stored link opens, and a damaged one gets a message and stays in the address', async () => {
  await open(STORED_LINK);
  expect(await texts('.diff ins code')).toEqual(['  m.put("π", 3)']);
  const cut = `${served.url}#${STORED_LINK.slice(0, -9)}`;
  await page.goto(cut);
  await page.getByRole('alert').getByText('This link is damaged').waitFor();
  await page.reload();
  expect(await texts('.notice p')).toEqual([expect.stringContaining('This link is damaged')]);
  expect([await chosen(), page.url()]).toEqual(['form.fields(0) = "Ada"', cut]);
  await page.goto(`${served.url}#${await linkTo({ proposals: ['from-the-future'] })}`);
  await page.getByRole('alert').getByText('switches on from-the-future').waitFor();
});

test('an oversized link gets a message, and so does a program that is too large for one', async () => {
  await open(`v1/${'A'.repeat(40_000)}`);
  expect(await texts('.notice p')).toEqual([expect.stringContaining('This link is too large')]);
  const noise = createHash('shake256', { outputLength: 40_000 }).digest('hex').replace(/.{80}/g, '// $&\n');
  await write('Scala source', `${noise}object O { var n = 0; n = 1 }`);
  await page.getByRole('alert').getByText('too large for a link').waitFor();
  expect([await verdicts(), page.url()]).toEqual([['resolved'], served.url]);
});

test('source text stays text in every tab', async () => {
  const html = '<img id=planted src=lost>';
  const source = `class \`${html}\` { def f = 0; def f_=(i: Int, s: String) = (); var \`${html}\` = ""; \`${html}\` = "${html}"; f(0) = "${html}" }`;
  const rules = STARTER_RULES.replace('An indexed', html).replace('becomes: m.put', `becomes: ${html}`);
  await open(await linkTo({ source, rules, proposals: ['multi-arg-setter', html], cursor: source.length - 4 }));
  for (const tab of TABS) {
    await page.click(`#tab-${tab}`);
    expect((await texts(`#panel-${tab}`))[0]).toContain(html);
  }
  expect(await page.locator('#planted').count()).toBe(0);
});

test('it works by keyboard alone', async () => {
  await open();
  const tabTo = async (name) => {
    for (let presses = 0; (await focused()) !== name; presses++) {
      expect(presses).toBeLessThan(30);
      await page.keyboard.press('Tab');
    }
  };
  await tabTo('multi-arg-setter');
  await page.keyboard.press('Space');
  expect([await verdicts(), await focused()]).toEqual([['resolved', 'invalid', 'resolved'], 'multi-arg-setter']);
  await tabTo('Scala source');
  await page.keyboard.press('Control+End');
  await page.keyboard.press('F8');
  expect(await chosen()).toBe('form.title += "!"');
  await page.keyboard.press('Shift+F8');
  expect(await chosen()).toBe('form.fields(0) = "Ada"');
  await tabTo('tab-sites');
  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  expect(await chosen()).toBe('form.labels(0) = "Name"');
  for (const key of ['Shift+Tab', 'Shift+Tab', 'ArrowLeft']) await page.keyboard.press(key);
  expect([await focused(), await page.isVisible('#panel-rules')]).toEqual(['tab-rules', true]);
  await tabTo('Rule file');
});

test('nothing overflows a narrow screen', async () => {
  await open('', { viewport: { width: 320, height: 640 } });
  await page.locator('summary').click();
  for (const tab of TABS) {
    await page.click(`#tab-${tab}`);
    const overflows = await page.evaluate(() =>
      [...document.querySelectorAll('html, [role=tablist], [role=tabpanel], .cm-scroller')]
        .filter((element) => element.scrollWidth > element.clientWidth)
        .map((element) => element.outerHTML.slice(0, 40)),
    );
    expect(overflows).toEqual([]);
  }
});

test.each(['light', 'dark'])('in %s mode, each colour of text has the contrast of WCAG AA', async (colorScheme) => {
  await open('', { colorScheme });
  const luminance = async (name) => {
    const colour = await page.evaluate((property) => {
      document.body.style.outlineColor = `var(--${property})`;
      return getComputedStyle(document.body).outlineColor;
    }, name);
    const [red, green, blue] = colour.match(/\d+/g).map((channel) => ((channel / 255 + 0.055) / 1.055) ** 2.4);
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  };
  const grounds = [await luminance('page'), await luminance('surface'), await luminance('raised')];
  expect(grounds.map((ground) => ground < 0.5)).toEqual(Array(3).fill(colorScheme === 'dark'));
  for (const name of ['text', 'muted', 'good', 'doubt', 'bad', 'keyword', 'type', 'literal', 'number', 'defined']) {
    const ink = await luminance(name);
    expect(Math.min(...grounds.map((ground) => Math.max(ink / ground, ground / ink)))).toBeGreaterThan(4.5);
  }
});

test('the files of --out work in any folder of a host, and say so when they are opened from disk', async () => {
  command('playground', '--out', 'site');
  await newPage();
  await page.context().route(`${served.url}some/folder/*`, (route) => {
    route.fulfill({ path: join(cwd, 'site', route.request().url().split('/').at(-1) || 'index.html') });
  });
  await page.goto(`${served.url}some/folder/`);
  expect(await verdicts()).toContain('ambiguous');
  expect(readFileSync(join(cwd, 'site/licences.txt'), 'utf8')).toMatch(/OpenJDK.*@codemirror\/view/s);
  await page.goto(pathToFileURL(join(cwd, 'site/index.html')).href);
  expect(await texts('.notice p')).toEqual([expect.stringContaining('desugar playground')]);
});

test('an analysis that does not end is stopped, and the next edit is answered', async () => {
  await newPage();
  await page.clock.install();
  const silent = `postMessage({ kind: 'ready' })`;
  await page
    .context()
    .route('**/worker.js', (route) => route.fulfill({ body: silent, contentType: 'text/javascript' }), { times: 1 });
  await page.goto(served.url);
  while ((await page.locator('.notice').count()) === 0) await page.clock.fastForward(31_000);
  expect(await texts('.notice p')).toEqual([expect.stringContaining('stopped after 30 seconds')]);
  await write('Scala source', 'object O { var n = 0; n = 1 }');
  expect([await verdicts(), await texts('.notice')]).toEqual([['resolved'], []]);
});
