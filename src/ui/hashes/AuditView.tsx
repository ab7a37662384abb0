import { ShieldCheck } from 'lucide-preact';
import { Fragment, type VNode } from 'preact';
import { Page } from '../kit/Page.tsx';
import { Empty } from '../kit/states.tsx';
import { useKept } from '../kit/useKept.ts';
import { folders } from '../state/library.ts';
import { AuditCard } from './AuditCard.tsx';
import { Choice } from './Choice.tsx';
import { CompareCard } from './CompareCard.tsx';
import { ListCard } from './ListCard.tsx';
import { OpenSearchCard } from './OpenSearchCard.tsx';
import { VerifyCard } from './VerifyCard.tsx';

export function AuditView(): VNode {
  const chosen = useKept('audited folder', '');
  const known = folders.value ?? [];
  const names = known.map(({ name }) => name);
  const folder = known.find(({ name }) => name === chosen.value) ?? known.at(0);
  return (
    <Page
      title="Audit"
      lead="Show that a folder still holds what it should, byte for byte."
      actions={
        folder && (
          <Choice label="Folder" options={names} value={folder.name} onChange={(name) => (chosen.value = name)} />
        )
      }
    >
      {folder ? (
        <>
          {/* Keyed, so that nothing that was unfolded or chosen outlives the choice of its folder. */}
          <Fragment key={folder.name}>
            <AuditCard folder={folder} />
            <ListCard folder={folder} />
            <VerifyCard folder={folder} />
            <CompareCard original={folder.name} others={names.filter((name) => name !== folder.name)} />
          </Fragment>
          <OpenSearchCard />
        </>
      ) : (
        <Empty icon={ShieldCheck} title="Add a folder to audit it" />
      )}
    </Page>
  );
}
