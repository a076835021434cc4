// Whether dist/ has fallen behind the sources. A checkout asks this on every start of `prey`.

const { readFileSync, statSync } = require('node:fs');

const root = `${__dirname}/..`;

/** Lists the files that went into the bundle. A new file matters only once one of them imports it. */
const SOURCE_LIST = 'sources.txt';

const OUTPUTS = [SOURCE_LIST, 'chunks.pack', 'cli.cjs', 'worker.cjs', 'lsp-worker.cjs', 'index.js'];

const IF_PRESENT = { throwIfNoEntry: false };

/** When the oldest output was begun, or 0 if one is missing. */
function bundledAt() {
  const times = OUTPUTS.map((name) => statSync(`${root}/dist/${name}`, IF_PRESENT)?.mtimeMs ?? 0);
  return Math.min(...times);
}

function isStale() {
  const time = bundledAt();
  if (time === 0) return true;
  const sources = readFileSync(`${root}/dist/${SOURCE_LIST}`, 'utf8').split('\n');
  // Unlike the modification time, `ctime` also moves when an old file is renamed into place.
  return sources.some((path) => !(statSync(`${root}/${path}`, IF_PRESENT)?.ctimeMs < time));
}

module.exports = { bundledAt, isStale, SOURCE_LIST };
