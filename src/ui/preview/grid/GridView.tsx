import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { nameOf } from '../../../document/file.ts';
import { Failure, Loading } from '../../kit/states.tsx';
import { useAsync } from '../../kit/useAsync.ts';
import { extrasOf } from '../marking.tsx';
import { MatchElsewhere } from '../MatchElsewhere.tsx';
import type { Outline } from '../outline.ts';
import type { Matches } from '../useMatches.ts';
import { Grid } from './Grid.tsx';
import { SheetRows } from './sheet-rows.ts';
import { sheetsOf } from './sheets.ts';
import './grid.css';

/** A workbook or a CSV file, one sheet at a time. */
export function GridView({ outline, matches }: { outline: Outline; matches: Matches }): VNode {
  const { current, find } = matches;
  const sheets = useMemo(() => sheetsOf(outline), [outline]);
  const [name, setName] = useState(current?.sheet);
  useLayoutEffect(() => setName(current?.sheet ?? name), [current]);
  const sheet = sheets.find((each) => each.name === name) ?? sheets.find(({ bands }) => bands.length > 0) ?? sheets[0];
  const { value, error, retry } = useAsync(async () => {
    const rows = new SheetRows(outline, sheet, find);
    await rows.open();
    return { rows, name: sheet.name };
  }, [sheet, find]);

  if (error) return <Failure title="The sheet could not be shown" error={error} retry={retry} />;
  if (!value) return <Loading />;
  return (
    <>
      <Grid
        key={value.name}
        rows={value.rows}
        name={value.name ?? nameOf(outline.file.path)}
        current={current?.sheet === value.name ? current : undefined}
        extras={extrasOf(outline.file.path)}
      />
      {current && !current.column && (
        <MatchElsewhere outline={outline} match={current} find={find}>
          {current.row ? `In a comment or link on row ${current.row}:` : 'Outside the cells:'}
        </MatchElsewhere>
      )}
      {sheet.name !== undefined && (
        <div class="sheet-bar">
          <div class="sheet-tabs" role="group" aria-label="Sheets">
            {sheets.map((each) => (
              <button type="button" aria-pressed={each === sheet} onClick={() => setName(each.name)}>
                <bdi>{each.name || 'Sheet'}</bdi>
              </button>
            ))}
          </div>
          {sheet.hasOtherText && <span title="Its comments, links, page headers and drawings">More under Text</span>}
        </div>
      )}
    </>
  );
}
