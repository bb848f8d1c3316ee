// A value's type in words, and the rows of its table.
import type { PropertyView, RuleView, ValueView } from '../../view/types.js';
import { jsonText } from '../source-text.js';
import { code, text } from './escaping.js';

export interface PropertyRow {
  propertyPath: string;
  property: PropertyView;
}

/** Stands for the folder of the models, which depends on the page. */
export const MODELS = '\0models\0';

const DEEPEST_ROW = 6;
// Beyond this, the values of an enum stand only on its own page.
const MOST_REPEATED_VALUES = 30;

export const linkTo = ({ name, fileName }: { name: string; fileName: string }): string =>
  `[${text(name)}](${MODELS}${fileName}.md)`;

const shown = (value: unknown): string => code(typeof value === 'string' ? value : jsonText(value));

/** As in "a, b and c". */
function joinWithAnd(texts: string[]): string {
  if (texts.length < 2) return texts.join('');
  return `${texts.slice(0, -1).join(', ')} and ${texts.at(-1)}`;
}

/** The label of an item, in brackets if it has an "or". */
function innerLabel(item: ValueView, containers: ValueView[]): string {
  const hasAlternatives = !item.model && (item.choices.length > 0 || item.nullable);
  const label = labelInside(item, containers);
  return hasAlternatives ? `(${label})` : label;
}

function labelWithoutNull(value: ValueView, containers: ValueView[]): string {
  if (value.model) return linkTo(value.model);
  if (value.choices.length) {
    const labels = value.choices.map((choice) => labelInside(choice, containers));
    return [...new Set(labels)].join(' or ');
  }
  // Through `allOf`, a list or a map can contain itself without being a model that could be linked.
  const isContainer = value.isArray || value.isTuple || value.isMap;
  const repeats = isContainer && containers.some(({ tsType }) => tsType === value.tsType);
  if (repeats) return value.type ?? 'any';

  const inner = (item: ValueView): string => innerLabel(item, [...containers, value]);
  if (value.isTuple) {
    const start = `array of ${value.tupleItems.map(inner).join(', ')}`;
    return value.items ? `${start}, then any number of ${inner(value.items)}` : start;
  }
  if (value.items) return `array of ${inner(value.items)}`;
  if (value.values && !value.properties.length) return `map of ${inner(value.values)}`;
  if (value.isNever) return 'nothing';
  const type = value.type ?? 'any';
  return text(value.format ? `${type} (${value.format})` : type);
}

/** `containers` are the lists and maps whose labels this one stands in. */
function labelInside(value: ValueView, containers: ValueView[]): string {
  const label = labelWithoutNull(value, containers);
  return value.nullable && value.type !== 'null' ? `${label} or null` : label;
}

export const typeLabel = (value: ValueView): string => labelInside(value, []);

export const listedValues = (value: ValueView): ValueView['enum'] =>
  value.model && value.enum.length > MOST_REPEATED_VALUES ? [] : value.enum;

/** What a member of a union goes by: its tag, or else its place. */
function optionName({ tagValues, tagProperty }: ValueView, index: number): string {
  if (!tagValues.length) return `option ${index + 1}`;
  const tags = tagValues.map(({ value }) => String(value));
  return `${tagProperty}: ${tags.join(', ')}`;
}

/** A value's values and limits, as the end of a sentence. */
function summary(value: ValueView): string {
  const values = listedValues(value).map((member) => shown(member.value));
  const limits = value.constraints.map(({ name, value: limit }) => `${name} ${shown(limit)}`);
  const parts = values.length > 1 ? [`one of ${values.join(', ')}`] : values;
  return [...parts, ...limits].join('; ');
}

/** As in "`kind` is present and `cat`". */
function describeTestedProperty(property: PropertyView): string {
  const demands = property.required ? ['present'] : [];
  const limits = summary(property);
  if (limits) demands.push(limits);
  else if (!property.isAny) demands.push(typeLabel(property));
  return `${code(property.name)} is ${demands.join(' and ') || 'anything'}`;
}

/** A schema that only tests a value, in a few words. */
function describeTest(value: ValueView): string {
  if (!value.model && value.properties.length) return joinWithAnd(value.properties.map(describeTestedProperty));
  return `it is ${summary(value) || typeLabel(value)}`;
}

/** Whether `describeTest` has more to say about a schema than its type. */
function isWorthDescribing(value: ValueView | undefined): value is ValueView {
  if (!value) return false;
  return value.model !== undefined || value.properties.length > 0 || summary(value) !== '';
}

function describeDependency({ trigger, names, value }: RuleView): string[] {
  const start = `With ${code(trigger!)}`;
  if (names.length) return [`${start}, ${joinWithAnd(names.map(code))} must be present too.`];
  return isWorthDescribing(value) ? [`${start}, ${describeTest(value)}.`] : [];
}

