import { decode } from 'fast-png';
import JSZip from 'jszip';
import { readBcf } from '../src/core/exchange/bcf/read-bcf';
import { boxed, ifcFile, stub, WALLS } from '../test/support/site';
import { beamAt, ductAt } from '../test/support/triage';
import { expect, test, WEEKLY } from './support/app';
import { readWord } from './support/documents';
import { huesShown } from './support/picture';

/** Two rows: a duct through three beams, and a pipe through one. */
const MODELS = [
  ifcFile('Steel.ifc', [0, 1500, 3000].map(beamAt)),
  ifcFile('Air.ifc', [ductAt('Main', 1000, -1000, 4000)]),
  ifcFile('Water.ifc', [boxed('IfcPipeSegment', 'Drain', [-1000, 5000, 2950], [1000, 5300, 3150])]),
];

const topicsOf = (page) => page.getByRole('listbox', { name: 'Topics' }).getByRole('option');

async function runOn(app, files) {
  await app.dropFiles(files);
  await app.giveName();
  await app.runClashes();
}

test(
  'a meeting goes through the agenda by key, and ends with its minutes and a dashboard',
  WEEKLY,
  async ({ app, page }) => {
    await runOn(app, MODELS);
    await app.menu('Send', 'Start the meeting');
    const meeting = page.getByRole('region', { name: 'Meeting' });
    await expect(meeting.getByRole('heading')).toContainText('through 3 beams');
    await expect.poll(() => huesShown(app)).toEqual(['red', 'blue']);
    await page.keyboard.press('2');
    await meeting.getByLabel('Due date').fill('2020-01-31');
    await meeting.getByLabel('Note').fill('Lower the <main>');
    // A note that is still being typed is not lost.
    await page.keyboard.press('PageDown');
    await expect(meeting.getByRole('heading')).toContainText('Pipe');
    await meeting.getByLabel('Company').fill('Drains Ltd');
    await page.keyboard.press('Escape');
    await page.keyboard.press('ArrowLeft');
    await expect(meeting).toContainText(/Topic 1.*Overdue.*Lower the <main>/s);
    await page.keyboard.press('Escape');

    const { text } = await readWord(await app.download(() => app.button('Save for Word').click()));
    expect(text).toMatch(/Drains Ltd 2\. Pipe.* Open HVAC 1\. Duct.* Lower the &lt;main&gt; In progress 31 Jan 2020/);
    expect(text).toContain('Assigned to Drains Ltd (was Plumbing)');
    await expect(app.rows()).toContainText([/#1HVAC.*In progress$/, /#2Drains Ltd.*Open$/]);

    await app.saved();
    await app.visit();
    await app.tab('Issues');
    await app.menu('Sort', 'Assignee');
    await expect(topicsOf(page)).toContainText(['Pipe', 'Duct']);
    for (const [count, listed] of [
      ['1 Overdue', ['Duct']],
      ['Drains Ltd: 1 open', ['Pipe']],
      [/^Run of .*: 4 to fix, 2 open$/, ['Pipe', 'Duct']],
    ] as const) {
      await app.button('Dashboard').click();
      await app.button(count).click();
      await expect(topicsOf(page)).toHaveCount(listed.length);
      await expect(topicsOf(page)).toContainText([...listed]);
    }
    await app.command("Today's minutes");
    await expect(app.dialog('Minutes: 2 issues decided today')).toBeVisible();
  },
);

test('markup from the meeting, and who was there, reach the minutes, Word and BCF', async ({ app, page }) => {
  await runOn(app, MODELS);
  await app.menu('Send', 'Start the meeting');
  const meeting = page.getByRole('region', { name: 'Meeting' });
  await expect(meeting.getByRole('img', { name: /^Cross-section.*beam bottom 3,000 mm/ })).toBeVisible();
  await app.settled();
  await app.command('Markup: cloud');
  await expect(page.getByText('Drag to draw')).toBeVisible();
  const [x, y] = await app.middleOfView();
  await app.drag([x - 60, y - 40], [x + 60, y + 40]);
  await expect(meeting).toContainText('Marked up in the meeting.');
  await app.button('End the meeting').click();

  await page.getByLabel('Present').fill('Site manager & <HVAC>');
  const minutes = await readWord(await app.download(() => app.button('Save for Word').click()));
  expect(minutes.text).toMatch(/Present Site manager &amp; &lt;HVAC&gt; .*Marked up in the meeting/);
  expect(minutes.parts.filter((name) => name.endsWith('.png')).length).toBeGreaterThan(0);

  await app.menu('Send', 'BCF and Word for each company (zip)');
  const zip = await JSZip.loadAsync((await app.download(() => app.button('Save zip').click())).content);
  const [bcf, docx] = await Promise.all(zip.file(/^HVAC/).map((file) => file.async('nodebuffer')));
  const [{ comments, viewpoints }] = (await readBcf('HVAC.bcf', bcf)).topics;
  const marked = viewpoints.find(({ guid }) => guid === comments[0].viewpoint);
  expect(decode(marked.snapshot).width).toBeGreaterThan(300);
  expect((await readWord({ content: docx })).text).toMatch(/view 2 of 2 .*View 2 Marked up in the meeting/);
});

test('each company gets its own files, and what was sent looks sent', WEEKLY, async ({ app, page }) => {
  await runOn(app, MODELS);
  await app.menu('Send', 'BCF and Word for each company (zip)');
  const zip = await JSZip.loadAsync((await app.download(() => app.button('Save zip').click())).content);
  expect(Object.keys(zip.files).map((name) => name.replace(/ [\d-]+/, ''))).toEqual([
    'HVAC.bcf',
    'HVAC.docx',
    'Plumbing.bcf',
    'Plumbing.docx',
  ]);
  const [bcf, docx] = await Promise.all(zip.file(/^Plumbing/).map((file) => file.async('nodebuffer')));
  expect((await readBcf('Plumbing.bcf', bcf)).topics).toMatchObject([{ number: 2, assignee: 'Plumbing' }]);
  const { text } = await readWord({ content: docx });
  expect(text).toMatch(/For Plumbing .* Summary .* What is asked .* Appendix: models/);
  expect(text).not.toMatch(/Duct|Air\.ifc/);

  await app.button('Grouping').click();
  await page.getByRole('combobox', { name: 'Group by' }).selectOption('Nothing');
  await page.keyboard.press('Escape');
  await expect(app.rows()).toContainText([/#1HVAC.*Open$/, /#1/, /#1/, /#2Plumbing.*Open$/]);
  await app.rows().first().click();
  await app.button('Assignee, priority and note').click();
  await page.getByLabel('Note', { exact: true }).fill('Ring the engineer');
  await app.button('Save').click();
  await app.button('Send').click();
  await expect(page.getByRole('menu')).toContainText('1 clash to update topic 1');
  await page.keyboard.press('Escape');
  for (const news of ['Updated topic 1.', 'Topic 1 is up to date already.']) {
    await app.rows().first().click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Add the chosen findings to Issues' }).click();
    await expect(app.messages).toContainText(news);
  }
  await app.rows().first().click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Open their topic' }).click();
  await expect(page.getByLabel('Description')).toHaveValue(/^Ring the engineer\n/);
  await expect(page.getByText('Made from 3 findings')).toBeVisible();
});

test('openings in one host are listed and sent one by one', async ({ app, page }) => {
  const pipes = [500, 1500, 2500].map((y) => stub(`Pipe ${y}`, y, 1000));
  await app.dropFiles([ifcFile('Wall.ifc', WALLS.slice(0, 1)), ifcFile('Pipes.ifc', pipes)]);
  await app.command('Find openings');
  await expect(app.rows('Openings')).toContainText(['Ground', 'O-001', 'O-002', 'O-003']);
  await app.button('Send').click();
  await expect(page.getByRole('menu')).toContainText('3 openings as 3 topics');
});

test('a message does not outlive its project', async ({ app }) => {
  await app.dropFiles([MODELS[0], { name: 'Broken.ifc', content: 'nothing' }]);
  await expect(app.messages).toContainText('Broken.ifc');
  await app.command('New project');
  await expect(app.button('Choose files')).toBeVisible();
  await expect(app.messages).toBeEmpty();
});
