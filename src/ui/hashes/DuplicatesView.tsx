import { Diff, Download } from 'lucide-preact';
import type { VNode } from 'preact';
import { nearPairsCsv } from '../../library/reports/duplicates-csv.ts';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { plural } from '../kit/format.ts';
import { Page } from '../kit/Page.tsx';
import { saveCsv } from '../kit/save.ts';
import { Empty, Failure, Loading } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { useKept } from '../kit/useKept.ts';
import { revision } from '../state/library.ts';
import { IdenticalFiles } from './IdenticalFiles.tsx';
import { LookUpCard } from './LookUpCard.tsx';
import { NearTable } from './NearTable.tsx';

export function DuplicatesView(): VNode {
  const near = useKept('near duplicates', false);
  return (
    <Page
      title="Duplicates"
      lead="Copies of files and folders, and drafts of one text. Onceover never deletes anything."
    >
      <LookUpCard />
      <div class="card">
        <div class="row" role="group" aria-label="Kind of duplicate">
          <Button aria-pressed={!near.value} onClick={() => (near.value = false)}>
            Identical
          </Button>
          <Button aria-pressed={near.value} onClick={() => (near.value = true)}>
            Nearly the same
          </Button>
        </div>
        {near.value ? <NearPairs /> : <IdenticalFiles />}
      </div>
    </Page>
  );
}

function NearPairs(): VNode {
  const { value, error, retry } = useAsync(() => api.nearDuplicatePairs(), [revision.value]);
  if (error) return <Failure error={error} retry={retry} />;
  if (!value) return <Loading />;
  if (value.length === 0) return <Empty icon={Diff} title="No two different files have nearly the same text" />;
  const rows = value.map(({ paths, resemblance }) => ({
    left: { name: paths[0] },
    right: { name: paths[1] },
    resemblance,
  }));
  return (
    <>
      <div class="row">
        <p class="grow">
          <strong>{plural(value.length, 'pair')}</strong>, each file with the one closest to it
        </p>
        <Button icon={Download} onClick={() => saveCsv('near-duplicates.csv', nearPairsCsv(value))}>
          Export CSV
        </Button>
      </div>
      <NearTable both label="Files with nearly the same text" rows={rows} />
    </>
  );
}
