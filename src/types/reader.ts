import { memoize, once } from '../json/lazy.js';
import { asArray, asString, hasType, isObject, type Json, type JsonObject } from '../json/value.js';
import type { Model, Models } from '../model/api.js';
import { isFlagged } from '../schemas/parts.js';
import { CONSTRAINING_KEYWORDS } from '../spec/grammar.js';
import { followAliases } from './aliases.js';
import { Annotations } from './annotations.js';
import { readArray } from './arrays.js';
import { Composer, isComposite, type Choice, type Composition } from './composition.js';
import { NO_CONSTRAINTS, readConstraints } from './constraints.js';
import { commonType, readMembers } from './enums.js';
import { explicitTypes, impliedType, intersectTypes, isNothing } from './json-types.js';
import { admitsNull, Nullability, verdictOfAll } from './nullability.js';
import { readObject } from './objects.js';
import type { PlainContext } from './plain/building.js';
import { readPlain, readRedeclared } from './plain/plain.js';
import { Twins } from './plain/twins.js';
import type { Provenance, Reader, Reading, Surroundings } from './reading.js';
import { readRules } from './rules.js';
import { Tags } from './tags.js';
import type { EnumMember, Lazy, ResolvedType, Rule, SimpleType, Type, TypeBase, UnionType } from './type.js';
import { unevaluatedRules } from './unevaluated.js';
import { readUnion, unionOfTypes } from './unions.js';

const IMPOSSIBLE: Rule = { kind: 'impossible' };
const NULL: JsonObject = { type: 'null' };
const SIMPLE_KINDS = new Set<unknown>(['string', 'integer', 'number', 'boolean']);

/** Keywords that leave a reference a reference. */
const WITHOUT_EFFECT = new Set([
  'allOf',
  'anyOf',
  'oneOf',
  'type',
  'default',
  'nullable',
  'x-nullable',
  '$defs',
  'definitions',
]);

const constrains = (part: JsonObject): boolean =>
  asArray(part.required).length > 0 ||
  Object.keys(part).some((keyword) => CONSTRAINING_KEYWORDS.has(keyword) && !WITHOUT_EFFECT.has(keyword));

function impliedTypes(parts: JsonObject[]): [string] | undefined {
  const type = impliedType(parts);
  return type === undefined ? undefined : [type];
}

function formatOf(parts: JsonObject[]): string | undefined {
  if (parts.some((part) => part.type === 'file')) return 'binary';
  return asString(parts.findLast((part) => part.format)?.format);
}

/** Reads schemas as types, each once. Bytes are strings here, since a schema does not know where it travels. */
export class TypeReader implements Reader {
  readonly composer: Composer;
  readonly tags: Tags;
  readonly #models: Models;
  readonly #nullability: Nullability;
  /** The model of each schema that is one. */
  readonly #owners: Map<Json, Model>;
  readonly #ids = new Map<Json, number>();
  readonly #merged = new Map<string, Type>();
  readonly #bySchema = new Map<Json, Type>();
  readonly #plain: PlainContext;
  readonly #plainUncached: PlainContext;

