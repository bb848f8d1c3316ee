import { decodeLeniently } from '../../json/pointer.js';
import type { SourceNode } from './source-node.js';

/** The keys and file names that would say nothing in a name. */
const STRUCTURE = new Set([
  'components',
  'schemas',
  'definitions',
  '$defs',
  'properties',
  'content',
  'schema',
  'index',
]);

/** The parts of a URL between its slashes, without its credentials, query and fragment. */
function segmentsOf(url: string): string[] {
  const bare = url.replace(/[?#].*|(?<=\/\/)[^/]*@/g, '');
  return bare.split('/').map(decodeLeniently);
}

/** The folders that a file does not share with the root file, and its name without the extension. */
function wordsOfFile(url: string, rootUrl: string): string[] {
  if (url === rootUrl) return [];
  const folders = segmentsOf(url);
  const name = folders.pop()!.replace(/\.\w+$/, '');
  const rootFolders = segmentsOf(rootUrl).slice(0, -1);
  const firstOwn = folders.findIndex((folder, index) => folder !== rootFolders[index]);
  return firstOwn < 0 ? [name] : [...folders.slice(firstOwn), name];
}

/** The folders, the file and the keys that lead to a node, without anything that depends on the machine. */
function wordsOf({ source, path }: SourceNode, rootUrl: string): string[] {
  const all = [...wordsOfFile(source.url, rootUrl), ...path];
  const telling = all.filter((word) => word && !STRUCTURE.has(word));
  if (!telling.length) return [all.at(-1) || 'schema'];
  return telling.map((word) => word.replace(/[^\p{L}\p{M}\p{N}._-]+/gu, '_'));
}

/**
 * Names things from other files after their key or file. Those that would share a name all take on as much of their
 * path as tells them apart, so no name depends on the order of the spec.
 */
export function nameHoisted(nodes: SourceNode[], taken: Iterable<string>, rootUrl: string): Map<SourceNode, string> {
  const used = new Set(taken);
  const names = new Map<SourceNode, string>();
  let unnamed = nodes.map((node) => ({ node, words: wordsOf(node, rootUrl), name: '' }));
  const longest = unnamed.reduce((most, { words }) => Math.max(most, words.length), 0);

  for (let length = 1; length <= longest && unnamed.length; length++) {
    const wanted = new Map<string, number>();
    for (const entry of unnamed) {
      entry.name = entry.words.slice(-length).join('_');
      wanted.set(entry.name, (wanted.get(entry.name) ?? 0) + 1);
    }
    for (const { node, name } of unnamed) {
      if (wanted.get(name) !== 1 || used.has(name)) continue;
      names.set(node, name);
      used.add(name);
    }
    unnamed = unnamed.filter(({ node }) => !names.has(node));
  }

  // Those that their whole path does not tell apart get a number.
  const id = ({ source, path }: SourceNode): string => [source.url, ...path].join('/');
  for (const { node, name } of unnamed.sort((a, b) => (id(a.node) < id(b.node) ? -1 : 1))) {
    let unique = name;
    for (let number = 2; used.has(unique); number++) unique = `${name}_${number}`;
    names.set(node, unique);
    used.add(unique);
  }
  return names;
}
