import { asObject, asString, setOwn } from '../../json/value.js';
import { defaultUrl } from '../../model/servers.js';
import type { CompiledApi } from '../../types/compiled.js';
import { describeApi } from '../../contracts/descriptors.js';
import { forReleasedRuntime } from '../../released/described-api.js';
import { once, withHidden, withLazy } from '../../json/lazy.js';
import { literal } from '../../typescript/syntax.js';
import { describeMethods, typeTrees } from './methods.js';
import type { TemplateDefinition, TemplateView } from './types.js';

export interface TemplateViewSettings extends Pick<
  TemplateView,
  'className' | 'moduleName' | 'isNode' | 'isES6' | 'imports'
> {
  variables: Record<string, unknown>;
}

function describeDefinitions(compiled: CompiledApi): TemplateDefinition[] {
  const declared = compiled.api.models.all.filter(({ origin }) => origin === 'declared');
  return declared.map((model) => {
    const { schema } = model;
    const name = compiled.api.chosenNames.models.get(model) ?? model.name;
    const { tsType, flowType } = typeTrees(compiled, schema);
    return withLazy(
      { name },
      { description: () => asString(asObject(compiled.dereferenced.tree(schema)).description), flowType, tsType },
    );
  });
}

/** The variables that gulp-swagger gives a template. */
export function buildTemplateView(
  compiled: CompiledApi,
  { className, moduleName, isNode, isES6, imports, variables }: TemplateViewSettings,
): TemplateView {
  const { api } = compiled;
  const methods = once(() => describeMethods(compiled, className, isNode));
  const anyMethod = (flag: 'isSecureToken' | 'isSecureApiKey' | 'isSecureBasic') => (): true | undefined =>
    methods().some((method) => method[flag]) || undefined;
  const view = withLazy(
    {
      className,
      moduleName,
      isNode,
      isES6,
      imports,
      description: asString(api.info.description),
      isSecure: api.swagger2?.hasSecurityDefinitions ?? api.securitySchemes.length > 0,
      domain: api.swagger2?.domain ?? (api.servers[0] ? defaultUrl(api.servers[0]) : ''),
    },
    {
      methods,
      definitions: () => describeDefinitions(compiled),
      isSecureToken: anyMethod('isSecureToken'),
      isSecureApiKey: anyMethod('isSecureApiKey'),
      isSecureBasic: anyMethod('isSecureBasic'),
    },
  );
  for (const [name, value] of Object.entries(variables)) setOwn<unknown>(view, name, value);
  const descriptors = {
    apiDescriptor: () => literal(describeApi(forReleasedRuntime(compiled))),
    completeApiDescriptor: () => literal(describeApi(compiled)),
  };
  return withLazy(withHidden(view, descriptors), {
    swaggerObject() {
      // Making the methods adds their fields to the parameters in this object, as it does in gulp-swagger.
      methods();
      return compiled.dereferenced.object();
    },
    swaggerJSON: () => compiled.dereferenced.text(),
    JSONSchemas: compiled.jsonSchemas,
  });
}
