// Writes the mustache that reads a node of the view, for each place in a template from which it can be read.
import { viewSchema } from '../render/variable-check.js';
import { KINDS } from '../view/kinds.js';
import type { Usage } from './protocol.js';
import { isGroup, NAME_FIELDS, type ViewNode } from './view-nodes.js';

/** The fields that hold code, which escaping would break. */
const CODE =
  /^(\w*[tT]sType|(target|base|underlying)Type|literal|keyName|qualifiedName|\w+(JSON|Listing|Descriptor)|JSONSchemas)$/;

/** A key that a tag would take for two names, for a comparison, or for its own end. */
const UNREADABLE_KEY = /^$|^\s|\s$|\.|\{\{|\}\}|[=!]=|&&|\|\|/;
const SIGIL = /^[#^/!>&={]/;

/** What `each` is for a file that is rendered inside these sections. */
const EACH = new Map([
  ['operations', 'operation'],
  ['operations responses', 'response'],
  ['webhooks', 'webhook'],
  ['models', 'model'],
  ['tags', 'tag'],
  ['declarations', 'declaration'],
  ['enums', 'enum'],
]);

/** A space keeps a brace at the end of a name apart from those of the tag. */
const tag = (sigil: string, name: string): string => `{{${sigil}${name}${name.endsWith('}') ? ' ' : ''}}}`;

const inline = (name: string, inside: string): string => tag('#', name) + inside + tag('/', name);

function inSections(names: string[], inside: string): string {
  const opening = names.map((name) => tag('#', name));
  const closing = names.map((name) => tag('/', name)).reverse();
  return [...opening, inside, ...closing].join('\n');
}

/** The dotted name of each list on the way to a node, and last that of the node inside the innermost item. */
function namesOf(node: ViewNode): string[] | undefined {
  const groups: string[][] = [[]];
  for (const { key, isListItem } of node.lineage) {
    if (isListItem) groups.push([]);
    else groups.at(-1)!.push(key);
  }
  const isUnreadable = (keys: string[]): boolean =>
    SIGIL.test(keys[0] ?? '') || keys.some((key) => UNREADABLE_KEY.test(key));
  return groups.some(isUnreadable) ? undefined : groups.map((keys) => keys.join('.') || '.');
}

/** Something to show for an item, inside its section. */
function sampleOf(node: ViewNode, isPack: boolean): string {
  if (!isGroup(node.value())) return readingOf(node, '.', isPack);
  const field = NAME_FIELDS.find((name) => typeof node.find([name])?.value() === 'string');
  return field ? readingOf(node.child(field), field, isPack) : '…';
}

/** The tag or section that reads a node which has this name. */
function readingOf(node: ViewNode, name: string, isPack: boolean): string {
  const value = node.value();
  const type = node.type ?? typeof value;
  if (Array.isArray(value)) return inSections([name], value.length ? sampleOf(node.child('0'), isPack) : '…');
  if (type === 'boolean' || type === 'function' || type.endsWith('[]')) return inline(name, '…');
  if (viewSchema()[type]) {
    const sample = value ? sampleOf(node, isPack) : '…';
    return name === '.' ? sample : inline(name, sample);
  }
  if (isGroup(value)) return isPack ? inline('json', tag('', name)) : inline(name, '…');
  // A class template escapes for HTML, whatever it writes.
  const isRaw = isPack ? node.declared !== undefined && CODE.test(node.key) : type !== 'number';
  return tag(isRaw ? '&' : '', name);
}

/** Whether some item has a field of this name too, which hides the root's. */
function canBeHidden(name: string): boolean {
  return Object.values(KINDS).some((type) => type !== 'View' && name in viewSchema()[type]!.fields);
}

export function usagesOf(node: ViewNode): Usage[] {
  const names = namesOf(node);
  const [top] = node.lineage;
  if (!names || !top) return [];
  const isPack = top.parent!.type === 'View';
  const write = (steps: string[]): string => inSections(steps.slice(0, -1), readingOf(node, steps.at(-1)!, isPack));

  const usages = [{ where: 'At the top level', mustache: write(names) }];
  for (let depth = 1; depth < names.length; depth++) {
    const each = isPack && EACH.get(names.slice(0, depth).join(' '));
    const where = `Inside ${tag('#', names[depth - 1]!)}${each ? `, or with each: ${each}` : ''}`;
    usages.push({ where, mustache: write(names.slice(depth)) });
  }
  if (isPack && canBeHidden(top.key)) {
    const where = `Inside an item that has its own ${top.key}`;
    usages.push({ where, mustache: write(names.with(0, `root.${names[0]}`)) });
  }
  return usages;
}
