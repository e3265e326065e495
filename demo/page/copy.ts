/** Where the browser refuses the clipboard, the visitor gets the text to copy by hand. */
export function copyOnClick(button: HTMLElement, text: () => string): void {
  const label = button.textContent;
  button.setAttribute('aria-live', 'polite');
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(text());
    button.textContent = 'Copied';
    setTimeout(() => (button.textContent = label), 1500);
  };
  button.addEventListener('click', () => {
    copy().catch(() => prompt('The browser refused the clipboard. Copy this instead:', text()));
  });
}
