import { expect } from '@playwright/test';
import { decode } from 'fast-png';
import JSZip from 'jszip';
import { readBcf } from '../../src/core/exchange/bcf/read-bcf';

/** The text of a Word file's pages, the XML that holds it, and the names of its parts. */
export async function readWord({ content }: { content: Buffer }) {
  const zip = await JSZip.loadAsync(content);
  const xml = await zip.file('word/document.xml').async('string');
  return { xml, text: xml.replace(/<[^>]+>/g, ' ').replace(/\s+/g, ' '), parts: Object.keys(zip.files) };
}

/** A BCF file of one clash: a readable title, both elements selected and coloured, a camera and a real picture. */
export async function expectOneClashIn({ name, content }: { name: string; content: Buffer }) {
  const { topics } = await readBcf(name, content);
  expect(topics).toHaveLength(1);
  const [{ title, viewpoints }] = topics;
  expect(title).toMatch(/^[A-Z][a-z]+ .*\d mm$/);
  expect(viewpoints[0].selection).toHaveLength(2);
  expect(viewpoints[0].coloring.length).toBeGreaterThan(0);
  expect(viewpoints[0].camera).toBeDefined();
  expect(new Set(decode(viewpoints[0].snapshot).data).size).toBeGreaterThan(100);
}
