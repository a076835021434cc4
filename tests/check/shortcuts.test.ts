// Skimming and dropped trees are only for speed, so the plain check is the reference for both.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findPrograms } from '../../conformance/runner/index.js';
import { DiskTree } from '../../src/api/disk-tree.js';
import { locateEntry } from '../../src/api/entry.js';
import { LIBRARY_FOLDER, PACKAGE_ROOT } from '../../src/api/installation.js';
import { Context } from '../../src/check/context.js';
import { check, checkProgram, RULES } from '../../src/check/index.js';
import { renderDiagnostics } from '../../src/diagnostics/render.js';
import { parseModule, skimModule } from '../../src/syntax/module.js';
import { confirmAll, SkimFailure } from '../../src/syntax/skimming.js';
import { damaged, damageTo } from './damage.js';

const IS_LONG = !!process.env.PREY_LONG_TESTS;
const library = new DiskTree(LIBRARY_FOLDER);

const programs = findPrograms([join(PACKAGE_ROOT, 'conformance/programs')])
  .filter((path, index) => !/deep|\/large\//.test(path) && (IS_LONG || index % 8 === 0))
  .map(locateEntry)
  .map((entry) => ({ ...entry, text: readFileSync(join(entry.root, entry.file), 'utf8') }));

function expectSameDiagnostics({ root, file }, text?: string) {
  const disk = new DiskTree(root);
  const read = (path) => (path === file && text ? Buffer.from(text) : disk.read(path));
  const sources = { program: { read, list: (folder) => disk.list(folder) }, library, entry: file };
  const plain = new Context(sources, RULES);
  check(plain);
  const quick = checkProgram({ ...sources, variant: { onlyDiagnostics: true } });
  const [wanted, found] = [plain.collectDiagnostics(), quick.diagnostics].map((diagnostics) =>
    renderDiagnostics(diagnostics, { color: false }),
  );
  expect(found, join(root, file)).toBe(wanted);
  return wanted;
}

test('the quickest check reports what the plain one does', () => {
  const reports = programs.map((program) => expectSameDiagnostics(program));
  expect(reports.filter((report) => report !== '').length).toBeGreaterThan(10);
});

test('so it does for damaged source', () => {
  const property = fc.property(fc.noShrink(damageTo(programs)), ({ program, edits }) => {
    expectSameDiagnostics(program, damaged(program.text, edits));
  });
  fc.assert(property, { seed: 1, numRuns: IS_LONG ? 3000 : 50 });
});

test('every body in the library can be skimmed, which the checker takes on trust', () => {
  const skimmed = [];
  for (const path of readdirSync(LIBRARY_FOLDER, { recursive: true, encoding: 'utf8' })) {
    if (!path.endsWith('.prey')) continue;
    skimModule({ path, text: readFileSync(join(LIBRARY_FOLDER, path), 'utf8') }, skimmed);
  }
  expect(skimmed.length).toBeGreaterThan(500);
  expect(() => confirmAll(skimmed)).not.toThrow();
});

test('a body that goes on past its indentation is noticed', () => {
  const text = 'class\n  @fun\n    init: void\n      print(1 +\n    x)\n';
  const file = { path: 'Main.prey', text };
  const problems = [];
  parseModule(file, (message) => problems.push(message));
  expect(problems).toEqual([]);
  const skimmed = [];
  expect(() => {
    skimModule(file, skimmed);
    confirmAll(skimmed);
  }).toThrow(SkimFailure);
});