  /** `discriminators` are all the schemas of the API that have one. */
  constructor(models: Models, discriminators: Lazy<JsonObject[]>) {
    this.#models = models;
    this.composer = new Composer(models);
    this.tags = new Tags(this, models, discriminators);
    this.#nullability = new Nullability(models, this.composer);
    const partsOfModel = memoize((model: Model) => {
      if (admitsNull(this.#nullability.of(model.schema))) return undefined;
      return once(() => this.composer.expand({ parts: [], bases: [model], choices: [] }).parts);
    });
    const generalUnion = memoize((schema: Json) => this.#read([schema], this.composer.compose([schema])) as UnionType);
    this.#plain = { reader: this, models, partsOfModel, generalUnion, read: (schema) => this.#ofSchema(schema) };
    const hasInnerModels = models.all.some(({ origin }) => origin === 'part');
    const twins = new Twins(hasInnerModels ? (schema) => this.#owners.has(schema) : undefined);
    this.#plainUncached = { ...this.#plain, twins, read: (schema) => this.uncachedOf(schema) };
    this.#owners = new Map(models.all.flatMap((model) => (isObject(model.schema) ? [[model.schema, model]] : [])));
  }

  of(...schemas: Json[]): Type {
    if (schemas.length < 2) return this.#ofSchema(schemas[0] ?? true);
    const distinct = [...new Set(schemas)];
    if (distinct.length === 1) return this.#ofSchema(distinct[0]!);
    // A merged type is cached by its schemas, so that two models which contain themselves merge into one that does.
    const key = distinct.map((schema) => this.#idOf(schema)).join();
    const merged = this.#merged.get(key) ?? this.#read(distinct, this.composer.compose(distinct));
    this.#merged.set(key, merged);
    return merged;
  }

  #idOf(schema: Json): number {
    const id = this.#ids.get(schema) ?? this.#ids.size;
    this.#ids.set(schema, id);
    return id;
  }

  #ofSchema(schema: Json): Type {
    const known = this.#bySchema.get(schema);
    if (known) return known;
    const type = this.#readAlone(schema);
    this.#bySchema.set(schema, type);
    return type;
  }

  uncachedOf(schema: Json): Type {
    const type = isObject(schema) ? readPlain(schema, this.#plainUncached, true) : undefined;
    // Being a model makes no difference to a scalar.
    if (type && (SIMPLE_KINDS.has(type.kind) || !this.#owners.has(schema))) return type;
    return this.#ofSchema(schema);
  }

  uncachedOfAll(schemas: Json[]): Type {
    if (schemas.length === 1) return this.uncachedOf(schemas[0]!);
    const areInline = schemas.every((schema) => !this.#owners.has(schema));
    const plain = areInline ? readRedeclared(schemas, this.#plainUncached) : undefined;
    return plain ?? this.of(...schemas);
  }

  ofModel = memoize((model: Model): Type => {
    const plain = isObject(model.schema) && readPlain(model.schema, this.#plain, false);
    if (plain && !this.tags.lineageOf(model)) return plain;
    return this.#read([model.schema], this.composer.ofModel(model), undefined, model);
  });

  inPlace(schema: Json, around: Surroundings, owner?: Model): Type {
    // A reference may lead back to the owner, or take its null from around it.
    const mayRefer = isObject(schema) && schema.$ref !== undefined && !owner && !around.nullable;
    const plain = isObject(schema) && readPlain(schema, this.#plain, mayRefer);
    return plain || this.#read([schema], this.composer.compose([schema], owner, { isMember: true }), around);
  }

  isFlagged(schema: Json, flag: string): boolean {
    return isFlagged(schema, flag, this.#models);
  }

  resolve(type: Type): ResolvedType {
    return type.kind === 'reference' ? (this.ofModel(this.#finalModel(type.model)) as ResolvedType) : type;
  }

  build(composition: Composition, provenance: Provenance): Type {
    const { schema, nullable, isMerged, around, model } = provenance;
    const base: TypeBase = {
      nullable,
      format: undefined,
      constraints: NO_CONSTRAINTS,
      rules: [],
      annotations: new Annotations(composition.parts, () => this.composer.expand(composition).parts),
      schema,
      bases: composition.bases,
      isMerged,
    };
    const isTagged = model !== undefined && this.tags.lineageOf(model) !== undefined;
    if (isTagged) base.tag = () => this.tags.ofModel(model);
    const reference = isTagged ? undefined : this.#asReference(composition, base);
    if (reference) return reference;

    const { parts, choices } = this.composer.expand(composition);
    return this.#byKind({ composition, parts, around }, choices, base);
  }

  readonly #finalModel = followAliases(this.ofModel);

  #readAlone(schema: Json): Type {
    const owner = this.#owners.get(schema);
    if (owner) return this.ofModel(owner);
    const plain = isObject(schema) && readPlain(schema, this.#plain, true);
    return plain || this.#read([schema], this.composer.compose([schema]));
  }

  #read(schemas: Json[], composition: Composition, around?: Surroundings, model?: Model): Type {
    const isMerged = schemas.length > 1;
    const schema = isMerged ? { allOf: schemas } : schemas[0]!;
    const verdict = isMerged
      ? verdictOfAll(schemas.map((one) => this.#nullability.of(one)))
      : this.#nullability.of(schema);
    const nullable = verdict === 'unsaid' ? around?.nullable === true : admitsNull(verdict);
    const type = this.build(composition, { schema, nullable, isMerged, around, model });
    if (nullable) this.#addNullRule(type, schemas);
    return type;
  }

  /**
   * `nullable` says what the author intends. Where JSON Schema or the type's other rules could disagree, a rule settles
   * it.
   */
  #addNullRule({ rules }: Type, schemas: Json[]): void {
    if (!rules.length && !schemas.some((schema) => isObject(schema) && isComposite(schema))) return;
    const isNullValid = schemas.every((schema) => this.#nullability.isValid(schema));
    if (!isNullValid) rules.push({ kind: 'not', type: () => this.of(NULL) });
    else if (rules.length) rules.push({ kind: 'orNull' });
  }

  /** A composition that says no more than one of its bases does is that model. */
  #asReference(composition: Composition, base: TypeBase): Type | undefined {
    const { parts, bases, choices, settled } = composition;
    if (!bases.length || choices.length || settled || parts.some(constrains)) return undefined;
    const extendsAll = (model: Model): boolean => {
      const { ancestors } = this.composer.expand(this.composer.ofModel(model));
      return bases.every((other) => other === model || ancestors.has(other));
    };
    const model = bases.length === 1 ? bases[0] : bases.find(extendsAll);
    if (!model) return undefined;

    const { names: own, isGuess } = explicitTypes(parts);
    if (!own) return { ...base, bases: [model], kind: 'reference', model };
    if (!own.length) return undefined;

    // A `type` beside the reference must not narrow the model.
    const target = this.composer.expand(this.composer.ofModel(model));
    const named = explicitTypes(target.parts).names;
    const inherited = named ?? impliedTypes(target.parts) ?? [];
    const both = intersectTypes(inherited, own);
    const isNarrower = both.length ? both.join() !== inherited.join() : !inherited.length && !target.choices.length;
    if (isNarrower) return undefined;
    const rules: Rule[] = [];
    if (!both.length)
      rules.push({ kind: 'also', type: () => this.of({ type: base.nullable ? [...own, 'null'] : own }) });
    if (isGuess || (!both.length && named)) rules.push(IMPOSSIBLE);
    return { ...base, bases: [model], kind: 'reference', model, rules };
  }

  /**
   * Reads what is no reference: a union, an enum, or a type of one or several JSON types. It fills in `base` on the
   * way.
   */
  #byKind(reading: Reading, openChoices: Choice[], base: TypeBase): Type {
    const { parts, around } = reading;
    const empty = (): SimpleType => ({ ...base, kind: base.nullable ? 'null' : 'never' });
    const { names, isGuess } = explicitTypes(parts, { isStrict: base.isMerged });
    if (names?.length === 0 || parts.some(isNothing)) return empty();

    const { members, choices } = readMembers(parts, openChoices);
    if (choices.length && !members) return readUnion(this, reading, choices, names, base);

    let types = names;
    if (!types) {
      const implied = impliedTypes(parts);
      const surrounding = around?.types;
      const fitsSurroundings = surrounding && (!implied || surrounding.includes(implied[0]));
      types = fitsSurroundings ? surrounding : implied;
      if (implied && !fitsSurroundings && !members) base.isImplied = true;
    }
    base.format = formatOf(parts);
    base.rules = readRules(this, { types, parts, nullable: base.nullable });
    const hasOwnShape = !members && !reading.composition.settled;
    base.rules.push(...unevaluatedRules(this, parts, types, { hasOwnShape }));
    if (isGuess) base.rules.push(IMPOSSIBLE);
    for (const { members: schemas, isExclusive } of choices)
      base.rules.push({ kind: 'also', type: () => this.of({ [isExclusive ? 'oneOf' : 'anyOf']: schemas }) });

    if (members) {
      const fitting = members.filter(({ value }) => !names || names.some((name) => hasType(value, name)));
      if (fitting.length) return this.#enumOf(fitting, names, reading, base);
      if (!members.length) return empty();
      // Numbers that are listed for a string, or the reverse, are a slip in the list rather than in the type.
      base.rules.push(IMPOSSIBLE);
    }
    if (!types) return { ...this.#constrained(base, parts, undefined), kind: 'any' };
    return this.#ofJsonTypes(types, reading, base);
  }

  #enumOf(members: EnumMember[], names: string[] | undefined, reading: Reading, base: TypeBase): Type {
    // A listed object or list may still lack what the other keywords ask for.
    const containers = impliedType(reading.parts) ? ['object', 'array'] : [];
    for (const type of containers) {
      if (!members.some(({ value }) => hasType(value, type))) continue;
      const shape = { ...base, nullable: false, rules: [], bases: [], isImplied: true };
      base.rules.push({ kind: 'also', type: () => this.#ofJsonType(type, reading, shape) });
    }
    const valueType = commonType(members, names);
    return { ...this.#constrained(base, reading.parts, valueType), kind: 'enum', members, valueType };
  }

  #ofJsonTypes(types: string[], reading: Reading, base: TypeBase): Type {
    const distinct = types.includes('number') ? types.filter((type) => type !== 'integer') : types;
    if (distinct.length === 1) return this.#ofJsonType(distinct[0]!, reading, base);
    const plain = { ...base, nullable: false, rules: [], bases: [] };
    const members = distinct.map((type) =>
      this.#ofJsonType(type, reading, { ...plain, schema: { allOf: [base.schema, { type }] } }),
    );
    return unionOfTypes(this, members, base);
  }

  #ofJsonType(type: string, reading: Reading, given: TypeBase): Type {
    const base = this.#constrained(given, reading.parts, type);
    if (type === 'array') return readArray(this, reading.parts, base);
    if (type === 'object') return readObject(this, reading, base);
    return { ...base, kind: SIMPLE_KINDS.has(type) ? (type as SimpleType['kind']) : 'any' };
  }

  #constrained(base: TypeBase, parts: JsonObject[], type: string | undefined): TypeBase {
    const displaced: JsonObject[] = [];
    const constraints = readConstraints(parts, type, displaced);
    if (constraints === NO_CONSTRAINTS) return base;
    const more = displaced.map((schema): Rule => ({ kind: 'also', type: () => this.of(schema) }));
    return { ...base, constraints, rules: [...base.rules, ...more] };
  }
}
