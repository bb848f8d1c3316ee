// Our own time on specs of other forms and sizes.
import { publicSpec, REAL_SPECS } from '../../../checks/install.js';
import { asYaml, generated, packWithSchemas, split } from '../inputs.js';
import { mapValues, measure } from '../measure.js';
import { build } from '../ours.js';
import { printResults } from '../table.js';

function compare(title, commands, settings) {
  const contestants = mapValues(commands, (args) => ({ args }));
  printResults(title, { 'Time and memory': measure(contestants, settings) });
}

export function forms(settings) {
  const spec = REAL_SPECS.GitHub();
  const commands = {
    JSON: build(spec),
    YAML: build(asYaml(spec)),
    '2,000 JSON files': build(split(spec, 2000, 'json')),
    '2,000 YAML files': build(split(spec, 2000, 'yaml')),
  };
  compare("GitHub's spec in other forms", commands, settings);
}

export function growth(settings) {
  const commands = { '5,000 operations': build(generated(1000)), '50,000 operations': build(generated(10_000)) };
  compare('A generated spec', commands, settings);
}

export function graph(settings) {
  const commands = ['graph', 'graph-beta'].flatMap((name) => {
    const spec = publicSpec(`microsoft.com/${name}.json`);
    return [
      [name, build(spec)],
      [`${name} with JSONSchemas`, build(spec, ['--pack', packWithSchemas()])],
    ];
  });
  compare('Microsoft Graph', Object.fromEntries(commands), settings);
}
