/** Resolves to whether the text was copied. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // Plain-HTTP pages have no `navigator.clipboard`.
    const supply = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
      event.stopPropagation();
    };
    document.addEventListener('copy', supply, true);
    const copied = document.execCommand('copy');
    document.removeEventListener('copy', supply, true);
    return copied;
  }
}

/** Copies text that is still being made. Safari allows a copy only if it begins during the user's gesture. */
export async function copyPendingText(text: Promise<Blob>): Promise<boolean> {
  try {
    await navigator.clipboard.write([new ClipboardItem({ 'text/plain': text })]);
    return true;
  } catch {
    return copyText(await (await text).text());
  }
}
