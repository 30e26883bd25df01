import { expect, test } from 'vitest';
import { titleBlock } from '../../core/project/outcome-report';
import { section, table } from '../../core/report/document';
import { pdfBytes } from '../../host/export/pdf';
import { pdfPages } from '../support/files';

test('a table that ends at the foot of a page is not followed by an empty one', async () => {
  // One report for each length, so that some table ends within its own margin of the foot.
  const reports = Array.from({ length: 40 }, (_, lines) => {
    const filler = { kind: 'list', items: Array.from({ length: lines + 10 }, () => 'Line') };
    const sections = [
      section('summary', 'Summary', 'Lead', []),
      section('methods', 'Methods', '', [filler, table('End', ['Last'], [['Row']])]),
    ];
    return { name: 'Test', details: {}, report: { title: 'Report', sections }, fields: titleBlock({}), warnings: 0 };
  });
  const pages = await pdfPages(await pdfBytes(reports, 'A4'));
  expect(pages.filter((page) => !/Report|Line|Row/.test(page))).toEqual([]);
});
