import { decodeLeniently } from '../../json/pointer.js';
import type { SourceNode } from './source-node.js';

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

/** The folders, the file and the keys that lead to a node, without anything that depends on the machine. */
function wordsOf({ source, path }: SourceNode, rootUrl: string): string[] {
  const split = (url: string): string[] =>
    url
      .replace(/[?#].*|(?<=\/\/)[^/]*@/g, '')
      .split('/')
      .map(decodeLeniently);
  const own = split(source.url);
  const root = split(rootUrl);
  const shared = own.findIndex((segment, index) => segment !== root[index] || index === root.length - 1);
  const file = source.url === rootUrl ? [] : own.slice(Math.min(shared < 0 ? Infinity : shared, own.length - 1));
  const all = [
    ...file.map((segment, index) => (index === file.length - 1 ? segment.replace(/\.\w+$/, '') : segment)),
    ...path,
  ];
  const words = all.filter((word) => !STRUCTURE.has(word)).map((word) => word.replace(/[^\p{L}\p{M}\p{N}._-]+/gu, '_'));
  return words.some(Boolean) ? words.filter(Boolean) : [all.at(-1) || 'schema'];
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
    unnamed = unnamed.filter(({ node, name }) => {
      if (wanted.get(name)! > 1 || used.has(name)) return true;
      names.set(node, name);
      used.add(name);
      return false;
    });
  }

  const id = ({ source, path }: SourceNode): string => [source.url, ...path].join('/');
  for (const { node, name } of unnamed.sort((a, b) => (id(a.node) < id(b.node) ? -1 : 1))) {
    let unique = name;
    for (let number = 2; used.has(unique); number++) unique = `${name}_${number}`;
    names.set(node, unique);
    used.add(unique);
  }
  return names;
}
