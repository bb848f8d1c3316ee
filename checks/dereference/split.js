// Splits a spec of one file into many, the way that people do by hand.
import path from 'node:path';
import { write } from '../install.js';

const escape = (key) => key.replaceAll('~', '~0').replaceAll('/', '~1');

/**
 * Writes each model and each path to a file of its own, and the other components to a file for each kind.
 * Unless `listsModels`, the root file does not name the models, so that only references lead to them.
 */
export function split(spec, folder, { listsModels }) {
  const models = spec.swagger ? '/definitions' : '/components/schemas';
  const files = new Map();
  for (const [index, name] of Object.keys(spec.definitions ?? spec.components?.schemas ?? {}).entries())
    files.set(`${models}/${escape(name)}`, `models/group ${index % 3}/${index}.json`);
  for (const [index, name] of Object.keys(spec.paths ?? {}).entries())
    files.set(`/paths/${escape(name)}`, `paths/${index}.json`);
  for (const kind of ['parameters', 'responses', 'requestBodies', 'headers'])
    files.set(`${spec.swagger ? '' : '/components'}/${kind}`, `${kind}.json`);

  const link = (from, to) => encodeURI(path.posix.relative(path.posix.dirname(from), to));
  const respell = (reference, from) => {
    const keys = reference.slice(1).split('/');
    const outer = (length) => files.get(decodeURIComponent(keys.slice(0, length).join('/')));
    const length = [2, 3, 4].find(outer);
    const file = length ? outer(length) : 'api.json';
    const fragment = ['#', ...keys.slice(length ?? 1)].join('/');
    return file === from ? fragment : link(from, file) + (fragment === '#' ? '' : fragment);
  };
  const move = (value, pointer, file) => {
    const own = files.get(pointer) ?? file;
    if (own !== file) {
      write(path.join(folder, own), JSON.stringify(move(value, pointer, own)));
      return listsModels || !pointer.startsWith(models) ? { $ref: link(file, own) } : undefined;
    }
    if (typeof value !== 'object' || !value) return value;
    if (Array.isArray(value)) return value.map((item, index) => move(item, `${pointer}/${index}`, file));
    return Object.fromEntries(
      Object.entries(value).map(([key, child]) => [
        key,
        key === '$ref' && child.startsWith?.('#/')
          ? respell(child, file)
          : move(child, `${pointer}/${escape(key)}`, file),
      ]),
    );
  };
  write(path.join(folder, 'api.json'), JSON.stringify(move(spec, '', 'api.json')));
  return path.join(folder, 'api.json');
}
