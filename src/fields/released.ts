/** What a segment of format 1 holds, which records no versions. */
export const RELEASED_VERSIONS = Object.fromEntries(
  `content fingerprint places metadata title author date lang name path folders depth type size modified status reason
  url email entity sha256 md5 sha1 blake3 readAt format version ocr pagesWithoutText`
    .split(/\s+/)
    .map((name) => [name, 1]),
);
