import { connection } from 'next/server';
import { createClient } from '@/bare';
import { getPlant } from '@/generated';

export default async function Page() {
  await connection();
  const baseUrl = process.env.API_URL;
  const first = await getPlant({ id: 1 }, { baseUrl, cache: 'no-store', next: { tags: ['plants'] } });
  const second = await createClient({ baseUrl }).apis.plants.getPlant({ id: 2 });
  return (
    <main>
      <h1>{first.body.name}</h1>
      <h2>{second.body.name}</h2>
    </main>
  );
}
