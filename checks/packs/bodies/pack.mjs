function bodiesOf({ fileName, path, method, body, responses }) {
  const place = { folderName: fileName, route: path, method: method.toLowerCase() };
  // JSONSchemas has no form of Swagger 2.0.
  const messages = body && !body.fields.length ? [body, ...responses] : responses;
  return messages
    .filter(({ content }) => content)
    .map(({ status, content }) => ({ ...place, status, example: content.example ?? null }));
}

export const fields = { root: { bodies: ({ operations }) => operations.flatMap(bodiesOf) } };
