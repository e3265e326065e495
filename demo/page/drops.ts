// Files and folders that the visitor drops anywhere on the page.

/** Far more than a model has. A folder dropped by mistake may hold millions. */
const maxFiles = 20_000;

/** Each has its path as its name, since two folders may hold files of one name. */
async function* filesUnder(entry: FileSystemEntry): AsyncGenerator<File> {
  if (entry.isFile) {
    // One that cannot be opened matters only if the model needs it, and is then named as missing.
    const file = await new Promise<File | undefined>((resolve) =>
      (entry as FileSystemFileEntry).file(resolve, () => resolve(undefined)),
    );
    if (file) yield new File([file], entry.fullPath.slice(1));
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const nextBatch = (): Promise<FileSystemEntry[]> =>
    new Promise((...settle) => reader.readEntries(...settle));
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
    for (const child of batch) if (child.name !== '.git') yield* filesUnder(child);
  }
}

async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  // The items are gone once the event has ended, so all are taken before the first wait.
  const dropped = [...items].map((item) => [item.webkitGetAsEntry(), item.getAsFile()] as const);
  const files: File[] = [];
  for (const [entry, plain] of dropped) {
    if (entry?.isDirectory) {
      for await (const file of filesUnder(entry)) {
        if (files.push(file) <= maxFiles) continue;
        throw new Error(`The folder "${entry.name}" has too many files. Drop the model's own.`);
      }
    } else if (plain) files.push(plain);
  }
  return files;
}

export function acceptDrops(open: (files: Promise<File[]>) => void): void {
  const showHint = (isOn: boolean): boolean => document.body.classList.toggle('dropping', isOn);
  const hasFiles = (data: DataTransfer | null): data is DataTransfer =>
    data?.types.includes('Files') ?? false;
  window.addEventListener('dragover', (event) => {
    if (showHint(hasFiles(event.dataTransfer))) event.preventDefault();
  });
  window.addEventListener('dragleave', () => showHint(false));
  window.addEventListener('drop', (event) => {
    showHint(false);
    if (!hasFiles(event.dataTransfer)) return;
    event.preventDefault();
    open(droppedFiles(event.dataTransfer));
  });
}
