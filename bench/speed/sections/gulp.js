import path from 'node:path';
import { install, write } from '../../../checks/install.js';
import { BENCH, OUT, WORK } from '../folders.js';
import { mapValues, measure } from '../measure.js';
import { build, OURS } from '../ours.js';
import { printResults, ratioRow } from '../table.js';

const TARGET = 1.1;
const [CLI, NODE, EMPTY] = ['The command line', 'Node alone', 'An empty task'];
const TASKS = { 'The plugin with `dest`': 'ownDest', 'The plugin with `gulp.dest`': 'gulpDest' };

const task = (name, SPEC) => ({
  args: [path.join(BENCH, '../node_modules/gulp/bin/gulp.js'), '-f', path.join(BENCH, 'speed/gulpfile.js'), name],
  env: { SPEC, OUT },
});

export function gulp(settings) {
  const contestants = (spec) => ({
    [CLI]: { args: build(spec) },
    ...mapValues(TASKS, (name) => task(name, spec)),
    [EMPTY]: { ...task('empty'), writesNothing: true },
    [NODE]: { args: ['-e', ''], writesNothing: true },
  });
  const ratios = Object.keys(TASKS).flatMap((name) => {
    const own = (results) => results[name].seconds - results[EMPTY].seconds;
    return [
      ratioRow(`${name}, less the empty task, over the command line`, (all) => own(all) / all[CLI].seconds, TARGET),
      // The empty task starts Node too, which flatters the plugin above.
      ratioRow(
        "The same, with Node's start taken off both",
        (all) => own(all) / (all[CLI].seconds - all[NODE].seconds),
      ),
    ];
  });
  const columns = mapValues(settings.specs, (spec) => measure(contestants(spec), settings));
  printResults('The `fetch` client in gulp', columns, ratios);
}

const PIPE = `
const [, , plugin, spec, out] = process.argv;
const gulp = require('gulp');
gulp.src(spec).pipe(require(plugin)({ filename: 'api.js', codegen: { type: 'node' } })).pipe(gulp.dest(out));
`;

/** The same pipe with this plugin and with gulp-swagger. */
export function predecessor(settings) {
  const spec = path.join(install('compat'), '@readme/oas-examples/2.0/json/petstore.json');
  const script = path.join(WORK, 'pipe.cjs');
  write(script, PIPE);
  const contestants = {
    [OURS]: { args: [script, path.join(BENCH, '../dist/index.cjs'), spec, OUT] },
    'gulp-swagger': { args: [script, path.join(install('compat'), 'gulp-swagger'), spec, OUT], isPeer: true },
  };
  printResults('The Node class in gulp', { 'Petstore 2.0': measure(contestants, settings) });
}
