/**
 * Runs in the page, so it can use nothing from outside itself. Writes the document as HTML with shadow trees opened
 * and with `hidden` on whatever the page's real styles hide, for the HTML reader to take like any other page.
 */
export function snapshotPage(): string {
  const parts: string[] = [];
  const pending: (Node | string)[] = [document.documentElement];
  const kept = /^(?:id|class|role|name|type|content|property|itemprop|itemtype|datetime|pubdate|open|colspan|rowspan)$/;
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (typeof node === 'string') parts.push(node);
    else if (node instanceof Text) {
      const isRaw = node.parentElement instanceof HTMLScriptElement;
      parts.push(
        isRaw ? node.data.replaceAll('<', '\\u003c') : node.data.replaceAll('&', '&amp;').replaceAll('<', '&lt;'),
      );
    } else if (node instanceof Element && node.localName !== 'style' && node.localName !== 'noscript') {
      const { display, visibility, textDecorationLine } = getComputedStyle(node);
      const hidden = (display === 'none' || visibility === 'hidden') && node.getAttribute('hidden') !== 'until-found';
      const attributes = [...node.attributes]
        .filter(({ name }) => kept.test(name))
        .map(({ name, value }) => ` ${name}="${value.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`);
      // A stated `display` keeps the reader from guessing at classes and roles, whose real effect is known.
      const struck = textDecorationLine.includes('line-through') ? ';text-decoration:line-through' : '';
      if (struck || node.matches('[class], [role]')) attributes.push(` style="display:revert${struck}"`);
      const apart = display === 'block' && node.localName === 'span' ? ' ' : '';
      parts.push(`${apart}<${node.localName}${attributes.join('')}${hidden ? ' hidden' : ''}>`);
      if (node.localName !== 'br') pending.push(`</${node.localName}>${apart}`);
      const slotted = node instanceof HTMLSlotElement ? node.assignedNodes() : [];
      const parent = node instanceof HTMLTemplateElement ? node.content : (node.shadowRoot ?? node);
      for (const child of (slotted.length > 0 ? slotted : [...parent.childNodes]).reverse()) pending.push(child);
    }
  }
  return parts.join('');
}
