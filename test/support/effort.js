/** How many random cases to try: a few in `npm test`, and many in `npm run check:thorough`. */
export const runs = (quick, thorough) => (process.env.THOROUGH ? thorough : quick);
