// Makes dist/chunks.pack, which launcher.cjs reads. esbuild splits the code at every `import()`, so
// a command loads only the chunks that it uses. They share one file so that they change together.
//
//   4 bytes   the size of the index
//   index     JSON: the digest of all the code, and where each chunk lies after the index
//   chunks    for each, its source and then V8's bytecode for it

import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bytecodeOf } from './bytecode.js';

const CHUNK_IMPORT = /^import (?:\{([^}]*)\} from )?("\.\/[\w-]+\.js");$/gm;
const BUILT_IN_IMPORT = /^import (\w+) from ("node:\w+");$/gm;
const EXPORTS = /^export \{([^}]*)\};$/m;

/** esbuild would link chunks through a getter for each name, which is slow to load and to use. */
function linkDirectly(text, imports) {
  const expected = imports.filter(({ kind, external }) => kind === 'import-statement' && !external);
  if ([...text.matchAll(CHUNK_IMPORT)].length !== expected.length) {
    throw new Error("a chunk's imports are not laid out as scripts/pack.js expects");
  }
  return text
    .replace(CHUNK_IMPORT, (_, names = '', path) => {
      return `const {${names.replaceAll(' as ', ': ')}} = require(${path});`;
    })
    .replace(BUILT_IN_IMPORT, 'const $1 = require($2);')
    .replace(EXPORTS, (_, names) => `PROVIDE({${names.replace(/(\S+) as (\w+)/g, '$2: $1')}});`);
}

/** A chunk as a function expression, whose arguments the launcher supplies. */
async function asFunction(esbuild, text, imports) {
  const options = { format: 'cjs', target: 'node20', minifyWhitespace: true, lineLimit: 200 };
  const { code } = await esbuild.transform(linkDirectly(text, imports), options);
  const body = imports
    .filter(({ kind }) => kind === 'dynamic-import')
    .map(({ path, external }) => JSON.stringify(external ? path : `./${basename(path)}`))
    .reduce((rest, name) => rest.replaceAll(`import(${name})`, `LOAD_LATER(${name})`), code);
  return `(function (PROVIDE, require, LOAD_LATER, MODULE_URL, BUNDLE_DIGEST) {'use strict';\n${body}})`;
}

function assemble(sources, bytecodes) {
  const hash = createHash('sha256');
  const chunks = {};
  const parts = [];
  let offset = 0;
  for (const [name, source] of sources) {
    const [text, bytecode] = [Buffer.from(source), bytecodes.get(name)];
    hash.update(text);
    chunks[name] = { offset, sourceSize: text.length, cacheSize: bytecode.length };
    parts.push(text, bytecode);
    offset += text.length + bytecode.length;
  }
  const index = Buffer.from(JSON.stringify({ digest: hash.digest('hex'), chunks }));
  const indexSize = Buffer.alloc(4);
  indexSize.writeUInt32LE(index.length);
  return Buffer.concat([indexSize, index, ...parts]);
}

/** `options` are esbuild's, and name the entry points. */
export async function pack(esbuild, options) {
  const { outputFiles, metafile } = await esbuild.build({
    ...options,
    entryPoints: { ...options.entryPoints, 'warm-up': 'src/cli/warm-up.ts' },
    splitting: true,
    // Among other things this puts constants in place, which V8 cannot do for shared closures.
    minifySyntax: true,
    outdir: 'dist',
    define: { 'import.meta.url': 'MODULE_URL' },
  });
  const converting = outputFiles.map(async ({ path, text }) => {
    const { imports } = metafile.outputs[`dist/${basename(path)}`];
    return [`./${basename(path)}`, await asFunction(esbuild, text, imports)];
  });
  const sources = new Map(await Promise.all(converting));
  const moduleUrl = pathToFileURL(`${options.absWorkingDir}/dist/cli.cjs`).href;
  const bytes = assemble(sources, bytecodeOf(sources, './warm-up.js', moduleUrl));
  return { bytes, inputs: Object.keys(metafile.inputs) };
}
