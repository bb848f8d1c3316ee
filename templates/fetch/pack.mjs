const LINE_WIDTH = 80;

const FEATURE_MODULES = {
  forms: ['writeMultipart', 'writeUrlEncoded'],
  streams: ['readStream', 'writeSequence'],
  styles: ['writeStyled'],
};

const literal = (text) =>
  `'${JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\"|\\.|'/g, (found) => ({ '\\"': '"', "'": "\\'" })[found] ?? found)}'`;

const typeKey = (key) => (/^([a-z_$][\w$]*|[1-9]\d\d)$/i.test(key) ? key : literal(key));

const paragraphs = (...texts) =>
  texts
    .map((text) => text && text.trim())
    .filter((text, index, all) => text && all.indexOf(text) === index)
    .join('\n\n');

const deprecation = ({ deprecated }) => deprecated && '@deprecated';

/** A long union starts with a line break, and has one member on each line. */
function union(types) {
  const members = [...new Set(types)];
  if (members.includes('unknown')) return 'unknown';
  if (!members.some((type) => type.startsWith('\n'))) return members.join(' | ');
  return members.map((type) => (type.startsWith('\n') ? type : `\n  | ${type.replaceAll('\n', '\n    ')}`)).join('');
}

/** An optional argument may also be given as `undefined`, under `exactOptionalPropertyTypes` too. */
function argument(key, types, source, { defaulted }) {
  const optional =
    !source.required ||
    String(defaulted)
      .split(/\s*,\s*/)
      .includes(source.name);
  const fallback =
    source.hasDefault &&
    `@default ${JSON.stringify(source.default, (_, value) => (typeof value === 'bigint' ? Number(value) : value))}`;
  const doc = paragraphs(source.description, fallback, deprecation(source));
  return { key, source, optional, doc, tsType: union(optional ? [...types, 'undefined'] : types) };
}

/** What a call takes: one flat object. */
function argumentsOf({ parameters, body }, view) {
  const flat = [...parameters, ...(body?.fields ?? [])].map((parameter) =>
    argument(parameter.key, [parameter.tsType], parameter, view),
  );
  if (!body || body.fields.length) return flat;
  return [
    ...flat,
    argument(
      'body',
      bodyContents(body).map(({ tsType }) => tsType),
      body,
      view,
    ),
  ];
}

/** A second media type that would admit anything is left out, since it would undo the type of the first. */
const bodyContents = ({ content, contents }) => [
  content,
  ...contents.filter((other) => other !== content && other.tsType !== 'unknown'),
];

/** The bodies that another `accept` gives, where their types differ from the usual one. */
function alternativesOf({ successResponses }) {
  const differing = successResponses.flatMap(({ content, contents }) =>
    contents.filter(({ tsType }) => tsType !== content.tsType),
  );
  return [...new Map(differing.map((content) => [content.mediaType, content])).values()];
}

function typeArguments(operation) {
  const alternatives = alternativesOf(operation).map(({ mediaType, tsType }) => `${literal(mediaType)}: ${tsType}`);
  const parameters = operation.arguments.length ? operation.parametersTypeName : 'NoParameters';
  return [
    parameters,
    operation.responsesTypeName,
    ...(alternatives.length ? [`{ ${alternatives.join('; ')} }`] : []),
  ].join(', ');
}

/** The values whose types are printed for an operation. */
function typedValues(operation) {
  const { parameters, body, responses, method } = operation;
  const sent = !body
    ? []
    : body.fields.length
      ? body.fields
      : body.content.tsType === 'unknown'
        ? []
        : bodyContents(body);
  return [
    ...parameters,
    ...sent,
    ...responses.flatMap((response) => replyContent(response, method) ?? []),
    ...alternativesOf(operation),
  ];
}

const replyContent = ({ status, content }, method) =>
  method === 'HEAD' || status === '204' || status === '205' ? undefined : content;

export const rawHelpers = {
  typeKey,
  spaced: (type) => (type.startsWith('\n') ? type : ` ${type}`),
  /** Names, given with spaces between them, as the braces of an import. */
  braces(text) {
    const names = text.trim().split(' ');
    return text.length < LINE_WIDTH ? `{ ${names.join(', ')} }` : `{\n  ${names.join(',\n  ')},\n}`;
  },
};

export const fields = {
  root: { hasLogin: ({ securitySchemes }) => securitySchemes.some(({ isBasic }) => isBasic) },
  model: {
    doc: (model) =>
      paragraphs(model.description ?? (model.title === model.name ? '' : model.title), deprecation(model)),
  },
  tag: {
    typeImports: ({ ownOperations }) =>
      [...new Set(ownOperations.flatMap(typedValues).flatMap(({ imports }) => imports.map(({ typeName }) => typeName)))]
        .sort()
        .join(' '),
    hasBareOperation: ({ ownOperations }) => ownOperations.some((operation) => !operation.arguments.length),
    featureImports({ ownOperations }) {
      const used = new Set(ownOperations.flatMap(({ features }) => features));
      const imports = Object.entries(FEATURE_MODULES).map(([module, names]) => ({
        module,
        names: names.filter((name) => used.has(name)).join(' '),
      }));
      return imports.filter(({ names }) => names);
    },
  },
  operation: {
    doc: (operation) =>
      paragraphs(
        operation.summary,
        operation.description,
        `\`${operation.method} ${operation.path}\``,
        deprecation(operation),
      ),
    brief: (operation) => paragraphs(operation.summary, deprecation(operation)),
    member: ({ memberName, identifier }) => (memberName === identifier ? identifier : `${memberName}: ${identifier}`),
    arguments: argumentsOf,
    replies: ({ responses, method }) =>
      responses.length
        ? responses.map((response) => ({
            key: response.status,
            optional: false,
            doc: response.description?.trim(),
            tsType: replyContent(response, method)?.tsType ?? 'undefined',
          }))
        : [{ key: 'default', optional: false, doc: '', tsType: 'unknown' }],
    typeArguments,
  },
};
