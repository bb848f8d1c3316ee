import type { Server } from '../model/api.js';
import { defaultUrl } from '../model/servers.js';
import type { ViewContext } from './context.js';
import { defineKind } from './kinds.js';
import type { ServerView } from './types.js';

export function defineServer({ extra }: ViewContext): (server: Server) => ServerView {
  return defineKind<Server, ServerView>(
    'server',
    {
      url: ({ url }) => url,
      defaultUrl,
      name: ({ name }) => name,
      description: ({ description }) => description,
      variables: ({ variables }) => variables,
    },
    extra,
  );
}
