/** The verdicts on real buildings, against model-labelled keys. */
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { maxBy } from '../../src/core/base/collections';
import { readZip } from '../../src/core/base/files/zip';
import { renamed } from '../support/blank';
import { builtJsonOf, put } from '../support/command';
import { CLINIC, KEYED_MODELS, ON_CORPUS, SCHOOL, SHARED } from '../support/corpus';

const RIGHT = { fix: ['fix'], opening: ['opening'], noise: ['tidy', 'expected', 'same'] };
const NEEDED = { fix: 1, opening: 0.9, noise: 0.95 };
const pairOf = (...names) => [names.slice(0, 2).join(), names.slice(2, 4).join()].sort().join();

function expectShortAgenda({ agenda, rootCauses }) {
  const gathered = new Set(rootCauses.flatMap(({ rows }) => rows));
  const alone = agenda.filter(({ id, verdict }) => verdict === 'fix' && !gathered.has(id));
  expect(rootCauses.length + alone.length).toBeLessThanOrEqual(30);
}

async function score(name, paths) {
  const result = await builtJsonOf('clash', ...paths);
  const verdicts = new Map(
    result.clashes.map(({ a, b, triage }) => [pairOf(a.model, a.guid, b.model, b.guid), triage.verdict]),
  );
  const key = readFileSync(join(SHARED, `keys/triage/${name}.tsv`), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));
  for (const [label, right] of Object.entries(RIGHT)) {
    const own = key.filter((cells) => cells[4] === label);
    expect(own.filter((cells) => right.includes(verdicts.get(pairOf(...cells)))).length, label).toBeGreaterThanOrEqual(
      NEEDED[label] * own.length,
    );
  }
  expectShortAgenda(result);
  return result;
}

test('the clinic', ON_CORPUS, async () => {
  const { agenda } = await score('clinic', CLINIC);
  expect(agenda.filter(({ title }) => title.includes('and more'))).toEqual([]);
});

test('Schependomlaan', ON_CORPUS, async () => {
  const { clashes, overlaps } = await score('schependomlaan', KEYED_MODELS.schependomlaan);
  const ofMarkers = clashes.filter(({ a, b }) => [a, b].every(({ name }) => name.includes('nulpunt')));
  expect([ofMarkers.length, new Set(ofMarkers.map(({ triage }) => triage.row)).size]).toEqual([66, 1]);
  expect(overlaps).toContainEqual(
    expect.objectContaining({ model: 'BERNTS-Staalconstructie.ifc', other: 'ROOT-staal.ifczip' }),
  );
});

test('the school', ON_CORPUS, async () => {
  const { rootCauses } = await score('school', SCHOOL);
  expect(maxBy(rootCauses, ({ rows }) => rows.length).title).toMatch(
    /in the beam zone.* need \d+ mm, and there is \d+ mm$/,
  );
});

const GENERAL_CLASSES = [
  [/IFC(DUCT|PIPE|CABLECARRIER|CABLE)(SEGMENT|FITTING)(TYPE)?\(/g, 'IFCFLOW$2$3('],
  [/IFC(AIRTERMINAL|LIGHTFIXTURE|SANITARYTERMINAL|FIRESUPPRESSIONTERMINAL)(TYPE)?\(/g, 'IFCFLOWTERMINAL$2('],
  [/IFC(DAMPER|VALVE)(TYPE)?\(/g, 'IFCFLOWCONTROLLER$2('],
];

async function withoutHints(path) {
  const [entry] = await readZip(path, readFileSync(path));
  const blank = renamed(Buffer.from(await entry.read()).toString('latin1'), () => '$');
  const general = GENERAL_CLASSES.reduce((text, [from, to]) => text.replace(from, to), blank);
  return put({ name: basename(path), content: Buffer.from(general, 'latin1') });
}

test('the school, with its names blanked and its classes made general', ON_CORPUS, async () => {
  const { clashes } = await score('school', await Promise.all(SCHOOL.map(withoutHints)));
  const sides = clashes.flatMap(({ a, b }) => [a, b]);
  expect(sides.filter((side) => side.name || /Duct|Pipe/.test(side.class))).toEqual([]);
});
