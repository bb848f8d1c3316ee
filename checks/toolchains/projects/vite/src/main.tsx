import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { getPlantOptions } from './generated';
import { PlantSchema } from './generated/zod';

function Plant() {
  const { data, error } = useQuery(getPlantOptions({ id: 1 }, { baseUrl: import.meta.env.VITE_API_URL }));
  if (error) return <h1>{error.message}</h1>;
  return data && <h1>{PlantSchema.parse(data).name}</h1>;
}

createRoot(document.querySelector('main')!).render(
  <QueryClientProvider client={new QueryClient()}>
    <Plant />
  </QueryClientProvider>,
);
