import { getPlant } from './api/index.js';

const { body } = await getPlant({ id: 1 }, { baseUrl: process.env.API_URL });
console.log(body.name);

// @ts-expect-error: the declaration files say that a name is a string
body.name.leaves?.toFixed();
