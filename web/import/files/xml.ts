import { Parser } from 'saxen';
import { decode, markedEncoding } from './encoding';

/** Names come without their prefix, which each program chooses for itself. */
export interface XmlHooks {
  open?: (name: string, attribute: (name: string) => string | undefined) => void;
  /** `text` is what the element holds after its last child. */
  close?: (name: string, text: string) => void;
}

const DEEPEST = 100;
/** The parser scans an unfinished tag or text again with each piece. */
const MOST_PIECES_WITHOUT_A_TAG = 32;

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Reads in pieces and keeps nothing. Throws where the XML is not well formed. */
export function walkXml(bytes: Uint8Array, { open, close }: XmlHooks): void {
  let [text, depth, idlePieces] = ['', 0, 0];
  const parser = new Parser()
    .on('openTag', (name, attributes, decodeEntities) => {
      if (++depth > DEEPEST) throw new Error('the elements are nested too deeply');
      text = '';
      idlePieces = 0;
      open?.(localName(name), (wanted) => {
        const all = attributes();
        const value =
          all[wanted] ?? all[Object.keys(all).find((key) => localName(key) === wanted) ?? ''];
        return value && decodeEntities(value);
      });
    })
    .on('closeTag', (name) => {
      depth--;
      close?.(localName(name), text);
      text = '';
    })
    .on('text', (piece, decodeEntities) => (text += decodeEntities(piece)))
    .on('cdata', (piece) => (text += piece));
  for (const piece of decode(bytes, markedEncoding(bytes) ?? 'utf-8')) {
    if (++idlePieces > MOST_PIECES_WITHOUT_A_TAG) throw new Error('an element runs on');
    parser.write(piece);
  }
  parser.end();
}
