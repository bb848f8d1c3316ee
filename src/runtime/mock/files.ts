// Small files that a browser or a viewer really opens. A picture is a square of one colour.
import { own } from '../provided.js';
import { essenceOf } from '../values/media-types.js';

type Colour = [red: number, green: number, blue: number];

const SIDE = 64;

const ascii = (text: string): number[] => Array.from(text, (character) => character.charCodeAt(0));
const filled = (length: number, value: number): number[] => Array<number>(length).fill(value);
const littleEndian = (value: number, size: number): number[] =>
  filled(size, 0).map((_, at) => (value >>> (8 * at)) & 255);
const bigEndian = (value: number, size: number): number[] => littleEndian(value, size).reverse();

/** Numbers of the given widths in bits, each with its lowest bit first. */
function packed(fields: [value: number, width: number][]): number[] {
  const bits = fields.flatMap(([value, width]) => filled(width, 0).map((_, at) => (value >> at) & 1));
  return filled(Math.ceil(bits.length / 8), 0).map((_, at) =>
    bits.slice(at * 8, at * 8 + 8).reduce((byte, bit, place) => byte | (bit << place), 0),
  );
}

function crc32(bytes: number[]): number {
  let sum = -1;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
  }
  return ~sum;
}

/** https://www.w3.org/TR/png-3/ */
function png(colour: Colour): number[] {
  const chunk = (type: string, data: number[]): number[] => {
    const typed = [...ascii(type), ...data];
    return [...bigEndian(data.length, 4), ...typed, ...bigEndian(crc32(typed), 4)];
  };
  // A row is a filter byte and one bit for each pixel. All are zero, which makes the Adler sum the length and 1.
  const size = SIDE * (1 + SIDE / 8);
  const stored = [0x78, 1, 1, ...littleEndian(size, 2), ...littleEndian(~size, 2), ...filled(size, 0)];
  return [
    [0x89, ...ascii('PNG\r\n\x1a\n')],
    chunk('IHDR', [...bigEndian(SIDE, 4), ...bigEndian(SIDE, 4), 1, 3, 0, 0, 0]),
    chunk('PLTE', colour),
    chunk('IDAT', [...stored, ...bigEndian(size, 2), 0, 1]),
    chunk('IEND', []),
  ].flat();
}

/** Grey: each block is two bits, for no change in brightness and for its end. */
function jpeg(): number[] {
  const segment = (marker: number, data: number[]): number[] => [
    255,
    marker,
    ...bigEndian(data.length + 2, 2),
    ...data,
  ];
  const oneCode = [1, ...filled(16, 0)];
  return [
    [255, 0xd8],
    segment(0xe0, [...ascii('JFIF\0'), 1, 1, 0, 0, 1, 0, 1, 0, 0]),
    segment(0xdb, [0, ...filled(64, 1)]),
    segment(0xc0, [8, ...bigEndian(SIDE, 2), ...bigEndian(SIDE, 2), 1, 1, 0x11, 0]),
    segment(0xc4, [0, ...oneCode, 0x10, ...oneCode]),
    segment(0xda, [1, 1, 0, 0, 63, 0]),
    [...filled((SIDE / 8) ** 2 / 4, 0), 255, 0xd9],
  ].flat();
}

/** One pixel, whose three codes clear the table, name the colour and end the data. */
function gif(colour: Colour): number[] {
  const size = [1, 0, 1, 0];
  const data = packed([4, 0, 5].map((code) => [code, 3]));
  return [
    ascii('GIF89a'),
    // The screen, and its table of two colours.
    [...size, 0x80, 0, 0],
    [...colour, 0, 0, 0],
    // The image's place and size, its data, and the end of the file.
    [0x2c, 0, 0, 0, 0, ...size, 0],
    [2, 2, ...data, 0],
    [0x3b],
  ].flat();
}

/** Lossless, with five codes of one symbol each, so that the pixels take no bits. https://www.rfc-editor.org/rfc/rfc9649 */
function webp([red, green, blue]: Colour): number[] {
  const codes = [green, red, blue, 255, 0].map((symbol): [number, number] => [0b101 | (symbol << 3), 11]);
  const data = packed([[0x2f, 8], [SIDE - 1, 14], [SIDE - 1, 14], [0, 7], ...codes, [0, 14]]);
  return [
    ...ascii('RIFF'),
    ...littleEndian(data.length + 12, 4),
    ...ascii('WEBPVP8L'),
    ...littleEndian(data.length, 4),
    ...data,
  ];
}

const svg = (colour: Colour): number[] =>
  ascii(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${SIDE}" height="${SIDE}">` +
      `<rect width="100%" height="100%" fill="rgb(${colour.join()})"/></svg>`,
  );

function pdf(): number[] {
  const drawing = 'BT /F1 24 Tf 72 750 Td (A document from the mock) Tj ET';
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Kids [3 0 R] /Count 1 >>',
    '<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R /Resources << /Font << /F1 5 0 R >> >> >>',
    `<< /Length ${drawing.length} >>\nstream\n${drawing}\nendstream`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>',
  ];
  let text = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    table += `${String(text.length).padStart(10, '0')} 00000 n \n`;
    text += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  return ascii(
    `${text}${table}trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${text.length}\n%%EOF\n`,
  );
}

const WRITERS: Record<string, (colour: Colour) => number[]> = {
  'image/png': png,
  'image/jpeg': jpeg,
  'image/jpg': jpeg,
  'image/gif': gif,
  'image/webp': webp,
  'image/svg+xml': svg,
  'application/pdf': pdf,
  // An archive without entries.
  'application/zip': () => [...ascii('PK\x05\x06'), ...filled(18, 0)],
};

/** A file of the media type, if that is a known one. The number chooses its colour. */
export function buildFile(mediaType: string, choice: number): Uint8Array<ArrayBuffer> | undefined {
  const colour = littleEndian(choice, 3).map((part) => 64 + (part >> 1)) as Colour;
  const bytes = own(WRITERS, essenceOf(mediaType))?.(colour);
  return bytes && new Uint8Array(bytes);
}
