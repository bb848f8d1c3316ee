import http from 'node:http';
import { CLI, start, until } from './processes.js';

export const PETS = `openapi: 3.0.3
info: { title: Pets, version: '1' }
tags:
  - name: pets
paths:
  /pets:
    get:
      operationId: listPets
      tags: [pets]
      description: |
        Lists the pets.
        Oldest first.
      parameters:
        - { name: limit, in: query, schema: { type: integer, minimum: 1 } }
        - { name: mood, in: query, description: How it feels, schema: { type: string, enum: [calm, wild] } }
      responses:
        '200':
          description: The pets
          content:
            application/json:
              schema: { $ref: 'pet.yaml' }
    delete:
      operationId: freePets
      responses:
        '204': { description: Gone }
`;

export const PET = `type: object
properties:
  name: { type: string }
  mother: { $ref: 'pet.yaml' }
`;

/** Starts `preview` on a free port. `state` follows what the server sends. */
export async function startPreview(args, cwd) {
  const command = start([CLI, 'preview', ...args, '--port', '0'], cwd);
  const url = await until(() => /http:\S+/.exec(command.stdout)?.[0]);
  const preview = { command, url, state: undefined };

  const events = http.get(`${url}events`, (response) => {
    let rest = '';
    response.on('error', () => {});
    response.setEncoding('utf8').on('data', (text) => {
      const messages = (rest + text).split('\n\n');
      rest = messages.pop();
      for (const message of messages) preview.state = JSON.parse(message.split('data: ').slice(1).join('data: '));
    });
  });
  events.on('error', () => {});

  preview.get = async (route, query = {}) => {
    const pairs = Object.entries(query).flatMap(([name, values]) => [values].flat().map((value) => [name, value]));
    const response = await fetch(`${url}${route}?${new URLSearchParams(pairs)}`);
    return response.ok ? response.json() : { status: response.status };
  };

  /** Does something, and waits for the build that follows. */
  preview.after = async (change) => {
    const before = preview.state;
    change();
    await until(() => preview.state !== before && preview.state.status !== 'building');
    return preview.state;
  };

  await until(() => preview.state.status !== 'building');
  return preview;
}
