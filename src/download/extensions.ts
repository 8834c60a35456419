import { lazy } from '../support/lazy.js';

const mimeTypes = lazy<typeof import('mime-types')>(() => require('mime-types'));

export const EXTENSION = /(?:\.tar)?\.(?!\d+$)[\p{L}\d]{1,10}$/iu;
/** In a URL, these name the program that sends a file, and not the file. */
const SCRIPT = /\.(?:php\d?|phtml|aspx?|as[hm]x|axd|jspx?|jsf|do|action|f?cgi|pl|cf[mc])$/i;
/** Servers send these for any file, to have it saved. */
const GENERIC = /\/(?:octet-stream|x-msdownload)$/;

/** Where mime-types has no extension for a common type, or has one that people do not use. */
const USUAL: Readonly<Record<string, string>> = {
  'application/csv': 'csv',
  'application/ogg': 'ogg',
  'application/postscript': 'ps',
  'application/vnd.apache.parquet': 'parquet',
  'application/x-gzip': 'gz',
  'application/x-javascript': 'js',
  'application/x-ndjson': 'ndjson',
  'application/x-pdf': 'pdf',
  'application/x-rar': 'rar',
  'application/x-yaml': 'yaml',
  'application/x-zip': 'zip',
  'application/yaml': 'yaml',
  'application/zstd': 'zst',
  'audio/aac': 'aac',
  'audio/flac': 'flac',
  'audio/mpeg': 'mp3',
  'audio/ogg': 'ogg',
  'audio/opus': 'opus',
  'audio/webm': 'webm',
  'audio/x-mpeg': 'mp3',
  'image/jpg': 'jpg',
  'image/pjpeg': 'jpg',
  'image/x-png': 'png',
  'text/json': 'json',
  'video/avi': 'avi',
  'video/quicktime': 'mov',
};

/** A name with the extension of its content type, unless it has one already. */
export function withExtension(name: string, type: string): string {
  const present = EXTENSION.exec(name)?.[0];
  // What follows the dot in `1706.03762v2` is a version, unlike in `a.7z`.
  const hasOne = present !== undefined && !/^\.\d*v\d+$/i.test(present);
  const extension = hasOne ? undefined : extensionOf(type);
  return extension ? `${name}.${extension}` : name;
}

/** A URL's name with the extension of what its script has sent, if the type tells that. */
export function replaceScript(name: string, type: string): string {
  const script = SCRIPT.exec(name);
  // Servers give these two types when they have nothing better to say, and for a script's own source.
  const extension = script && type !== 'text/html' && type !== 'text/plain' ? extensionOf(type) : undefined;
  if (!script || !extension || mimeTypes().lookup(name) === type) return name;
  const stem = name.slice(0, script.index);
  return stem.toLowerCase().endsWith(`.${extension}`) ? stem : `${stem}.${extension}`;
}

function extensionOf(type: string): string | undefined {
  if (GENERIC.test(type)) return undefined;
  if (Object.hasOwn(USUAL, type)) return USUAL[type];
  return mimeTypes().extension(type) || /\+(json|xml|zip)$/.exec(type)?.[1];
}
