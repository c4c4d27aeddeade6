import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { getOrCreate } from '../../src/core/base/collections';
import { onePerPair, toClash } from '../../src/core/features/clash/clash';
import { DEFAULT_TEST, planSearch } from '../../src/core/features/clash/clash-test';
import { applyRules } from '../../src/core/features/clash/ignore';
import { Search } from '../../src/core/features/clash/search';
import { readModels } from '../../src/core/ifc/read/read-model';
import { startMesher } from '../../src/core/ifc/shapes/mesher';
import { IfcWriter } from '../../src/core/ifc/write/ifc-writer';
import { federateModels } from '../../src/core/model/federation/federation';
import { Scene } from '../../src/core/model/federation/scene';

export const mesher = await startMesher();

export async function parse(text, name = 'Model.ifc') {
  const [model] = await readModels(mesher, {
    name,
    bytes: typeof text === 'string' ? new TextEncoder().encode(text) : text,
  });
  return model;
}

/** The IFC text of whatever `draw` adds to a writer. */
export function ifcText(draw, options = {}) {
  const writer = new IfcWriter(options);
  draw(writer);
  return writer.toText();
}

/** One model for each drawing function, through real IFC text. `options` may be a list, one for each. */
export async function federationOf(drawings, options = {}) {
  const models = drawings.map((draw, i) => {
    const own = { name: `Model ${i + 1}`, ...(Array.isArray(options) ? options[i] : options) };
    return parse(ifcText(draw, own), `${own.name}.ifc`);
  });
  return federateModels(await Promise.all(models));
}

/** Runs a test on this thread. */
export function sift(federation, changes = {}, sets = []) {
  const test = { ...DEFAULT_TEST, ...changes };
  const scene = new Scene(
    federation.members.map(({ id, model, placement }) => ({ id, shapes: model.shapes, placement })),
  );
  const hits = new Search(scene, planSearch(federation, test, sets)).run();
  return applyRules(
    federation,
    onePerPair(hits.map((hit) => toClash(federation, test.id, hit, false))),
    test.ignore,
    sets,
  );
}

export const clashesOf = (federation, changes = {}, sets = []) => sift(federation, changes, sets).kept;

export const rowNamed = (model, name) => model.elements.name.indexOf(name);

/** The sample's files have a `text`, and those for dropping a `content`. */
export const parseFile = ({ name, text, content = text }) => parse(content, name);

export const federationOfFiles = async (files) => federateModels(await Promise.all(files.map(parseFile)));

const parsed = new Map();

/** Once for all the tests of a process. A model is never changed. */
export const parsePath = (path) => getOrCreate(parsed, path, () => parse(readFileSync(path), basename(path)));

/** Adds STEP lines to an IFC text, for what the writer cannot express. */
export const withLines = (text, lines) => text.replace('DATA;\n', () => `DATA;\n${lines}\n`);
