import { getDocument, type PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
// Loaded like this, the parser runs in the page, whose policy allows no worker.
import 'pdfjs-dist/legacy/build/pdf.worker.mjs';

export function openPdf(data: Uint8Array): Promise<PDFDocumentProxy> {
  return getDocument({ data, disableFontFace: true, isEvalSupported: false, verbosity: 0 }).promise;
}
