/** Opening models in Chromium, beside the loader of That Open. */
import { unpackIfc, type NamedBytes } from '../src/core/ifc/step/unpack';
import { chooseFiles, inBrowser, interactive, memoryOf, openFiles, saved, settled } from './browser';
import { hasCorpus, janesville, sample, schependomlaan } from './inputs';
import { heading, megabytes, ratio, seconds, table, timed } from './report';

const openInPlenum = (files: NamedBytes[]) =>
  inBrowser('app', '', async ({ page, put }) => {
    const paths = put(files);
    const opening = await timed(() => chooseFiles(page, paths).then(() => interactive(page)));
    const finishing = await timed(() => settled(page));
    await saved(page);
    const memory = await memoryOf(page);
    const drawCalls = Number(await page.locator('.scene').getAttribute('data-draw-calls'));
    const reopening = await timed(() => page.reload().then(() => interactive(page)));
    return { open: opening.ms, whole: opening.ms + finishing.ms, reopen: reopening.ms, memory, drawCalls };
  });

/** It reads no zips, so it is given their contents, and spared the unpacking. */
async function openInPeer(files: NamedBytes[]): Promise<number> {
  const texts = (await Promise.all(files.map(unpackIfc))).flat();
  return inBrowser('bench-pages', 'that-open.html', async ({ page, put }) => {
    const paths = put(texts.map(({ bytes }, index) => ({ name: `${index}.ifc`, bytes })));
    await page.locator('input:enabled').waitFor();
    const { ms } = await timed(async () => {
      await page.locator('input').setInputFiles(paths);
      await page.locator('output:not(:empty)').waitFor();
    });
    const outcome = await page.locator('output').innerText();
    if (outcome !== 'Done') throw new Error(`IfcLoader failed: ${outcome}`);
    return ms;
  });
}

export async function benchLoading(): Promise<void> {
  heading('From choosing the files to a view that can be used, in Chromium');
  if (!hasCorpus) console.log('The corpus is absent, so Schependomlaan and Janesville are left out.');
  const inputs = {
    ...(hasCorpus && { Schependomlaan: schependomlaan, Janesville: janesville }),
    'Sample, 10,000': () => sample(10_000),
    'Sample, 100,000': () => sample(100_000),
  };
  const runs = [];
  for (const [name, make] of Object.entries(inputs)) {
    const files = make();
    runs.push({ name, ...(await openInPlenum(files)), peer: await openInPeer(files) });
  }
  table([
    ['', 'Plenum', 'IfcLoader', 'reopening', 'with every triangle', 'memory', 'draw calls'],
    ...runs.map(({ name, open, peer, reopen, whole, memory, drawCalls }) => [
      name,
      ...[open, peer, reopen, whole].map(seconds),
      megabytes(memory),
      drawCalls,
    ]),
  ]);
  for (const { name, open, peer, reopen } of runs) {
    ratio(`${name}: Plenum / IfcLoader`, open / peer, { most: name === 'Schependomlaan' ? 0.5 : 1 });
    ratio(`${name}: parsing / reopening`, open / reopen, { least: 3 });
  }
  const [small, large] = runs.slice(-2);
  ratio('time for ten times the elements', large.open / small.open, { most: 12 });
  ratio('memory for ten times the elements', large.memory / small.memory, { most: 12 });
  ratio('draw calls at 100,000 elements', large.drawCalls, { most: 499 });
}

const ROUNDS = { warming: 3, measured: 20 };

export async function benchClosing(): Promise<void> {
  heading(`Opening and closing a model ${ROUNDS.measured} times`);
  await inBrowser('app', '', async ({ page, put }) => {
    const paths = put(sample(10_000).slice(0, 1));
    const samples: { round: number; open: number; closed: number }[] = [];
    for (let round = 1; round <= ROUNDS.warming + ROUNDS.measured; round++) {
      const isSampled = round === ROUNDS.warming || round === ROUNDS.warming + ROUNDS.measured;
      await openFiles(page, paths);
      const open = isSampled ? await memoryOf(page) : 0;
      await page.getByRole('treeitem').first().hover();
      await page.getByTitle('Details').click();
      await page.getByRole('button', { name: 'Remove' }).click();
      await page.getByRole('dialog', { name: 'Remove this model?' }).getByRole('button', { name: 'Remove' }).click();
      await settled(page);
      await saved(page);
      if (isSampled) samples.push({ round, open, closed: await memoryOf(page) });
    }
    table([
      ['round', 'open', 'closed'],
      ...samples.map(({ round, open, closed }) => [round, megabytes(open), megabytes(closed)]),
    ]);
    ratio('memory when closed, last / first', samples[1].closed / samples[0].closed, { most: 1.05 });
  });
}
