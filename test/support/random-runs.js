/** The settings for fast-check. Set FUZZ to a number of runs for a longer search with a new seed. */
export const seeded = (numRuns, seed = 20_310_904) =>
  process.env.FUZZ ? { numRuns: Number(process.env.FUZZ) } : { numRuns, seed };
