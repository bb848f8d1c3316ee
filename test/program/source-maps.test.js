import assert from 'node:assert/strict';
import path from 'node:path';
import { compile } from 'gulp-openapi-compiler';
import { planOutput } from '../../dist/output/plan.js';
import { read, readTree, ROOT } from '../support/files.js';
import { node } from '../support/processes.js';

/** The innermost frame must be the place in src/ at which the error is made. */
function pointsAtSource(stack) {
  const [, file, line, column] = /\n +at (?:.*? \()?(.+):(\d+):(\d+)/.exec(stack);
  assert.ok(file.startsWith(path.join(ROOT, 'src')), stack);
  const text = read(file).split('\n')[line - 1];
  assert.match(text.slice(column - 1), /^new \w*Error\(/);
  return true;
}

describe('source maps', () => {
  it('lead from a module to its source', () =>
    assert.throws(
      () => planOutput(ROOT, [{ path: '../a' }], []),
      ({ stack }) => pointsAtSource(stack),
    ));

  it('lead from the bundle to its sources', () => assert.rejects(compile({}), ({ stack }) => pointsAtSource(stack)));

  it('do so in a child process', async () => {
    const script = "require('gulp-openapi-compiler').compile({}).catch(({ stack }) => console.log(stack))";
    pointsAtSource((await node(['-e', script], ROOT)).stdout);
  });

  it('are not named by the files that are published without them', () => {
    const linked = Object.entries(readTree(path.join(ROOT, 'dist'))).filter(([, text]) =>
      /^\/\/# sourceMappingURL=/m.test(text),
    );
    assert.deepEqual(
      linked.map(([name]) => name),
      [],
    );
  });
});
