import { expect, test } from 'vitest';
import { addPhoto, getPlant } from './generated';
import { createMock, mock } from './generated/mock';

const baseUrl = process.env.API_URL;

test('the client calls a server', async () => {
  const { body } = await getPlant({ id: 1 }, { baseUrl });
  expect(body).toEqual({ id: 1, name: 'Fern 1' });
});

test('the mock answers a GET', async () => {
  const { status, body } = await getPlant({ id: 7 }, { baseUrl, fetch: mock });
  expect([status, body.id]).toEqual([200, 7]);
});

test("the mock gets all of an upload that is made with jsdom's File", async () => {
  let received: unknown;
  const fetch = createMock({
    overrides: {
      addPhoto: ({ body }) => {
        const { name, size, type } = (body as { picture: File }).picture;
        received = { name, size, type };
      },
    },
  });
  const picture = new File([new Uint8Array([0, 255, 128])], 'frond.png', { type: 'image/png' });
  const { status, body } = await addPhoto({ body: { caption: 'A frond', picture } }, { baseUrl, fetch });
  expect([status, body.caption]).toEqual([201, 'A frond']);
  expect(received).toEqual({ name: 'frond.png', size: 3, type: 'image/png' });
});

test('the mock refuses an upload without its file', async () => {
  const call = addPhoto({ body: { caption: 'Nothing' } as never }, { baseUrl, fetch: mock });
  await expect(call).rejects.toMatchObject({ status: 422 });
});
