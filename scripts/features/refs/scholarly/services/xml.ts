import { DomUtils, parseDocument } from 'htmlparser2';

export type XmlElement = ReturnType<typeof DomUtils.getElementsByTagName>[number];

/** The document's root element. Throws unless it is `name` and is closed, since a reply that was cut short proves no absence. */
export function parseXml(xml: string, name: string): XmlElement {
  const [root] = DomUtils.getElementsByTagName(name, parseDocument(xml, { xmlMode: true }).children, false);
  if (!root || !xml.includes(`</${name}>`)) throw new Error(`The reply is not a whole <${name}>`);
  return root;
}

export function elements(parent: XmlElement, name: string): XmlElement[] {
  return DomUtils.getElementsByTagName(name, parent.children);
}

export function textOf(element: XmlElement | undefined): string {
  return element ? DomUtils.textContent(element).replace(/\s+/g, ' ').trim() : '';
}

export function firstText(parent: XmlElement, name: string): string {
  return textOf(elements(parent, name)[0]);
}
