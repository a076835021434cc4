// The features on every example and good conformance program, without the protocol.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { UsageError } from '../../src/api/errors.js';
import { analyseFile } from '../../src/lsp/analysis/analysis.js';
import { keyOf } from '../../src/lsp/analysis/recorder.js';
import { endOfLine, nodesOf } from '../../src/lsp/analysis/syntax.js';
import { JOBS } from '../../src/lsp/jobs.js';
import { Workspace } from '../../src/lsp/workspace/workspace.js';
import { damaged, damageTo } from '../check/damage.js';
import { corpus } from '../check/sources.js';

const HOUR = 3_600_000;
const SAMPLES = 250;
const programs = corpus().filter(({ text }) => !/[\r\0\uFEFF]/.test(text) && text.length < 20_000);
const client = { workspace: { workspaceEdit: { resourceOperations: ['rename'] } } };

function editing(file: string, text: string, offset = 0) {
  const documents = new Map([[file, { uri: file, version: 1, text }]]);
  const position = TextDocument.create(file, 'prey', 1, text).positionAt(offset);
  return [new Workspace({ documents, folders: [], client }), file, position] as const;
}

function analysed({ file, text }) {
  const analysis = analyseFile(editing(file, text)[0].files, file);
  return { module: analysis.classAt(file).module, record: analysis.recordOf(file) };
}

/** Lists what goes wrong at randomly chosen places, the same ones each time. */
function faultsAt(placesIn, faultAt) {
  const picks = fc.sample(fc.noBias(fc.tuple(fc.constantFrom(...programs), fc.nat())), {
    numRuns: SAMPLES,
    seed: 1,
  });
  return picks.flatMap(([program, pick]) => {
    const places = placesIn(analysed(program));
    const place = places[pick % places.length];
    const fault = place && faultAt(program, place);
    return fault ? [`${program.file} at ${JSON.stringify(fault)}`] : [];
  });
}

/** The text up to a caret, as if the rest of its line were not written yet. */
function cutAt({ file, text }, offset: number) {
  return editing(file, text.slice(0, offset) + text.slice(endOfLine(text, offset)), offset);
}

const lineTo = ({ text }, offset) => text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset);

test(
  'every name has a declaration or a type',
  () => {
    const unknown = programs.flatMap((program) => {
      const { module, record } = analysed(program);
      const isKnown = ({ span }) =>
        ['use', 'declaration', 'argument'].some((role) =>
          record.occurrences.has(keyOf(span, role)),
        ) ||
        record.types.has(keyOf(span)) ||
        record.calls.has(keyOf(span));
      return nodesOf(module, 'name', 'member', 'namedType', 'field', 'function', 'namePattern')
        .filter(({ name }) => name.text !== '_' && !isKnown(name))
        .map(({ name }) => `${program.file}: ${lineTo(program, name.span.end)}`);
    });
    expect(unknown).toEqual([]);
  },
  HOUR,
);

test(
  'a name can be changed to a fresh one, unless a rule keeps it',
  () => {
    const faults = faultsAt(
      ({ record }) =>
        [...record.occurrences.values()].filter(
          ({ entity }) => !entity.span.file.path.startsWith('<'),
        ),
      (program, { span, entity }) => {
        // Renaming reads the whole folder, and deep-nesting.prey needs the server's large stack.
        if (program.file.includes('/programs/source/')) return undefined;
        const name =
          { class: 'Renamed', typeParameter: '_Renamed' }[entity.kind] ?? 'freshlyRenamed';
        try {
          JOBS.rename(...editing(program.file, program.text, span.start), name);
          return undefined;
        } catch (error) {
          return /by that name|library/.test(error.message)
            ? undefined
            : [lineTo(program, span.end), error.message];
        }
      },
    );
    expect(faults).toEqual([]);
  },
  HOUR,
);

test(
  'completion offers the name that was written, with the rest of its line missing',
  () => {
    // `ErrorMessage` is an old spelling, which is accepted and not offered.
    const unoffered = /^([_\d]|ErrorMessage$)/;
    const faults = faultsAt(
      ({ module }) =>
        nodesOf(module, 'name', 'member').filter(({ name }) => !unoffered.test(name.text)),
      (program, { name }) =>
        !JOBS.completion(...cutAt(program, name.span.start)).some(
          ({ label }) => label === name.text,
        ) && lineTo(program, name.span.end),
    );
    expect(faults).toEqual([]);
  },
  HOUR,
);

test(
  'no feature fails on damaged source',
  () => {
    const anywhere = fc.noBias(fc.nat());
    const property = fc.property(damageTo(programs), anywhere, ({ program, edits }, pick) => {
      const text = damaged(program.text, edits);
      const caret = editing(program.file, text, pick % (text.length + 1));
      for (const job of Object.values(JOBS)) {
        const ask = () => job(...caret, 'renamed');
        try {
          structuredClone(ask());
        } catch (error) {
          expect(error).toBeInstanceOf(UsageError);
        }
      }
    });
    fc.assert(property, { numRuns: SAMPLES });
  },
  HOUR,
);
