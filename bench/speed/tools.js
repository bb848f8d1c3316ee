// For each tool, the arguments to Node that make it generate its client. None runs a formatter.
import path from 'node:path';
import { BENCH, install, write } from '../install.js';
import { OUT, WORK } from './measure.js';

const CLI = path.join(BENCH, '../dist/cli/bin.cjs');
const peer = (script) => path.join(install('peers'), script);

export const build = (spec, flags = ['--type', 'fetch'], out = OUT) => [CLI, 'build', spec, ...flags, '--out', out];

export const heyApi = (spec, out = OUT) => [peer('@hey-api/openapi-ts/bin/run.js'), '-i', spec, '-o', out, '-s'];

export const tsc = (project) => [peer('typescript/bin/tsc'), '-p', project];

export const peersOn = (spec) => ({
  floor: ['-e', 'JSON.parse(fs.readFileSync(process.argv[1], "utf8"))', spec],
  'ng-openapi-gen': [peer('ng-openapi-gen/lib/index.js'), '--input', spec, '--output', OUT, '--silent', 'true'],
  'openapi-typescript': [peer('openapi-typescript/bin/cli.js'), spec, '-o', path.join(OUT, 'api.ts')],
  orval: [peer('orval/dist/bin/orval.mjs'), '-i', spec, '-o', path.join(OUT, 'api.ts'), '--client', 'fetch'],
  'hey-api': heyApi(spec),
});

const GULPFILE = `
const [, , plugin, spec, out] = process.argv;
const gulp = require('gulp');
gulp.src(spec).pipe(require(plugin)({ filename: 'api.js', codegen: { type: 'node' } })).pipe(gulp.dest(out));
`;

/** The same gulpfile with either plugin. */
export function inGulp(spec) {
  const script = path.join(WORK, 'pipe.cjs');
  write(script, GULPFILE);
  return {
    'gulp-openapi-compiler': [script, path.join(BENCH, '../dist/index.cjs'), spec, OUT],
    'gulp-swagger': [script, path.join(install('compat'), 'gulp-swagger'), spec, OUT],
  };
}