function describeCondition({ test, value, otherwise }: RuleView): string[] {
  const sentences: string[] = [];
  if (isWorthDescribing(value)) sentences.push(`If ${describeTest(test!)}, then ${describeTest(value)}.`);
  if (isWorthDescribing(otherwise)) sentences.push(`Unless ${describeTest(test!)}, ${describeTest(otherwise)}.`);
  return sentences;
}

function describeRule(view: RuleView): string[] {
  const { rule, value, least, most } = view;
  if (rule === 'dependency') return describeDependency(view);
  if (rule === 'condition') return describeCondition(view);
  if (!value) return [];
  if (rule === 'not' && !value.isNull) return [`It is not valid if ${describeTest(value)}.`];
  if (rule === 'contains') {
    const count = most === undefined ? `at least ${least}` : `${least} to ${most}`;
    return [`For ${count} of its items, ${describeTest(value)}.`];
  }
  return [];
}

/** The notes on an item, a member or the like. `subject` names it, as in "Each item". */
function notesOnPart(subject: string, part: ValueView | undefined, depth: number): string[] {
  if (!part || part.isReference) return [];
  const limits = summary(part);
  const notes = notesOn(part, depth + 1);
  return limits ? [`${subject}: ${limits}.`, ...notes] : notes;
}

const requiresAllProperties = ({ properties }: ValueView): boolean =>
  properties.length > 0 && properties.every(({ required }) => required);

function notesOnChoice(union: ValueView, choice: ValueView, index: number, depth: number): string[] {
  if (!choice.model && union.properties.length > 0 && requiresAllProperties(choice)) {
    const start = index === 0 ? 'Either' : 'Or';
    const names = choice.properties.map(({ name }) => code(name));
    return [`${start} ${joinWithAnd(names)} must be present.`];
  }
  if (choice.model && choice.tagValues.length)
    return [`${code(optionName(choice, index))} means ${linkTo(choice.model)}.`];
  return notesOnPart(`As ${typeLabel(choice)}`, choice, depth);
}

/** Sentences about what lies inside a value and has no row of its own. A model has its own page for that. */
export function notesOn(value: ValueView, depth = 0): string[] {
  if (value.isReference || depth > DEEPEST_ROW) return [];
  const { keys, values } = value;
  const notes = [
    ...value.choices.flatMap((choice, index) => notesOnChoice(value, choice, index, depth)),
    ...value.tupleItems.flatMap((item, index) => notesOnPart(`Item ${index + 1}`, item, depth)),
    ...notesOnPart('Each item', value.items, depth),
  ];
  if (keys) notes.push(`Each key: ${summary(keys) || typeLabel(keys)}.`);
  for (const { pattern, value: matched } of value.patterns)
    notes.push(`Keys that match ${code(pattern)}: ${typeLabel(matched)}.`);
  if (values && value.properties.length) notes.push(`Any other property: ${typeLabel(values)}.`);
  notes.push(...notesOnPart('Each value', values, depth));
  if (value.isClosed && value.isObject) notes.push('No other properties are allowed.');
  notes.push(...value.rules.flatMap(describeRule));
  return notes;
}

/** The rows of a property, an item or a member. A model has none here, since it has a page. */
function innerRows(part: ValueView | undefined, path: string, depth: number): PropertyRow[] {
  return part && !part.model ? propertyRows(part, path, depth + 1) : [];
}

/** The rows of the members of a union. If several members can have rows, the paths say which one is meant. */
function choiceRows({ choices, properties }: ValueView, path: string, depth: number): PropertyRow[] {
  const ownNames = new Set(properties.map(({ name }) => name));
  const containers = choices.filter(({ isObject, isArray, isMap }) => isObject || isArray || isMap);
  return choices.flatMap((choice, index) => {
    // A member that only requires some of the union's own properties would repeat their rows.
    if (requiresAllProperties(choice) && choice.properties.every(({ name }) => ownNames.has(name))) return [];
    if (containers.length < 2) return innerRows(choice, path, depth);
    const option = `(${optionName(choice, index)})`;
    return innerRows(choice, path ? `${path} ${option}` : option, depth);
  });
}

/** The properties, and under each those of an object that is written in place and so has no page of its own. */
export function propertyRows(value: ValueView, path = '', depth = 0): PropertyRow[] {
  if (depth > DEEPEST_ROW) return [];
  const pathTo = (name: string): string => (path ? `${path}.${name}` : name);
  return [
    ...value.properties.flatMap((property) => {
      const propertyPath = pathTo(property.name);
      return [{ propertyPath, property }, ...innerRows(property, propertyPath, depth)];
    }),
    ...value.tupleItems.flatMap((item, index) => innerRows(item, `${path}[${index}]`, depth)),
    ...innerRows(value.items, `${path}[]`, depth),
    ...innerRows(value.values, pathTo('*'), depth),
    ...choiceRows(value, path, depth),
  ];
}
