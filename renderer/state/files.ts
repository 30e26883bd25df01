import { MAX_FILE_BYTES } from '../../host/api/presentation';
import { isDesktop } from './bridge';
import { host } from './host.svelte';

export interface Upload {
  name: string;
  base64: string;
}

export function pickFiles(options: { multiple?: boolean; accept?: string } = {}): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', ...options });
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve([...(input.files ?? [])]));
    input.addEventListener('cancel', () => resolve([]));
    input.click();
  });
}

/** A file that the page holds, or one chosen in the desktop's dialog, which the host reads itself. */
export type DataFile = File | { name: string; path: string };

/** The page's own chooser opens only after a click or key in the page, which a click on the menu is not. */
export function pickDataFiles(): Promise<DataFile[]> {
  return isDesktop ? host.call('pickFiles', {}) : pickFiles({ multiple: true });
}

export async function sourceOf(file: DataFile): Promise<Upload | { path: string }> {
  return file instanceof File ? uploadOf(file) : { path: file.path };
}

export function uploadOf(file: File): Promise<Upload> {
  return new Promise((resolve, reject) => {
    if (file.size > MAX_FILE_BYTES) throw new Error(`${file.name} is larger than the limit of 100 MB.`);
    const reader = new FileReader();
    reader.onload = (): void =>
      resolve({ name: file.name, base64: /;base64,(.*)$/s.exec(String(reader.result))?.[1] ?? '' });
    reader.onerror = (): void => reject(new Error(`${file.name} could not be read.`));
    reader.readAsDataURL(file);
  });
}

export function download(name: string, base64: string): void {
  const url = URL.createObjectURL(new Blob([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))]));
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** Not the lock files that a spreadsheet program leaves beside an open workbook. */
const DATA_FILE = /^[^.~].*\.(csv|tsv|txt|xlsx?|ods)$/i;

async function filesInFolder(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  // A reader gives its entries a batch at a time.
  for (
    let batch;
    (batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject))).length > 0;
  )
    entries.push(...batch);
  const wanted = entries
    .filter(({ isFile, name }) => isFile && DATA_FILE.test(name))
    .sort((a, b) => a.name.localeCompare(b.name));
  if (wanted.length === 0) throw new Error(`${folder.name} holds no CSV, text or spreadsheet file.`);
  return Promise.all(
    wanted.map((entry) => new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))),
  );
}

/** With each folder replaced by the data files in it. Must be called while the drop is being handled. */
export async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const dropped = [...items].map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesInFolder(entry as FileSystemDirectoryEntry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(dropped)).flat();
}
