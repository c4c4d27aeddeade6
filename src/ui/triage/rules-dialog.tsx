import './triage.css';
import { Download, RotateCcw, Upload } from 'lucide-react';
import { useState } from 'react';
import { splitWords } from '../../core/base/words';
import { SORTS } from '../../core/building/sorts/sorts';
import { BUILT_IN_WORDS } from '../../core/building/sorts/words';
import { STANDING_LABELS, STANDINGS } from '../../core/features/triage/movers';
import { useProject } from '../../store/project/project';
import { changeTriage, chooseTriageFile, exportTriage } from '../../store/triage/settings';
import { Button } from '../controls/button';
import { Dialog } from '../controls/dialog';
import { Field, LazyTextInput, Segmented } from '../controls/fields';
import { MoveSettingsForm } from '../moves/move-settings';
import { describeSide } from './rule-form';
import { MoveButtons, RuleTable } from './rule-table';

function WhoMoves() {
  const order = useProject(({ triage }) => triage.order ?? STANDINGS);
  return (
    <>
      <p className="muted">Of two things that clash, the lower in this list moves. Between equals, the smaller does.</p>
      <ol className="pick-list standing-list">
        {order.map((standing, index) => (
          <li key={standing} className="row">
            <span className="grow">{STANDING_LABELS[standing]}</span>
            <MoveButtons
              list={order}
              index={index}
              onChange={(changed) => changeTriage('Change who moves', { order: changed })}
            />
          </li>
        ))}
      </ol>
    </>
  );
}

function Words() {
  const words = useProject(({ triage }) => triage.words);
  return (
    <>
      <p className="muted">
        Where an element’s class does not say what it is, a word in its name or type can. Put commas between words, and
        a star where a word may be part of a longer one: *leuchte.
      </p>
      <div className="word-list">
        {SORTS.map((sort) => (
          <Field key={sort} label={describeSide({ is: [sort] })}>
            <LazyTextInput
              value={words[sort]?.join(', ') ?? ''}
              title={BUILT_IN_WORDS[sort]?.join(', ')}
              placeholder={BUILT_IN_WORDS[sort] && `Built in: ${BUILT_IN_WORDS[sort].join(', ')}`}
              onChange={(typed) =>
                changeTriage('Change the vocabulary', { words: { ...words, [sort]: splitWords(typed) } })
              }
            />
          </Field>
        ))}
      </div>
    </>
  );
}

const PAGES = { Rules: RuleTable, 'Who moves': WhoMoves, Moves: MoveSettingsForm, Words };

export default function RulesDialog() {
  const [page, setPage] = useState<keyof typeof PAGES>('Rules');
  const isBuiltIn = useProject(({ triage }) => !triage.rules && !triage.order);
  const Page = PAGES[page];
  return (
    <Dialog
      title="Triage rules"
      width={1100}
      buttons={
        <>
          <Button icon={Upload} onClick={chooseTriageFile}>
            Import
          </Button>
          <Button icon={Download} onClick={exportTriage}>
            Export
          </Button>
          <Button
            icon={RotateCcw}
            disabled={isBuiltIn}
            onClick={() => changeTriage('Go back to the built-in triage', { rules: undefined, order: undefined })}
          >
            Built-in rules and order
          </Button>
          <span className="grow" />
        </>
      }
    >
      <Segmented label="Page" options={Object.keys(PAGES) as (keyof typeof PAGES)[]} value={page} onChange={setPage} />
      <Page />
    </Dialog>
  );
}
