// Checks, runs and compiles an ordinary little program. scripts/pack.js does this once, to learn which
// functions nearly every run needs. No command loads it.

import { generateLlvm } from '../../backend-llvm/generate.js';
import { runProgram } from '../../interpreter/index.js';
import { DiskTree } from '../api/disk-tree.js';
import { LIBRARY_FOLDER } from '../api/installation.js';
import { checkProgram } from '../check/index.js';
import { chooseWork } from './command-line.js';

const SAMPLE = `class
  @let
    total = 0
  @fun
    add: integer
      @params
        amount: integer
      if amount > 1 & amount != 7
        total += amount * 2
      => total

    init: void
      @read
        first = Integer.parse(Process.args[0]) ?? 1
        amounts = Vector<integer>.generate(3, (index) => first + index)
      for amount in amounts
        add(amount)
      while step = 0, step < 2, step++
        amounts[step] = -amounts[step + 1]
      print(\`total: {total}, {total > 0 ? total / 2.5 : 0}\`)
`;

export function warmUp(): void {
  chooseWork(['interp', '.']);
  const own = { read: (): Uint8Array => Buffer.from(SAMPLE), list: (): string[] => [] };
  const library = new DiskTree(LIBRARY_FOLDER);
  const { program } = checkProgram({ program: own, library, entry: 'Main.prey' });
  if (program === undefined) return;
  runProgram(program, { args: ['1'], output: { write: () => undefined } });
  generateLlvm(program, { optimise: true, sanitize: false, typedPointers: true });
}
