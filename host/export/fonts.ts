import { createRequire } from 'node:module';

const { resolve } = createRequire(import.meta.url);

/** Roboto comes with pdfmake, and covers Latin with its Central European letters, Greek and Cyrillic. */
export const FONT_FILES = {
  normal: resolve('pdfmake/fonts/Roboto/Roboto-Regular.ttf'),
  bold: resolve('pdfmake/fonts/Roboto/Roboto-Medium.ttf'),
};
