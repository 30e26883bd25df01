<script lang="ts">
  import type { PDFDocumentProxy as Pdf } from 'pdfjs-dist';
  import type { TestView } from '../../host/api/views';
  import { fetched } from '../state/fetched.svelte';
  import { host } from '../state/host.svelte';
  import { isExportable } from '../state/test-actions';
  import { ui } from '../state/ui.svelte';

  let { test }: { test: TestView } = $props();

  const SCALE = 1.4;
  const MOST_PAGES = 12;

  async function opened(): Promise<{ pdf: Pdf; unprintable: string[] } | undefined> {
    if (!isExportable(test)) return undefined;
    const [{ base64, unprintable }, { openPdf }] = await Promise.all([
      host.call('previewPdf', { id: test.id, paper: ui.paper, appendix: ui.appendix }),
      import('./open-pdf'),
    ]);
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    return { pdf: await openPdf(bytes), unprintable };
  }

  const preview = fetched(
    () => [test.resultVersion, isExportable(test), test.name, test.details, ui.paper, ui.appendix],
    opened,
  );

  async function draw(canvas: HTMLCanvasElement, pdf: Pdf, number: number): Promise<void> {
    const page = await pdf.getPage(number);
    const viewport = page.getViewport({ scale: SCALE });
    Object.assign(canvas, { width: viewport.width, height: viewport.height });
    await page.render({ canvas, viewport }).promise;
    canvas.dataset.drawn = '';
  }
</script>

{#if preview.value}
  {@const { pdf, unprintable } = preview.value}
  <section class="stack" aria-label="The pages of the report">
    {#if unprintable.length > 0}
      <p class="caution" role="alert">
        The report’s font has no {unprintable.slice(0, 12).join(' ')}. Each is printed as its code, such as [U+{unprintable[0]
          .codePointAt(0)
          ?.toString(16)
          .toUpperCase()
          .padStart(4, '0')}]. Use Latin, Greek or Cyrillic letters in their place.
      </p>
    {/if}
    {#key pdf}
      {#each { length: Math.min(pdf.numPages, MOST_PAGES) }, i}
        <div role="img" aria-label="Page {i + 1} of {pdf.numPages}">
          <canvas {@attach (canvas) => void draw(canvas, pdf, i + 1).catch((error: unknown) => ui.fail(error))}
          ></canvas>
        </div>
      {/each}
    {/key}
  </section>
{/if}

<style>
  canvas {
    display: block;
    width: 100%;
    max-width: 52rem;
    border: 1px solid var(--line);
    background: #fff;
  }
</style>
