import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Algorithm } from '../../document/file.ts';
import { OCR_LANGUAGES } from '../../extract/ocr/languages.ts';
import type { FolderInfo, FolderSettings as Settings } from '../../library/types/onceover.ts';
import { Button } from '../kit/Button.tsx';
import { Dialog } from '../kit/Dialog.tsx';
import { Notice } from '../kit/states.tsx';
import { HASH_NAMES } from '../kit/vocabulary.tsx';
import { needsChoosingAgain, saveSettings } from './add.ts';
import { LeaveOut } from './exclusions/LeaveOut.tsx';
import { useExclusions } from './exclusions/useExclusions.ts';

const EXTRA_HASHES: Algorithm[] = ['md5', 'sha1', 'blake3'];

function Check(props: {
  checked: boolean;
  disabled?: boolean;
  onChange?: (on: boolean) => void;
  children: string;
}): VNode {
  const { children, onChange, ...state } = props;
  return (
    <label class="check">
      <input type="checkbox" {...state} onChange={(event) => onChange?.(event.currentTarget.checked)} />
      {children}
    </label>
  );
}

const toggled = <T,>(list: T[], item: T, on: boolean): T[] =>
  on ? [...list, item] : list.filter((other) => other !== item);

interface FolderSettingsProps {
  folder: FolderInfo;
  /** Opens with text recognition ticked. */
  offerOcr: boolean;
  onClose: () => void;
}

export function FolderSettings({ folder, offerOcr, onClose }: FolderSettingsProps): VNode {
  const { excludes, hashes, ocr, ocrLanguages, watch } = folder;
  const [settings, setSettings] = useState<Settings>({ excludes, hashes, ocr: ocr || offerOcr, ocrLanguages, watch });
  const change = (changed: Partial<Settings>): void => setSettings({ ...settings, ...changed });
  const exclusions = useExclusions(folder, settings.excludes);
  const snapshot = folder.connection === 'snapshot';
  const noLanguage = settings.ocr && settings.ocrLanguages.length === 0;

  async function save(): Promise<void> {
    onClose();
    await saveSettings(folder, { ...settings, excludes: await exclusions.settle() });
  }

  return (
    <Dialog title={`Settings of ${folder.name}`} onClose={onClose}>
      <div class="settings">
        <fieldset>
          <legend>Scans and pictures</legend>
          <Check checked={settings.ocr} onChange={(on) => change({ ocr: on })}>
            Recognise text in them
          </Check>
          <p class="muted small">
            Runs on this device after each scan, at a few seconds a page. The first use of a language loads a few
            megabytes from this site.
          </p>
          {settings.ocr && (
            <div class="row" role="group" aria-label="Languages">
              {OCR_LANGUAGES.map(({ code, name }) => (
                <Check
                  checked={settings.ocrLanguages.includes(code)}
                  onChange={(on) => change({ ocrLanguages: toggled(settings.ocrLanguages, code, on) })}
                >
                  {name}
                </Check>
              ))}
            </div>
          )}
          {noLanguage && <Notice tone="warning">Choose at least one language.</Notice>}
        </fieldset>
        <fieldset>
          <legend>Changes</legend>
          <Check checked={settings.watch && !snapshot} disabled={snapshot} onChange={(on) => change({ watch: on })}>
            Watch this folder while Onceover is open
          </Check>
          {snapshot && <p class="muted small">A folder that was handed over once cannot be watched.</p>}
        </fieldset>
        <LeaveOut
          lines={settings.excludes}
          saved={excludes}
          exclusions={exclusions}
          onChange={(lines) => change({ excludes: lines })}
        />
        <fieldset>
          <legend>Hashes</legend>
          <div class="row">
            <Check checked disabled>
              {HASH_NAMES.sha256}
            </Check>
            {EXTRA_HASHES.map((hash) => (
              <Check
                checked={settings.hashes.includes(hash)}
                onChange={(on) => change({ hashes: toggled(settings.hashes, hash, on) })}
              >
                {HASH_NAMES[hash]}
              </Check>
            ))}
          </div>
          <p class="muted small">Adding one reads every file again.</p>
        </fieldset>
      </div>
      <div class="row dialog-actions">
        <Button onClick={onClose}>Cancel</Button>
        <Button variant="primary" disabled={noLanguage} onClick={save}>
          {needsChoosingAgain(folder)
            ? 'Save and choose the folder again'
            : folder.connection === 'missing'
              ? 'Save'
              : 'Save and rescan'}
        </Button>
      </div>
    </Dialog>
  );
}
