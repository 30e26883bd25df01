import { MAX_FILE_BYTES } from '../../host/api/presentation';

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
