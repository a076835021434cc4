// Runs one entry of dist/chunks.pack (see pack.js): the one that this file is named after in dist/.
// A chunk is read only when it is imported, and comes with V8's bytecode for it.

'use strict';

const { fstatSync, openSync, readSync } = require('node:fs');
const { basename } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const PACK = `${__dirname}/chunks.pack`;
const INDEX_START = 4;
const MODULE_URL = pathToFileURL(__filename).href;

// It stays open, so a pack that is replaced meanwhile is never mixed with this one.
const pack = openSync(PACK, 'r');

// Untouched pages cost nothing, and fresh ones cost more than reading into them does.
const buffer = Buffer.allocUnsafeSlow(fstatSync(pack).size);

/** The bytes last until the next read. */
function read(position, length) {
  const bytes = buffer.subarray(0, length);
  if (readSync(pack, bytes, 0, length, position) < length) throw new Error(`${PACK} is cut short`);
  return bytes;
}

const indexSize = read(0, INDEX_START).readUInt32LE();
const { digest, chunks } = JSON.parse(read(INDEX_START, indexSize).toString());
const loaded = new Map();

function runChunk(name) {
  const { offset, sourceSize, cacheSize } = chunks[name];
  const bytes = read(INDEX_START + indexSize + offset, sourceSize + cacheSize);
  // Another version of V8 turns the bytecode down, and compiles the source.
  const script = new Script(bytes.toString('utf8', 0, sourceSize), {
    filename: basename(name),
    cachedData: bytes.subarray(sourceSize),
  });
  // No export is ever reassigned, so they are handed over as plain values.
  let exports = {};
  script.runInThisContext()((names) => (exports = names), load, loadLater, MODULE_URL, digest);
  return exports;
}

/** Some of Node's modules take milliseconds to load, so each waits until it is used. */
function onFirstUse(name) {
  let exports;
  return new Proxy(
    {},
    {
      get: (_, key) => (exports ??= require(name))[key],
      ownKeys: () => Object.keys((exports ??= require(name))),
    },
  );
}

const DEFERRED = /^node:(child_process|crypto|module|net|os|readline|tty|v8|worker_threads)$/;

function load(name) {
  if (!Object.hasOwn(chunks, name)) return DEFERRED.test(name) ? onFirstUse(name) : require(name);
  if (!loaded.has(name)) loaded.set(name, runChunk(name));
  return loaded.get(name);
}

async function loadLater(name) {
  return Object.hasOwn(chunks, name) ? load(name) : import(name);
}

load(`./${basename(__filename, '.cjs')}.js`);
