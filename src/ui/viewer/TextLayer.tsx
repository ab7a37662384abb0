import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { useAsync } from '../kit/useAsync.ts';
import type { MarkRequest } from './marks.ts';
import type { Sheet } from './sheet.ts';
import { findWords, type Word } from './words.ts';

/** The layer is laid out once, at this width, and then scaled. Small type would meet a browser's least font size. */
const WIDTH = 4000;
const MEASURED_SIZE = 100;

let ruler: CanvasRenderingContext2D | undefined;

function widthOf(text: string, fontSize: number): number {
  ruler ??= Object.assign(document.createElement('canvas').getContext('2d')!, {
    font: `${MEASURED_SIZE}px sans-serif`,
  });
  return (ruler.measureText(text).width * fontSize) / MEASURED_SIZE;
}

function drawn({ start, text, gap, box, turn }: Word, height: number): VNode {
  const [left, top, right, bottom] = box.map((fraction, n) => fraction * (n % 2 ? height : WIDTH));
  const [length, size] = turn ? [bottom - top, right - left] : [right - left, bottom - top];
  const style = {
    left: `${turn > 0 ? right : left}px`,
    top: `${turn < 0 ? bottom : top}px`,
    fontSize: `${size}px`,
    transform: `rotate(${turn}deg) scaleX(${length / (widthOf(text, size) || length)})`,
  };
  const endsLine = gap.includes('\n');
  return (
    <>
      <span data-at={start} style={style}>
        {gap && !endsLine ? `${text} ` : text}
      </span>
      {endsLine && <br />}
    </>
  );
}

interface Props {
  request: MarkRequest;
  sheet: Sheet;
  page: number;
  width: number;
}

/** Unseen words over the drawn ones, to select. A page that cannot be matched with its text has none. */
export function TextLayer({ request, sheet, page, width }: Props): VNode {
  const { value } = useAsync(() => findWords(request, sheet, page), [request.sections, sheet]);
  const height = (WIDTH * sheet.height) / sheet.width;
  const sections = useMemo(
    () =>
      value?.map(({ section, words }) => (
        <div data-aside={section.aside || undefined}>{words.map((word) => drawn(word, height))}</div>
      )),
    [value],
  );
  return (
    <div class="viewer-text">
      <div style={{ scale: `${width / WIDTH}` }}>{sections}</div>
    </div>
  );
}
