/** `npm test` takes the quick amount, and `npm run validate` repeats the tests with the thorough one. */
export const effort = (quick, thorough) => (process.env.RATESHAPE_THOROUGH ? thorough : quick);
