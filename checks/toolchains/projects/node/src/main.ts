import { getPlant } from './generated/index.ts';
import { PlantSchema } from './generated/zod/index.ts';

const { body } = await getPlant({ id: 1 }, { baseUrl: process.env.API_URL });
console.log(PlantSchema.parse(body).name);
